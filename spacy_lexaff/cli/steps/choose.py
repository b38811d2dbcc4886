"""`spacy-lexaff workflow choose`."""

from pathlib import Path
from typing import Annotated

import typer

from ...training.imitation import selection
from ...util.resumable import remove_others
from ..common import Encoding, Processes, say


def choose(
    raw: Annotated[Path, typer.Argument(help="Text with a paragraph on each line, or a folder.")],
    output: Annotated[Path, typer.Argument(help="A folder for the chosen sentences.")],
    first: Annotated[str, typer.Option(help="A cheap pipeline with the teacher's labels.")] = "",
    second: Annotated[str, typer.Option(help="Another. Without both, none is chosen.")] = "",
    keep: Annotated[float, typer.Option(min=0, max=1, help="The share of words to keep.")] = 0.35,
    workers: Processes = 1,
    encoding: Encoding = None,
) -> None:
    """Keep the sentences on which two pipelines disagree most, and questions and imperatives."""
    if bool(first) != bool(second):
        raise ValueError("Choosing sentences needs two pipelines to compare: --first and --second.")
    output.mkdir(parents=True, exist_ok=True)
    wanted = []
    if first:
        wanted = selection.choose_sentences((first, second), [raw], output, keep, workers, encoding)
    else:
        say("No cheaper pipelines were given, so the teacher labels only the random sample.")
    remove_others(output, selection.SUFFIX, wanted)
