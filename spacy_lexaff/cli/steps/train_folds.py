"""`spacy-lexaff workflow train-folds`."""

from pathlib import Path
from typing import Annotated

import typer
from spacy.cli._util import parse_config_overrides

from ...training import jackknife


def train_folds(
    context: typer.Context,
    config: Annotated[Path, typer.Argument(help="A file such as configs/parser.cfg.")],
    output: Annotated[Path, typer.Argument(help="A folder for the folds.")],
    folds: Annotated[int, typer.Option(help="How many parsers to train; 0 for none.")] = 3,
) -> None:
    """Train the jackknife's parsers. Further options override the config, as in `spacy train`."""
    jackknife.train_folds(config, output, folds, parse_config_overrides(context.args))
