"""`spacy-lexaff workflow …`: what the project files run. It is not meant to be typed."""

from collections.abc import Callable
from pathlib import Path

import typer
from spacy.cli._util import parse_config_overrides

from ..lang.conventions import check_language
from ..papers import steps as papers
from ..papers.lexical_methods.harvest_sizes import harvest_sizes
from ..training import jackknife
from ..training.decoders import on_transformer, train_parser
from ..training.packaging import make_package
from ..training.recipe.resolving import references
from ..training.recipe.running import teach
from ..training.steps import assembling, lexical, tables, treebank


def train(
    context: typer.Context,
    config: Path,
    output: Path,
    transformer: str = "",
    transformer_steps: int = 1400,
    gpu_id: int = -1,
    decoder: str = "",
) -> None:
    """Run `spacy train`, on our BiLSTM or a transformer. Further options override the config."""
    overrides = parse_config_overrides(context.args)
    check_language(overrides.get("nlp.lang", "xx"))
    if transformer:
        config = config.with_name("transformer.cfg")
        overrides = on_transformer(overrides, transformer, transformer_steps)
    train_parser(config, output, overrides, decoder, gpu_id)


def train_folds(context: typer.Context, config: Path, output: Path, folds: int = 3) -> None:
    """Train the jackknife's parsers. Further options override the config."""
    jackknife.train_folds(config, output, folds, parse_config_overrides(context.args))


def package(
    model: Path, output: Path, name: str, version: str = "0.1.0", build: str = "wheel"
) -> None:
    """Make an installable package of a pipeline."""
    make_package(model, output, name, version, build)


COMMANDS: list[Callable] = [
    treebank.convert,
    tables.word_tables,
    train,
    assembling.assemble,
    train_folds,
    lexical.harvest,
    lexical.lexicon,
    lexical.tune,
    package,
    assembling.entities,
    references,
    teach,
    papers.reproduce,
    papers.generalize,
    papers.morphemes,
    papers.meaning,
    harvest_sizes,
]
