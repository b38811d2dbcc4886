"""`spacy-lexaff workflow train-folds`."""

from pathlib import Path

import typer
from spacy.cli._util import parse_config_overrides

from ...training import jackknife


def train_folds(context: typer.Context, config: Path, output: Path, folds: int = 3) -> None:
    """Train the jackknife's parsers. Further options override the config, as in `spacy train`."""
    jackknife.train_folds(config, output, folds, parse_config_overrides(context.args))
