"""`spacy-lexaff workflow sample`."""

import re
import sys
from pathlib import Path
from typing import Annotated

import typer

from ...harvest import sampling
from ...util.files import write_whole
from ..common import Encoding, Raw, say


def _weights(text: str) -> dict[str, float]:
    weights = {}
    for item in text.split():
        if not (found := re.fullmatch(r"(.+)=(\d+\.?\d*)", item)):
            raise ValueError(f"--weights takes items such as 'wiki*=2.5', not {item!r}.")
        weights[found[1]] = float(found[2])
    return weights


def sample(
    raw: Raw,
    output: Annotated[Path, typer.Option(help="The text file to write.")],
    words: Annotated[int, typer.Option(help="The size of the sample; 0 for all the text.")] = 0,
    encoding: Encoding = None,
    weights: Annotated[
        str, typer.Option(help="Shares by file name, such as 'wiki*=3 legal*=0'. Others have 1.")
    ] = "",
    without: Annotated[
        list[str] | None, typer.Option(help="A text whose sentences stay out. Repeatable.")
    ] = None,
    spare: Annotated[
        float, typer.Option(min=0, max=1, help="Leave at least this share of the text unused.")
    ] = 0.0,
    prefer: Annotated[
        str, typer.Option(help="Words or marks, such as 'you ?', whose lines are taken first.")
    ] = "",
) -> None:
    """Shuffle raw text, without repeats; `words` takes a sample balanced over its files."""
    excluded = [Path(name) for name in without or () if name]
    size, shares = words or sys.maxsize, _weights(weights)
    lines = sampling.sample(raw, size, encoding, shares, excluded, spare, prefer.split())
    output.parent.mkdir(parents=True, exist_ok=True)
    write_whole(output, "".join(lines))
    say(f"{output}: {len(lines):,} lines")
