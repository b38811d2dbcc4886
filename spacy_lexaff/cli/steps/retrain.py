"""`spacy-lexaff workflow retrain`."""

from itertools import islice
from pathlib import Path
from typing import Annotated

import typer

from ...pipeline.loading import fingerprint, load_model
from ...training import retraining
from ...training.assembly import save_pipeline
from ...training.entities import add_recognizer
from ...util.files import checksum, list_files

LABEL_SENTENCES = 5000  # that a new recognizer takes its labels from


def retrain(
    model: str,
    data: Path,
    output: Path,
    steps: int = 1000,
    rate: float = 0.002,
    batch_words: int = 1200,
    dropout: float = 0.33,
    spare_rows: int = 0,
    blend: Annotated[Path | None, typer.Option(help="More CoNLL-U, to draw a share from.")] = None,
    share: float = 0.2,
    table: Annotated[Path | None, typer.Option(help="A word table to add to the encoder.")] = None,
    retyped: Annotated[
        float, typer.Option(min=0, max=1, help="The share of sentences to type as ordinary text.")
    ] = 0.0,
    entities: Annotated[
        int, typer.Option(min=0, help="Add a recognizer this wide, for the data's entities.")
    ] = 0,
) -> None:
    """Train a parser further on CoNLL-U files. An interrupted run resumes."""
    nlp, files = load_model(model), list_files([data])
    sentences = retraining.endless(files)
    if blended := list_files([blend] if blend else []):
        sentences = retraining.blend(sentences, retraining.endless(blended), share)
    digests = [checksum(file) for file in (*files, *blended, *filter(None, [table]))]
    plan = retraining.Plan(
        steps, rate, batch_words, dropout, spare_rows=spare_rows, retyped=retyped
    )
    key = " ".join([fingerprint(model), str(share), *digests, *[str(entities)] * bool(entities)])
    if entities:
        add_recognizer(nlp, list(islice(retraining.read_all(files), LABEL_SENTENCES)), entities)
    if table:
        retraining.add_table(nlp, table)
    retraining.retrain(nlp, sentences, plan, output.with_suffix(".checkpoint"), key)
    save_pipeline(nlp, output)
