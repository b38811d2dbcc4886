"""`spacy-lexaff workflow retrain`."""

from pathlib import Path
from typing import Annotated

import typer

from ...pipeline.loading import fingerprint, load_model
from ...training.distilling import distil
from ...training.saving import save_pipeline
from ...treebank.conllu import read_conllu
from ...treebank.entities import read_entities
from ...util.errors import one_of
from ...util.files import checksum, list_files
from ..common import say

# Each optimizer's changes to `configs/distil.cfg`.
OPTIMIZERS: dict[str, dict] = {
    "adam": {},
    "soap": {
        "training.optimizer.@optimizers": "spacy-lexaff.Soap.v1",
        "training.optimizer.beta2": 0.95,
    },
}


def retrain(
    model: Annotated[str, typer.Argument(help="The pipeline to train further.")],
    data: Annotated[Path, typer.Argument(help="A CoNLL-U file, or a folder of them.")],
    output: Annotated[Path, typer.Argument(help="A folder for the new pipeline.")],
    steps: Annotated[int, typer.Option(help="Updates of the weights.")] = 1000,
    rate: Annotated[float, typer.Option(help="The highest learning rate.")] = 0.002,
    batch_words: Annotated[int, typer.Option(help="Words in each update.")] = 1200,
    dropout: Annotated[float, typer.Option(help="The dropout rate.")] = 0.33,
    spare_rows: Annotated[
        int, typer.Option(help="Rows to leave free for new words' embeddings.")
    ] = 0,
    blend: Annotated[
        list[Path] | None, typer.Option(help="More CoNLL-U, to draw a share from. Repeatable.")
    ] = None,
    share: Annotated[
        float, typer.Option(help="The share of the sentences to draw from --blend.")
    ] = 0.2,
    table: Annotated[Path | None, typer.Option(help="A word table to add to the encoder.")] = None,
    retyped: Annotated[
        float, typer.Option(min=0, max=1, help="The share of sentences to type as ordinary text.")
    ] = 0.0,
    entities: Annotated[
        int, typer.Option(min=0, help="Add a recognizer this wide, for the data's entities.")
    ] = 0,
    rewritten: Annotated[
        float,
        typer.Option(min=0, max=1, help="The share to turn into headlines, and into commands."),
    ] = 0.0,
    run_on: Annotated[
        float,
        typer.Option(min=0, max=1, help="The share of unpunctuated sentences to join to the next."),
    ] = 0.0,
    more: Annotated[
        list[Path] | None, typer.Option(help="CoNLL-U that counts as part of the data. Repeatable.")
    ] = None,
    optimizer: Annotated[
        str, typer.Option(help="'adam', or 'soap', which learns more from each step.")
    ] = "adam",
) -> None:
    """Train a parser further on CoNLL-U files. An interrupted run resumes."""
    one_of("--optimizer", optimizer, tuple(OPTIMIZERS))
    nlp = load_model(model)
    files, blended = list_files([data, *(more or ())]), list_files(blend or [])
    overrides = {
        "paths.gold": list(map(str, blended)),
        "paths.table": table and str(table),
        "paths.checkpoint": str(output.with_suffix(".checkpoint")),
        "corpora.train.share": share if blended else 0.0,
        "corpora.train.main.augmenter.retyped": retyped,
        "corpora.train.main.augmenter.headlines": rewritten,
        "corpora.train.main.augmenter.imperatives": rewritten,
        "corpora.train.main.augmenter.run_on": run_on,
        "initialize.after_init.spare_rows": spare_rows,
        "training.max_steps": steps,
        "training.batcher.size": batch_words,
        "training.dropout": dropout,
        "training.optimizer.learn_rate.rate": rate,
        **OPTIMIZERS[optimizer],
    }
    if entities and not any(read_entities(s.words)[1] for f in files for s in read_conllu(f)):
        say(f"{data} marks no entities, so the pipeline gets no recognizer.")
        entities = 0
    inputs = [*files, *blended, table] if table else [*files, *blended]
    key = " ".join([fingerprint(model), str(share), *map(checksum, inputs)])
    key += f" rewritten {rewritten}" if rewritten else ""
    key += f" run on {run_on}" if run_on else ""
    if steps:
        distil(nlp, model, files, overrides, f"{key} {entities}" if entities else key, entities)
    save_pipeline(nlp, output)
