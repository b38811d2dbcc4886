"""Training some components of a pipeline further, by `spacy train` on a file of `configs/`."""

import gc
import tempfile
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from spacy.cli.train import train
from spacy.language import Language
from spacy.util import load_config
from thinc.api import Config

from ..pipeline.order import add_in_order, encoder_names, pipe_names_by_factory
from .callbacks import grow_embeddings
from .history import all_runs, record_last_run

PACKAGE = Path(__file__).parents[1]
# A built package has a copy of the checkout's configs.
CONFIGS = PACKAGE / "configs" if (PACKAGE / "configs").is_dir() else PACKAGE.with_name("configs")
NETWORKS = "lexaff_encoder", "lexaff_tagger", "lexaff_parser", "lexaff_ner"
YOUNG_OBJECTS = 50_000
RECOGNIZER = "ner"  # as in spaCy's pipelines, so that `disable=["ner"]` and `before="ner"` work


def can_continue(nlp: Language) -> bool:
    """Tell whether the parser and its encoder are both ours."""
    has_parser = bool(pipe_names_by_factory(nlp, "lexaff_parser"))
    return has_parser and not pipe_names_by_factory(nlp, "tok2vec")


def network_names(nlp: Language) -> list[str]:
    """Name the encoder and the components that listen to it, which train together."""
    if not can_continue(nlp):
        raise ValueError("Further training needs 'lexaff_parser' on an encoder of spacy_lexaff's.")
    return pipe_names_by_factory(nlp, *NETWORKS)


def read_config(name: str, overrides: Mapping[str, Any]) -> Config:
    return load_config(CONFIGS / name, overrides=dict(overrides), interpolate=False)


def add_recognizer(config: Config, nlp: Language, width: int, rows: int) -> None:
    """Give a config the new recognizer of `entities.cfg`, listening to the pipeline's encoder."""
    if not (encoders := encoder_names(nlp)):
        raise ValueError("Entities need a pipeline with a 'lexaff_encoder' or a 'tok2vec'.")
    model = f"components.{RECOGNIZER}.model"
    settings = {
        f"{model}.width": width,
        f"{model}.rows": rows,
        f"{model}.tok2vec.width": nlp.get_pipe(encoders[0]).model.get_dim("nO"),
        f"{model}.tok2vec.upstream": encoders[0],
    }
    source = read_config("entities.cfg", settings)
    config["components"][RECOGNIZER] = source["components"][RECOGNIZER]
    config["initialize"]["components"] = source["initialize"]["components"]


def _source_components(
    config: Config, nlp: Language, trained: Sequence[str], frozen: Sequence[str]
) -> None:
    """Make the config fit a pipeline: its language, its tokenizer and its components' names."""
    spellers = pipe_names_by_factory(nlp, "lexaff_speller")
    frozen = frozen or [name for name in (*spellers, *encoder_names(nlp)) if name not in trained]
    new = {
        name: block
        for name, block in config["components"].items()
        if name in trained and name not in nlp.pipe_names
    }
    sourced = [name for name in nlp.pipe_names if name in (*frozen, *trained)]
    config["components"] = {name: {"source": "${paths.source}"} for name in sourced} | new
    config["nlp"].update(
        lang=nlp.lang, tokenizer=nlp.config["nlp"]["tokenizer"], pipeline=[*sourced, *new]
    )
    config["training"].update(frozen_components=list(frozen), annotating_components=spellers)
    if not new:
        config["initialize"]["components"] = {}


@contextmanager
def _rare_collections() -> Iterator[None]:
    """Collect garbage less often. A reader's shuffled sentences make each collection slow."""
    usual = gc.get_threshold()
    gc.set_threshold(YOUNG_OBJECTS, *usual[1:])
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def continue_training(
    nlp: Language, config: Config, trained: Sequence[str], frozen: Sequence[str] = ()
) -> None:
    """Run `spacy train`, and give the pipeline the new weights and the run's settings.

    `nlp` was loaded from the config's `paths.source`. Any of the `trained` components that it
    lacks is made by the config's own block. The `frozen` ones are there to be read, and by default
    they are the speller and the encoder.
    """
    _source_components(config, nlp, trained, frozen)
    runs = all_runs(nlp)
    with tempfile.TemporaryDirectory() as temporary, warnings.catch_warnings():
        warnings.filterwarnings("ignore", r"\[W113")  # the encoder carries its own vectors
        folder = Path(temporary)
        config.to_disk(folder / "config.cfg", interpolate=False)
        with _rare_collections():
            train(folder / "config.cfg", folder)
        # A layer loads only weights of its own shape, which a new word table changes.
        own = [pipe for name, pipe in nlp.pipeline if name in trained]
        grow_embeddings(own, 0, config["paths"].get("table"))
        for name in trained:
            if name not in nlp.pipe_names:
                settings = dict(config["components"][name])
                add_in_order(nlp, settings.pop("factory"), name, config=settings)
            nlp.get_pipe(name).from_disk(folder / "model-last" / name)
        used = load_config(folder / "model-last" / "config.cfg", interpolate=False)
    record_last_run(nlp, runs, used, list(trained))
