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
from ..models.batch import Batch
from ..pipeline.order import revising_names
from ..pipeline.revising import revisable
from ..rerank.revision import RerankInput, Revision
from ..treebank.odds import ArcOdds, arc_odds
from ..treebank.sentence import Sentence
from ..treebank.validity import universal
from ..trees.records import GoldTree


def word_hits(parsed: RerankInput, gold: Analysis) -> list[bool]:
    """Whether each word has its gold head and label, subtypes aside."""
    heads, labels = parsed.forest.best[:2]
    return [
        head == wanted and universal(label) == universal(name)
        for head, label, wanted, name in zip(heads, labels, gold.heads, gold.labels)
    ]


def frame_hits(parsed: RerankInput, gold: Analysis) -> list[bool]:
    """Whether each gold verb has its gold frame."""
    return [parsed.analysis.frame(verb) == gold.frame(verb) for verb in gold.verbs()]


class ParsedDevSet:
    """Sentences' current Forests beside their gold trees, and the `odds` of any teacher."""

    def __init__(
        self, inputs: Sequence[RerankInput], golds: Sequence[Analysis], odds: Sequence[ArcOdds] = ()
    ) -> None:
        self.inputs = inputs
        self.golds = golds
        self.odds = odds or [{}] * len(golds)

    @classmethod
    def parse(
        cls, nlp: Language, sentences: Sequence[Sentence], scheme: Scheme, reader: Any = None
    ) -> "ParsedDevSet":
        """Parse the gold words without the lexical components. A reranker `reader` adds votes."""
        docs = nlp.pipe((bare_doc(nlp.vocab, [s]) for s in sentences), disable=revising_names(nlp))
        inputs = []
        for doc in docs:
            batch = Batch([doc])
            found = reader.sentences(batch) if reader else revisable(batch, scheme, "Evaluation")
            inputs.append(found.inputs[0])
        golds = [gold_analysis(sentence, scheme) for sentence in sentences]
        return cls(inputs, golds, list(map(arc_odds, sentences)))

    def __add__(self, other: "ParsedDevSet") -> "ParsedDevSet":
        inputs, golds = [*self.inputs, *other.inputs], [*self.golds, *other.golds]
        return ParsedDevSet(inputs, golds, [*self.odds, *other.odds])

    @property
    def trees(self) -> list[GoldTree]:
        return [(gold.heads, gold.labels) for gold in self.golds]

    def with_temperature(self, temperature: float) -> "ParsedDevSet":
        inputs = [
            replace(parsed, forest=parsed.forest.scaled(1 / temperature)) for parsed in self.inputs
        ]
        return ParsedDevSet(inputs, self.golds, self.odds)

    def after(self, revisions: Iterable[Revision | None]) -> "ParsedDevSet":
        inputs = list(map(RerankInput.after, self.inputs, revisions))
        return ParsedDevSet(inputs, self.golds, self.odds)

    @cached_property
    def right_heads(self) -> np.ndarray:
        """Tell, for all the words in a run, whether each has its gold head."""
        pairs = zip(self.inputs, self.golds)
        return np.concatenate([np.equal(own.forest.best.heads, gold.heads) for own, gold in pairs])

    def changed_heads(self, revised: "ParsedDevSet") -> tuple[int, int]:
        """Count the heads that a revision mends, and those that it breaks."""
        before, after = self.right_heads, revised.right_heads
        return int((after & ~before).sum()), int((before & ~after).sum())

    def _table(self, hits: Any) -> np.ndarray:
        rows = [hits(parsed, gold) for parsed, gold in zip(self.inputs, self.golds)]
        return np.array([(sum(row), len(row)) for row in rows])

    @cached_property
    def words(self) -> np.ndarray:
        """Count each sentence's right words, and all its words."""
        return self._table(word_hits)

    @cached_property
    def frames(self) -> np.ndarray:
        """Count each sentence's right frames, and all its gold verbs."""
        return self._table(frame_hits)

    @property
    def las(self) -> float:
        return percent(*self.words.sum(axis=0))

    @property
    def sas(self) -> float:
        return percent(*self.frames.sum(axis=0))


def percent(part: float, whole: float) -> float:
    return float(100 * part / whole) if whole else 0.0
