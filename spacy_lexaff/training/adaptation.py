"""Adapting a pipeline to a domain from raw text alone."""

import heapq
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from operator import itemgetter
from pathlib import Path

from spacy.language import Language

from ..corpus.sources import read_chunks
from ..grammar.tally import AFFINITY
from ..harvest.job import CHUNK, harvest
from ..harvest.lexicons import Harvest, extended
from ..lexicon.counts import COUNT
from ..lexicon.lexicon import Lexicon
from ..pipeline.loading import load_model
from ..pipeline.order import lexical_pipes
from ..util.cutting import paragraphs
from ..util.errors import InputError
from ..util.files import list_files
from . import self_training
from .continuing import network_names
from .labelling.labellers import OwnParses, label_text
from .saving import check_apart, check_output, mark_derived, save_pipeline

SHOWN = 10
COMPARED = 300  # paragraphs parsed before and after
SMALL_TEXT = 200_000  # words; under this, pairs seen once are kept too


@dataclass
class AdaptationSummary:
    """`learned` has (configuration, governor, dependent, count in the text, count before), and
    `changes` has (sentence, word, old arc, new arc)."""

    words: int
    learned: list[tuple[str, str, str, int, int]]
    compared: int
    changed: int
    changes: list[tuple[str, str, str, str]]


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


def _differences(old: Language, new: Language, texts: Sequence[str]) -> Iterator[tuple | None]:
    """Yield each sentence's first changed arc, or None."""
    for before, after in zip(old.pipe(texts), new.pipe(texts)):
        for sent in before.sents:
            arcs = (
                (a.text, f"{a.dep_} of '{a.head}'", f"{b.dep_} of '{b.head}'")
                for a, b in zip(sent, after[sent.start : sent.end])
                if (a.head.i, a.dep) != (b.head.i, b.dep) and not a.is_punct
            )
            first = next(arcs, None)
            yield first and (" ".join(sent.text.split()), *first)


def adapt(
    raw: Sequence[Path],
    output: Path,
    model: str | None,
    self_train: bool,
    workers: int,
    wrapped: bool = False,
    encoding: str | None = None,
    field: str | None = None,
) -> AdaptationSummary:
    """Save an adapted copy of the model. Work in progress is kept beside `output`, to resume."""
    target, work = output.resolve(), work_folder(output.resolve())
    check_apart(model, output)
    files = list_files(raw)
    if any(target in file.resolve().parents for file in files):
        raise ValueError(f"--output {output} holds the raw text. Choose another folder.")
    files = [file for file in files if work not in file.resolve().parents]
    check_output(output)
    nlp = load_model(model)
    pipes = lexical_pipes(nlp)
    if self_train:
        network_names(nlp)
    outcome = harvest(
        files,
        work / "harvest",
        model,
        other_taus=[pipe.lexicon.tau for pipe in pipes],
        wrapped=wrapped,
        encoding=encoding,
        field=field,
        workers=workers,
    )
    if outcome.failures:
        raise InputError(
            f"{' '.join(outcome.failures)} Mend or leave it out, and run again to resume."
        )
    if not outcome.words:
        raise InputError("The raw text has no words.")
    found = Harvest([work / "harvest"], pipes[0].lexicon.scheme)
    learned = _learned(pipes[0].lexicon, found)
    for pipe in pipes:
        pipe.set_lexicon(extended(pipe.lexicon, found, 1 if found.words < SMALL_TEXT else 2))
    chunks = (chunk for file in files for chunk in read_chunks(file, CHUNK, encoding, field))
    texts = list(
        islice((text for chunk in chunks for text in paragraphs(chunk, wrapped)), COMPARED)
    )
    if self_train:
        # The teacher is the pipeline with its new counts, which knows more than the parser.
        save_pipeline(nlp, work / "teacher")
        teacher = OwnParses(str(work / "teacher"))
        spread = slice(0, None, max(found.words // self_training.MAX_WORDS, 1))
        silver = label_text(
            teacher, files, work / "silver", workers, spread, wrapped, encoding, field
        )
        self_training.self_train(nlp, work / "teacher", silver, found.words, texts)
    nlp.meta["lexaff_adapted_words"] = nlp.meta.get("lexaff_adapted_words", 0) + found.words
    mark_derived(nlp, output, f"adapted to {found.words:,} words of raw text")
    save_pipeline(nlp, output)
    compared = list(_differences(load_model(model), nlp, texts))
    changes = sorted(set(filter(None, compared)), key=lambda change: len(change[0]))
    changed = sum(map(bool, compared))
    return AdaptationSummary(found.words, learned, len(compared), changed, changes[:SHOWN])
