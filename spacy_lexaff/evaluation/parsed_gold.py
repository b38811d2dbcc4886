"""Parsed gold sentences, on which settings can be tried without running the network again."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
from spacy.language import Language

from ..corpus.docs import bare_doc
from ..corpus.gold import gold_analysis
from ..grammar._analysis import Analysis
from ..grammar.scheme import Scheme
from ..grammar.sentence import Sentence
from ..pipeline.lexical import read_cases
from ..pipeline.loading import revising_names
from ..rerank.arc_model import Gold
from ..rerank.revision import Case, Revision


def universal(label: str) -> str:
    return label.partition(":")[0]


def word_hits(case: Case, gold: Analysis) -> list[bool]:
    """Whether each word has its gold head and label, subtypes aside."""
    heads, labels = case.forest.best[:2]
    return [
        head == wanted and universal(label) == universal(name)
        for head, label, wanted, name in zip(heads, labels, gold.heads, gold.labels)
    ]


def frame_hits(case: Case, gold: Analysis) -> list[bool]:
    """Whether each gold verb has its gold frame."""
    return [case.analysis.frame(verb) == gold.frame(verb) for verb in gold.verbs()]


class Trial:
    """Sentences' current Forests beside their gold trees."""

    def __init__(self, cases: Sequence[Case], golds: Sequence[Analysis]) -> None:
        self.cases = cases
        self.golds = golds

    @classmethod
    def parse(
        cls, nlp: Language, sentences: Sequence[Sentence], scheme: Scheme, reader: Any = None
    ) -> "Trial":
        """Parse the gold words without the lexical components. A reranker `reader` adds votes."""
        docs = nlp.pipe((bare_doc(nlp.vocab, [s]) for s in sentences), disable=revising_names(nlp))
        pairs = (reader.cases(d) if reader else read_cases(d, scheme, "Evaluation") for d in docs)
        return cls([found[0][1] for found in pairs], [gold_analysis(s, scheme) for s in sentences])

    def __add__(self, other: "Trial") -> "Trial":
        return Trial([*self.cases, *other.cases], [*self.golds, *other.golds])

    @property
    def trees(self) -> list[Gold]:
        return [(gold.heads, gold.labels) for gold in self.golds]

    def cooled(self, temperature: float) -> "Trial":
        cases = [replace(case, forest=case.forest.scaled(1 / temperature)) for case in self.cases]
        return Trial(cases, self.golds)

    def after(self, revisions: Iterable[Revision | None]) -> "Trial":
        return Trial(list(map(Case.after, self.cases, revisions)), self.golds)

    def _table(self, hits: Any) -> np.ndarray:
        rows = [hits(case, gold) for case, gold in zip(self.cases, self.golds)]
        return np.array([(sum(row), len(row)) for row in rows])

    @cached_property
    def words(self) -> np.ndarray:
        """For each sentence: its right words, and all its words."""
        return self._table(word_hits)

    @cached_property
    def frames(self) -> np.ndarray:
        """For each sentence: its right frames, and all its gold verbs."""
        return self._table(frame_hits)

    @property
    def las(self) -> float:
        return percent(*self.words.sum(axis=0))

    @property
    def sas(self) -> float:
        return percent(*self.frames.sum(axis=0))


def percent(part: float, whole: float) -> float:
    return float(100 * part / whole) if whole else 0.0
