"""What the steps of a recipe share: its settings, and the folder that they work in."""

import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ...harvest import sampling
from ...util.files import write_whole
from ...util.messages import say
from ..continuing import CONFIGS
from ..decoders import train_parser
from ..steps.assembling import assemble
from .settings import Recipe


@dataclass
class Build:
    """One recipe's work. `kind` is that of the package to build: wheel, sdist or none."""

    recipe: Recipe
    folder: Path
    workers: int = 1
    gpu: int = -1
    kind: str = "wheel"

    def path(self, name: str) -> str:
        """Give the path of one of the results."""
        return str(self.folder / name)

    def gold(self, name: str) -> str:
        """Give the path of one of the files of gold trees."""
        return self.path(f"gold/{name}.conllu")

    def text(self, name: str) -> Path:
        """Give the path of one of the samples of raw text."""
        return self.folder / "text" / f"{name}.txt"

    @property
    def dev(self) -> Path:
        """The trees to calibrate on: a treebank's, or else the teacher's."""
        return Path(self.gold("dev")) if self.recipe.gold else self.folder / "dev"

    @property
    def has_entities(self) -> bool:
        """Whether the recipe has entities to learn, beside its treebanks."""
        entities = self.recipe.entities
        return bool(entities.annotated or entities.in_treebanks or entities.marker)

    def entity_source(self, name: str) -> list[Path]:
        """List the files of the `annotated`, `more` or `final` entities, after any marking."""
        entities = self.recipe.entities
        if name == "final" and not entities.final:
            name = "annotated"
        if name == "more" and not entities.more:
            return []
        if entities.marker:
            return [self.folder / "entities" / name]
        if name == "more":
            return list(map(Path, entities.more))
        return [Path(getattr(entities, name) or self.gold("main"))]

    def sample(
        self,
        name: str,
        words: int,
        weights: Mapping[str, float] | None = None,
        without: Sequence[str] = (),
        spare: float = 0.0,
        first: Sequence[str] = (),
    ) -> Path:
        """Write a sample of the raw text that has no sentence of the samples named in `without`.

        With 0 `words`, it takes all the text.
        """
        text = self.recipe.text
        excluded = [self.text(other) for other in without]
        if text.without:
            excluded.append(Path(text.without))
        if text.test_files:
            excluded.append(self.folder / "test")
        lines = sampling.sample(
            [Path(text.raw)], words or sys.maxsize, weights, excluded, spare, first
        )
        if not lines:
            raise ValueError(f"{text.raw} has too little text: none is left for {name}.txt.")
        self.text(name).parent.mkdir(parents=True, exist_ok=True)
        write_whole(self.text(name), "".join(lines))
        say(f"{self.text(name)}: {len(lines):,} lines")
        return self.text(name)

    def train(self, config: str | Path, name: str, overrides: Mapping[str, Any]) -> str:
        """Run `spacy train`, from any checkpoint, and give the trained pipeline's path."""
        usual = {
            "nlp.lang": self.recipe.lang,
            "paths.dev": str(self.dev),
            "paths.checkpoint": self.path(f"{name}.checkpoint"),
        }
        train_parser(CONFIGS / config, self.folder / name, {**usual, **overrides}, gpu=self.gpu)
        return self.path(f"{name}/model-last")

    def assemble(self, parser: str, name: str, **parts: Any) -> str:
        """Join a parser to other parts, calibrate it, and give the new pipeline's path."""
        if self.recipe.gold:
            parts["treebank"] = self.gold("main")
        text = str(self.text("harvest"))
        output = self.folder / name
        assemble(parser, self.dev, output, scheme=self.recipe.scheme, text=text, **parts)
        return str(output)
