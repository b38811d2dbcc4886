"""`spacy-lexaff adapt`."""

import sys
from contextlib import redirect_stdout
from pathlib import Path
from typing import Annotated

import typer

from ..corpus.gold import read_gold
from ..display.text_table import Table
from ..pipeline.loading import load_model
from ..training import adaptation
from ..training.finetuning import read_corrected
from ..training.worth_correcting import choose_sentences
from ..treebank.sentence import Sentence
from ..util.files import write_whole
from ..util.messages import say
from ..util.threads import available_cores
from .common import Encoding, Model, Raw, TextField, Workers, Wrapped, model_for

TO_CORRECT = 100  # sentences
MEASURES = "las", "uas", "sas"


def _unseen(gold: list[Sentence], trees: list[Sentence]) -> list[Sentence]:
    """Leave out the gold sentences that are learned from, which would flatter the score."""
    learned = {tuple(word.form for word in tree.words) for tree in trees}
    unseen = [tree for tree in gold if tuple(word.form for word in tree.words) not in learned]
    if gold and not unseen:
        raise ValueError("All the sentences of --gold are among --trees. Score on other ones.")
    if len(unseen) < len(gold):
        say(f"{len(gold) - len(unseen):,} sentences of --gold are among --trees, and do not count.")
    return unseen


def _report(summary: adaptation.AdaptationSummary) -> None:
    columns = ("configuration", "governor", "dependent", "in_your_text", "known_before")
    if rows := [dict(zip(columns, row)) for row in summary.learned]:
        print(Table(f"Learned from {summary.words:,} words", rows))
    print(f"The parse changed in {summary.changed} of {summary.compared} sentences of your text.")
    for change, count in summary.changes:
        old, new = (f"{label} of '{head}'" for label, head in zip(change.labels, change.heads))
        print(f"{count:4} like '{change.word}', {old} → {new}, in: {change.sentence}")
    if summary.scores:
        rows = [
            {"pipeline": when} | {name: scores[name] for name in MEASURES}
            for when, scores in zip(("before", "after"), summary.scores)
        ]
        print(Table("Scores on your gold trees", rows))


def adapt(
    raw: Raw,
    output: Annotated[Path, typer.Option(help="A folder for the adapted pipeline.")],
    model: Model = None,
    trees: Annotated[
        Path | None, typer.Option(help="Corrected trees of the domain, to learn from too.")
    ] = None,
    gold: Annotated[
        Path | None, typer.Option(help="Other trees of the domain, to score before and after.")
    ] = None,
    to_correct: Annotated[
        Path | None, typer.Option(help=f"A file for the {TO_CORRECT} sentences to correct next.")
    ] = None,
    self_train: Annotated[
        bool | None, typer.Option(help="Retrain the parser on the text. Default: if it is ours.")
    ] = None,
    workers: Workers = None,
    wrapped: Wrapped = False,
    encoding: Encoding = None,
    text_field: TextField = None,
) -> None:
    """Adapt a pipeline to the domain of some raw text."""
    if to_correct and not to_correct.parent.is_dir():
        raise ValueError(f"--to-correct {to_correct} is in a folder that does not exist.")
    model = model_for(model, raw, encoding, text_field)
    corrected = read_corrected(trees) if trees else []
    scored = _unseen(read_gold(gold) if gold else [], corrected)
    how = adaptation.Reading(workers or available_cores(), wrapped, encoding, text_field)
    with redirect_stdout(sys.stderr):  # the log of training is no part of the report
        summary = adaptation.adapt(raw, output, model, how, self_train, corrected, scored)
    _report(summary)
    if to_correct:
        done = [tree.text for tree in corrected]
        nlp = load_model(output, forests=True)
        chosen = choose_sentences(nlp, summary.sample, TO_CORRECT, done)
        write_whole(to_correct, "".join(f"{text}\n\n" for text in chosen))
        print(f"Wrote {len(chosen)} sentences to {to_correct}, the most useful first.")
    work = adaptation.work_folder(output.resolve())
    print(f"Saved to {output}. The folder {work.name} beside it can be deleted.")
