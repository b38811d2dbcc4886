"""The step `references`: a resolver for a recipe's pipeline."""

from pathlib import Path

import srsly

from ...annotations.references import FACTORY
from ...corpus.chains import ChainedText, json_line, read_chains
from ...corpus.resources import read_first_names
from ...harvest import sampling
from ...pipeline.gold_chains import SOME_KINDS
from ...pipeline.loading import load_model
from ...util.files import write_whole
from ...util.messages import say
from ..assembly import checksums
from ..data.dictionary import usual_genders
from ..references.run import train_resolver
from ..references.silver import silver_texts
from ..saving import check_apart, check_output, save_pipeline
from .settings import Recipe, References, read_recipe

FEWEST_BEARERS = 20  # of a first name whose gender is kept


def _write(path: Path, texts: list[ChainedText]) -> Path:
    write_whole(path, "".join(map(json_line, texts)))
    say(f"{path}: {len(texts):,} texts")
    return path


def _gold_files(settings: References, folder: Path) -> tuple[list[Path], Path]:
    """Write the training files, each named as often as it counts, and the dev file."""
    train: list[Path] = []
    dev = read_chains(Path(settings.dev)) if settings.dev else []
    for number, source in enumerate(settings.sources):
        texts = read_chains(Path(source.file))[: settings.limit or None]
        if source.partial:
            texts = [text._replace(coverage=SOME_KINDS) for text in texts]
        if source.hold_out:
            held = slice(0, None, source.hold_out)
            dev += texts[held]
            del texts[held]
        train += [_write(folder / f"gold-{number}.jsonl", texts)] * source.weight
    return train, _write(folder / "dev.jsonl", dev[: settings.limit or None])


def add_resolver(model: str, recipe: Recipe, folder: Path) -> str:
    """Train a resolver for a pipeline in `folder`, and give the new pipeline's path."""
    if (settings := recipe.references) is None:
        raise ValueError("The recipe has no `references`.")
    folder.mkdir(parents=True, exist_ok=True)
    nlp = load_model(model, exclude=[FACTORY])
    names = read_first_names(Path(settings.first_names)) if settings.first_names else ()
    genders = usual_genders(names, FEWEST_BEARERS)
    train, dev = _gold_files(settings, folder)
    if settings.silver_words:
        lines = sampling.sample(
            [Path(recipe.text.raw)], settings.silver_words, settings.silver_weights
        )
        if silver := list(silver_texts(nlp, map(str.strip, lines), genders)):
            train.append(_write(folder / "silver.jsonl", silver))
    train_resolver(nlp, model, train, dev, genders, settings.steps, folder)
    sources = [Path(source.file) for source in settings.sources]
    nlp.meta.setdefault("lexaff_inputs_md5", {}).update(checksums(sources))
    if recipe.package.meta:
        nlp.meta["sources"] = dict(srsly.read_yaml(recipe.package.meta)).get("sources", [])
    save_pipeline(nlp, folder / "pipeline")
    return str(folder / "pipeline")


def references(model: str, recipe: str, output: Path) -> None:
    """Give a finished pipeline a new resolver, as the `references` of a recipe describe it."""
    if not recipe:
        raise ValueError("Name a recipe file, as in --vars.recipe assets/english.yml.")
    check_apart(model, output / "pipeline")
    check_output(output / "pipeline")
    print(f"The pipeline is in {add_resolver(model, read_recipe(Path(recipe)), output)}.")
