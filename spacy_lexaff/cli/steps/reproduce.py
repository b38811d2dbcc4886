"""`spacy-lexaff workflow reproduce`."""

from pathlib import Path
from typing import Annotated

import typer

from ...corpus.gold import read_gold
from ...experiments import reproduction
from ...lexicon.lexicon import Lexicon
from ...pipeline.loading import load_model
from ..common import Also
from .comparisons import Named, named_sets, write_report


def reproduce(
    model: Annotated[str, typer.Argument(help="A parser.")],
    lexicon: Annotated[Path, typer.Argument(help="A lexicon file.")],
    dev: Annotated[Path, typer.Argument(help="Gold trees to tune on.")],
    output: Annotated[Path, typer.Argument(help="The JSON file to write.")],
    test: Named,
    folds: Annotated[
        str, typer.Option(help="The jackknife's folder, for the learned methods.")
    ] = "",
    also: Also = "",
) -> None:
    """Compare the papers' methods and the learned ones."""
    nlp, sets = load_model(model, forests=True), named_sets(test)
    rows = reproduction.reproduce(
        nlp,
        Lexicon.load(lexicon),
        read_gold(dev),
        sets,
        Path(folds) if folds else None,
        read_gold(Path(also)) if also else (),
    )
    write_report(output, {"methods": list(rows)})
