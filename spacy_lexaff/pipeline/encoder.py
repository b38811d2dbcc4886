"""`lexaff_encoder`: the shared encoder that the tagger and the parser listen to."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.pipeline import Tok2Vec
from spacy.tokens import Doc

from ..lexicon import storage
from ..models import static
from .base import Component, GetExamples


class Encoder(Component, Tok2Vec):
    """spaCy's Tok2Vec with word tables of its own, so that it works in any host pipeline."""

    kind = "encoder"

    def initialize(
        self,
        get_examples: GetExamples,
        *,
        nlp: Language | None = None,
        tables: str | None = None,
    ) -> None:
        """`tables` is a folder of word tables (`*.table`); it may be empty."""
        if tables:
            if not Path(tables).is_dir():
                raise ValueError(f"The word tables' folder {tables} does not exist.")
            paths = sorted(Path(tables).glob("*.table"))
            loaded = [storage.load(path, static.KIND) for path in paths]
            self.model.get_ref("embed").attrs["tables"] = loaded
        super().initialize(get_examples, nlp=nlp)

    def predict(self, docs: Any) -> Sequence[Any]:
        if any(
            node.has_param(name) is None
            for node in self.model.layers[:1]
            for name in node.param_names
        ):
            raise ValueError(f"'{self.name}' has no weights: train it, or load a trained one.")
        return super().predict(docs)

    def annotate(self, docs: list[Doc]) -> None:
        for doc, rows in zip(docs, self.predict(docs)):
            doc.tensor = rows.copy() if len(docs) > 1 else rows  # a view keeps its batch alive

    def get_state(self) -> dict[str, Any]:
        return {"model": self.model.to_dict()}

    def set_state(self, state: dict[str, Any]) -> None:
        self.model.from_dict(state["model"])
