"""`spacy-lexaff adapt`."""

from pathlib import Path
from typing import Annotated

import typer

from ..display.text_table import Table
from ..training import adaptation
from ..util.threads import available_cores
from .common import Encoding, Model, Raw, TextField, Workers, Wrapped, model_for


def adapt(
    raw: Raw,
    output: Annotated[Path, typer.Option(help="A folder for the adapted pipeline.")],
    model: Model = None,
    self_train: Annotated[
        bool, typer.Option("--self-train", help="Also retrain the parser on its own parses.")
    ] = False,
    workers: Workers = None,
    wrapped: Wrapped = False,
    encoding: Encoding = None,
    text_field: TextField = None,
) -> None:
    """Adapt a pipeline to the domain of some raw text."""
    model = model_for(model, raw, encoding, text_field)
    summary = adaptation.adapt(
        raw, output, model, self_train, workers or available_cores(), wrapped, encoding, text_field
    )
    columns = ("configuration", "governor", "dependent", "in_your_text", "known_before")
    if rows := [dict(zip(columns, row)) for row in summary.learned]:
        print(Table(f"Learned from {summary.words:,} words", rows))
    print(f"The parse changed in {summary.changed} of the first {summary.compared} sentences.")
    for sentence, word, old, new in summary.changes:
        print(f"  {sentence}\n    '{word}': {old} → {new}")
    work = adaptation.work_folder(output.resolve())
    print(f"Saved to {output}. The folder {work.name} beside it can be deleted.")
