"""`spacy-lexaff workflow harvest`."""

import shutil
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from ...harvest import sampling
from ...harvest.job import MERGED, NO_TEXT, ChangedHarvest
from ...util.files import write_whole
from .. import harvest as harvest_command
from ..common import Encoding, Workers, say


def harvest(
    model: Annotated[str, typer.Argument(help="The pipeline that parses the text.")],
    output: Annotated[Path, typer.Argument(help="A folder for the counts.")],
    raw: Annotated[str, typer.Option(help="A file or folder of raw text.")] = "",
    words: Annotated[
        int, typer.Option(help="Count only a sample of this many words; 0 for all.")
    ] = 0,
    compare: Annotated[bool, typer.Option(help="Also count under τ = 0, 0.4 and 1.")] = False,
    encoding: Encoding = None,
    also_tau: Annotated[
        list[float] | None, typer.Option(help="Count affinities under this τ too. Repeatable.")
    ] = None,
    workers: Workers = None,
) -> None:
    """Harvest raw text, or a balanced sample of `words` of it; `compare` adds other values of τ."""
    if not raw:
        say("No raw text was given (the variable `raw`): the treebank's own counts will be used.")
        output.mkdir(parents=True, exist_ok=True)
        (output / MERGED).unlink(missing_ok=True)
        write_whole(output / NO_TEXT, "")
        return
    text = output.with_name("sample.txt") if words else Path(raw)
    if words:
        text.parent.mkdir(parents=True, exist_ok=True)
        write_whole(text, "".join(sampling.sample([Path(raw)], words, encoding)))
    others = [0.0, 0.4, 1.0] if compare else also_tau
    run = partial(
        harvest_command.harvest,
        [text],
        output,
        model,
        also_tau=others,
        workers=workers,
        encoding=None if words else encoding,
    )
    try:
        run()
    except ChangedHarvest as change:
        previous = output.with_name(f"{output.name}.previous")
        say(f"{change.cause} Moving it to {previous}, and starting again.")
        shutil.rmtree(previous, ignore_errors=True)
        output.rename(previous)
        run()
