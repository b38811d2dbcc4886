"""`spacy-lexaff workflow label`."""

from pathlib import Path
from typing import Annotated

import typer

from ...training import silver


def label(
    model: str,
    raw: Path,
    output: Path,
    chunks: int | None = None,
    skip: Annotated[int, typer.Option(min=0, help="Leave out this many chunks first.")] = 0,
    helper: Annotated[
        list[str] | None, typer.Option(help="A pipeline to form an ensemble with. Repeatable.")
    ] = None,
    workers: int = 1,
) -> None:
    """Parse raw text into a folder of CoNLL-U files, each from 500,000 characters."""
    part = slice(skip, None if chunks is None else skip + chunks)
    wanted = silver.label_text([raw], output, model, workers, chunks=part, helpers=helper or ())
    for stale in set(output.glob("*.conllu.gz")).difference(wanted):
        stale.unlink()
