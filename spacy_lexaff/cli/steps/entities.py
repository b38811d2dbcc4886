"""`spacy-lexaff workflow entities`."""

from pathlib import Path
from typing import Annotated

import typer

from ...corpus.sources import text_lines
from ...pipeline.loading import load_model
from ...training import entities as training
from ...training.assembly import round_weights
from ...training.continuing import RECOGNIZER
from ...training.data.own_entities import own_entities
from ...training.saving import check_apart, check_output, save_pipeline
from ...training.teaching import STUDENT_SHARE, teach
from ...treebank.conllu import write_conllu
from ..common import is_empty_folder, say


def entities(
    model: Annotated[str, typer.Argument(help="A whole pipeline, which splits the texts.")],
    annotated: Annotated[str, typer.Argument(help="Entities in .jsonl, .iob2 or CoNLL-U.")],
    output: Annotated[Path, typer.Argument(help="The pipeline to write.")],
    teacher: Annotated[str, typer.Option(help="Give it to this pipeline instead.")] = "",
    labels: Annotated[
        str, typer.Option(help="Also write the sentences here, with their entities and its parses.")
    ] = "",
    also: Annotated[
        list[str] | None, typer.Option(help="More of them, which are less sure. Repeatable.")
    ] = None,
    raw: Annotated[
        str, typer.Option(help="Also learn from this text, as the model's own recognizer marks it.")
    ] = "",
    width: Annotated[int, typer.Option(help="The width of the recognizer's own BiLSTM.")] = 96,
    rows: Annotated[int, typer.Option(min=0, help="Spelling features of its own.")] = 6000,
    epochs: Annotated[int, typer.Option(min=0, help="Passes over all the sources.")] = 6,
    finish: Annotated[int, typer.Option(min=0, help="Further epochs on ANNOTATED alone.")] = 0,
    reuse: Annotated[bool, typer.Option(help="Keep a recognizer that is there already.")] = False,
) -> None:
    """Train an entity recognizer on a pipeline's encoder, which does not change."""
    check_apart(teacher or model, output)
    check_output(output)
    nlp = load_model(model, exclude=[RECOGNIZER])
    target = load_model(teacher) if teacher else nlp
    if reuse and RECOGNIZER in (whole := target if teacher else load_model(model)).component_names:
        say("The pipeline keeps its recognizer.")
        return save_pipeline(whole, output)
    if not annotated:
        say("There are no entities to learn, so the pipeline gets no recognizer.")
        return save_pipeline(target, output)
    sentences = training.read_sentences(nlp, Path(annotated))
    sure = len(sentences)
    for path in also or ():
        if path and not is_empty_folder(path):
            sentences += training.read_sentences(nlp, Path(path))
    if raw:
        sentences += own_entities(load_model(model), text_lines(Path(raw)))
    if teacher and labels:
        sentences = list(teach(load_model(teacher), nlp, sentences, STUDENT_SHARE))
    if labels:
        write_conllu(Path(labels), sentences)
    training.train_recognizer(target, teacher or model, sentences, width, rows, epochs)
    if finish:
        training.finish_recognizer(target, sentences[:sure], finish)
    round_weights(target)
    save_pipeline(target, output)
