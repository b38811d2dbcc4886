"""`spacy-lexaff workflow teach`."""

from pathlib import Path
from typing import Annotated

import typer

from ...training.imitation.labelling import label_with
from ...training.silver import SUFFIX
from ...util.resumable import remove_others
from ..common import Encoding, Processes


def teach(
    teacher: Annotated[str, typer.Argument(help="Any spaCy pipeline with a parser.")],
    raw: Annotated[Path, typer.Argument(help="Text with a paragraph on each line, or a folder.")],
    output: Annotated[Path, typer.Argument(help="A folder for the CoNLL-U files.")],
    chunks: Annotated[
        int, typer.Option(min=0, help="Label only so many chunks of 50,000 characters; 0 for all.")
    ] = 0,
    exact: Annotated[
        bool, typer.Option("--exact", help="Never round a transformer's weights to 16 bits.")
    ] = False,
    workers: Processes = 1,
    encoding: Encoding = None,
) -> None:
    """Label raw text with all that a spaCy pipeline finds in it. An interrupted run resumes."""
    wanted = label_with(teacher, [raw], output, chunks or None, exact, workers, encoding)
    remove_others(output, SUFFIX, wanted)
