"""`spacy-lexaff workflow entities`."""

from pathlib import Path
from typing import Annotated

import typer

from ...corpus.conllu import write_conllu
from ...corpus.docs import bare_doc
from ...corpus.entities import read_annotated
from ...pipeline.loading import load_model
from ...training import entities as training
from ...training.assembly import check_apart, check_output, save_pipeline
from ...training.teaching import STUDENT_SHARE, teach


def entities(
    model: Annotated[str, typer.Argument(help="A whole pipeline, which splits the texts.")],
    annotated: Annotated[Path, typer.Argument(help="Texts with entities: .jsonl or .iob2.")],
    output: Annotated[Path, typer.Argument(help="The pipeline to write.")],
    teacher: Annotated[str, typer.Option(help="Give it to this pipeline instead.")] = "",
    labels: Annotated[
        str, typer.Option(help="Also write the sentences here, with their entities and its parses.")
    ] = "",
    width: int = 96,
    epochs: Annotated[int, typer.Option(min=0)] = 6,
) -> None:
    """Train an entity recognizer on a pipeline's encoder, which does not change."""
    check_apart(teacher or model, output)
    check_output(output)
    nlp = load_model(model, exclude=[training.NAME])
    sentences = list(training.annotated_sentences(nlp, read_annotated(annotated)))
    target = load_model(teacher, exclude=[training.NAME]) if teacher else nlp
    docs = [bare_doc(target.vocab, [sentence]) for sentence in sentences]
    if teacher:
        sentences = list(teach(target, nlp, sentences, STUDENT_SHARE, docs))
    elif epochs:
        docs = list(nlp.pipe(docs))
    if labels:
        write_conllu(Path(labels), sentences)
    training.fit_recognizer(
        training.add_recognizer(target, sentences, width), docs, sentences, epochs
    )
    save_pipeline(target, output)
