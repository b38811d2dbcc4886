"""`spacy-lexaff workflow assemble`."""

from pathlib import Path
from typing import Annotated

import typer

from ...corpus.gold import read_gold
from ...training import assembly


def assemble(
    parser: str,
    dev: Path,
    output: Path,
    senter: str = "",
    scheme: str = "ud",
    dictionary: Annotated[str, typer.Option(help="The folder of `workflow dictionary`.")] = "",
) -> None:
    """Join a sentence recognizer and a parser, and calibrate the parser on dev."""
    assembly.save_pipeline(
        assembly.assemble(parser, senter, scheme, read_gold(dev), dictionary), output
    )
