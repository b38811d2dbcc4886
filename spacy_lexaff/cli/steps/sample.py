"""`spacy-lexaff workflow sample`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from ...harvest import sampling
from ...lexicon.storage import write_whole
from ..common import Encoding, Raw, say


def sample(
    raw: Raw, output: Annotated[Path, typer.Option()], words: int = 0, encoding: Encoding = None
) -> None:
    """Shuffle raw text, without repeated lines; `words` takes a sample balanced over its files."""
    lines = sampling.sample(raw, words or sys.maxsize, encoding)
    output.parent.mkdir(parents=True, exist_ok=True)
    write_whole(output, "".join(lines))
    say(f"{output}: {len(lines):,} lines")
