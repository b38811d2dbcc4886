"""Adapting a pipeline to a domain from its raw text, and from any corrected trees."""

import heapq
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple

from spacy.language import Language

from ..corpus.sources import read_chunks
from ..evaluation.evaluate import stages
from ..grammar.tally import AFFINITY
from ..harvest.job import CHUNK, harvest
from ..harvest.lexicons import Harvest, extended
from ..lexicon.counts import COUNT
from ..lexicon.lexicon import Lexicon
from ..pipeline.loading import load_model
from ..pipeline.order import lexical_pipes
from ..treebank.conllu import read_conllu
from ..treebank.sentence import Sentence
from ..util.cutting import paragraphs
from ..util.errors import InputError
from ..util.files import list_files, write_whole
from . import finetuning, self_training
from .continuing import can_continue, network_names
from .labelling.labellers import label_text
from .labelling.regularities import RegularParses
from .saving import check_apart, check_output, mark_derived, save_pipeline

SHOWN = 10
COMPARED = 300  # paragraphs parsed before and after
SMALL_TEXT = 200_000  # words; under this, pairs seen once are kept too
TREE_WORDS, MAX_EPOCHS = 120_000, 100  # of corrected trees, over all passes


class Reading(NamedTuple):
    """How the raw text is read, and by how many processes."""

    workers: int = 1
    wrapped: bool = False
    encoding: str | None = None
    field: str | None = None


class Change(NamedTuple):
    """A word whose arc has changed, with its old and new labels and heads."""

    sentence: str
    word: str
    labels: tuple[str, str]
    heads: tuple[str, str]


@dataclass
class AdaptationSummary:
    """`learned` has (configuration, governor, dependent, count in the text, count before), and
    `changes` has an example and a count for each kind. `scores` are those on any gold trees, before
    and after, and `sample` has paragraphs from all through the text."""

    words: int
    learned: list[tuple[str, str, str, int, int]]
    compared: int
    changed: int
    changes: list[tuple[Change, int]]
    scores: list[dict[str, float]]
    sample: list[str]


def work_folder(output: Path) -> Path:
    return output.with_name(f"{output.name}.work")


def _learned(lexicon: Lexicon, found: Harvest) -> list[tuple[str, str, str, int, int]]:
    """The text's commonest pairs of words among those that the lexicon barely knew."""
    rows = (
        (name, governor, dependent, count, before)
        for name, governor, dependent, count in found.rows(AFFINITY)
        if "<" not in governor + dependent  # as in "<name>", which stands for any name
        and count > 2 * (before := lexicon.affinities.get(name, governor, dependent))
    )
    return heapq.nlargest(SHOWN, rows, key=itemgetter(COUNT))


def _differences(old: Language, new: Language, texts: Sequence[str]) -> Iterator[list[Change]]:
    """Yield each sentence's changed arcs."""
    for before, after in zip(old.pipe(texts), new.pipe(texts)):
        for sent in before.sents:
            text = " ".join(sent.text.split())
            yield [
                Change(text, a.text, (a.dep_, b.dep_), (a.head.text, b.head.text))
                for a, b in zip(sent, after[sent.start : sent.end])
                if (a.head.i, a.dep) != (b.head.i, b.dep) and not a.is_punct
            ]


def _commonest(changes: Sequence[Change]) -> list[tuple[Change, int]]:
    """Count the changes by their labels, and give the shortest example of each common kind."""
    counts = Counter(change.labels for change in changes)
    by_length = sorted(changes, key=lambda change: len(change.sentence), reverse=True)
    shortest = {change.labels: change for change in by_length}
    return [(shortest[labels], count) for labels, count in counts.most_common(SHOWN)]


def _count(
    files: Sequence[Path], folder: Path, model: str | None, lexicons: list[Lexicon], how: Reading
) -> Harvest:
    taus = [lexicon.tau for lexicon in lexicons]
    outcome = harvest(files, folder, model, other_taus=taus, **how._asdict())
    if outcome.failures:
        raise InputError(
            f"{' '.join(outcome.failures)} Mend or leave it out, and run again to resume."
        )
    if not outcome.words:
        raise InputError("The raw text has no words.")
    return Harvest([folder], lexicons[0].scheme)


def _sample(files: Sequence[Path], words: int, how: Reading) -> list[str]:
    """Take paragraphs from all through a text of so many `words`, as many as training reads."""
    chunks = (
        chunk for file in files for chunk in read_chunks(file, CHUNK, how.encoding, how.field)
    )
    texts = (text for chunk in chunks for text in paragraphs(chunk, how.wrapped))
    return list(islice(texts, 0, None, words // self_training.MAX_WORDS + 1))


def _train_on_text(nlp: Language, texts: list[str], work: Path, workers: int) -> None:
    """The teacher is the pipeline with its new counts and the text's regularities."""
    teacher, sample = work / "teacher", work / "sample.txt"
    save_pipeline(nlp, teacher)
    # One file, because regularities are found within a chunk, and a chunk within a file.
    write_whole(sample, "\n\n".join(texts))
    labeller = RegularParses(str(teacher))
    silver = label_text(
        labeller, [sample], work / "silver", workers, wrapped=True, encoding="utf-8"
    )
    words = sum(len(sentence.words) for file in silver for sentence in read_conllu(file))
    if words:
        self_training.self_train(nlp, teacher, silver, words, texts[:COMPARED])


def _train_on_trees(nlp: Language, trees: Sequence[Sentence], work: Path) -> Language:
    """A few trees are read many times, or they could not overturn the parser's habits."""
    save_pipeline(nlp, work / "before-trees")
    passes = TREE_WORDS // sum(len(tree.words) for tree in trees)
    epochs = min(max(passes, finetuning.EPOCHS), MAX_EPOCHS)
    return finetuning.finetune(str(work / "before-trees"), trees, epochs=epochs)[0]


def _scores(nlp: Language, gold: Sequence[Sentence]) -> dict[str, float]:
    *_, last_stage = stages(nlp, gold, raw=False).values()
    return last_stage.scores


def adapt(
    raw: Sequence[Path],
    output: Path,
    model: str | None,
    how: Reading,
    self_train: bool | None = None,
    trees: Sequence[Sentence] = (),
    gold: Sequence[Sentence] = (),
) -> AdaptationSummary:
    """Save an adapted copy of the model. Work in progress is kept beside `output`, to resume.

    The model learns from the corrected `trees` too, and is scored on `gold`. Unless `self_train`
    says otherwise, it trains on the text if its networks are our own.
    """
    target, work = output.resolve(), work_folder(output.resolve())
    check_apart(model, output)
    files = list_files(raw)
    if any(target in file.resolve().parents for file in files):
        raise ValueError(f"--output {output} holds the raw text. Choose another folder.")
    files = [file for file in files if work not in file.resolve().parents]
    check_output(output)
    nlp = load_model(model)
    pipes = lexical_pipes(nlp)
    if self_train or trees:
        network_names(nlp)
    found = _count(files, work / "harvest", model, [pipe.lexicon for pipe in pipes], how)
    learned = _learned(pipes[0].lexicon, found)
    for pipe in pipes:
        pipe.set_lexicon(extended(pipe.lexicon, found, 1 if found.words < SMALL_TEXT else 2))
    texts = _sample(files, found.words, how)
    if can_continue(nlp) if self_train is None else self_train:
        _train_on_text(nlp, texts, work, how.workers)
    if trees:
        nlp = _train_on_trees(nlp, trees, work)
    nlp.meta["lexaff_adapted_words"] = nlp.meta.get("lexaff_adapted_words", 0) + found.words
    sources = f"{found.words:,} words of raw text" + f" and {len(trees):,} trees" * bool(trees)
    old = load_model(model)
    scores = [_scores(own, gold) for own in (old, nlp)] if gold else []
    performance = {"dev_las": round(scores[1]["las"] / 100, 4)} if gold else None
    mark_derived(nlp, output, f"adapted to {sources}", performance)
    save_pipeline(nlp, output)
    compared = list(_differences(old, nlp, texts[:COMPARED]))
    changes = _commonest([change for sentence in compared for change in sentence])
    counts = len(compared), sum(map(bool, compared))
    return AdaptationSummary(found.words, learned, *counts, changes, scores, texts)
