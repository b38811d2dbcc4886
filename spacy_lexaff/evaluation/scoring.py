"""Attachment, tagging and frame scores of a system's sentences against gold ones."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from ..corpus.gold import gold_analysis
from ..grammar.scheme import Scheme
from ..treebank.sentence import Sentence
from ..trees.lifting import UNKNOWN, nonprojective
from .alignment import align
from .parsed_dev_set import percent, universal

PUNCTUATION = ("PUNCT", "PONCT")
MAX_GENRES = 20
TOP = -2  # the head of a root, among indices that run through all sentences


class ScoredWords:
    """Sentences' words end to end."""

    def __init__(self, sentences: Sequence[Sentence], scheme: Scheme) -> None:
        self.words = [word for sentence in sentences for word in sentence.words]
        sizes = [len(sentence.words) for sentence in sentences]
        self.sentence = np.repeat(np.arange(len(sizes)), sizes)
        self.heads: list[int] = []
        self.frames: list[str | None] = []
        self.crossing = np.zeros(len(self.words), dtype=bool)
        self.phrases = np.zeros(len(self.words), dtype=bool)  # a preposition with a noun
        for sentence in sentences:
            analysis, start = gold_analysis(sentence, scheme), len(self.heads)
            self.heads += [
                TOP if head == i else UNKNOWN if head == UNKNOWN else start + head
                for i, head in enumerate(analysis.heads)
            ]
            verbs = [analysis.has_frame(i) for i in range(len(sentence.words))]
            self.frames += [analysis.frame(i) if verb else None for i, verb in enumerate(verbs)]
            self.crossing[[start + i for i in nonprojective(analysis.heads)]] = True
            for i, found in analysis.occurrences():
                noun = scheme.group[analysis.terms[found.unit.content].category] == "N"
                self.phrases[start + i] = noun and "{}" in found.rule
        self.is_punct = np.array([word.upos in PUNCTUATION for word in self.words])

    def extents(self) -> list[tuple[int, int]]:
        """Give each sentence's first and last word."""
        firsts = np.flatnonzero(np.diff(self.sentence, prepend=-1)).tolist()
        return [(first, end - 1) for first, end in pairwise([*firsts, len(self.words)])]


def genre(sentence: Sentence) -> str:
    """The leading letters of the sentence's id."""
    found = re.match(r"[^\W\d_]+", sentence.comment("sent_id") or "")
    return found[0] if found else ""


class Comparison:
    """Which gold words the system got right. Scores are F1 in percent, as the official ones are."""

    def __init__(
        self, gold: Sequence[Sentence], system: Sequence[Sentence], scheme: Scheme
    ) -> None:
        self.sentences = gold
        self.gold, self.system = ScoredWords(gold, scheme), ScoredWords(system, scheme)
        self.matches = align(gold, system)
        targets = [*self.matches, TOP, None]  # so that TOP and UNKNOWN index it too
        self.head = self._hits(
            lambda i, j: self.system.heads[j] == targets[self.gold.heads[i]] != UNKNOWN
        )
        self.label = self.head & self._same(lambda word: universal(word.label))
        self.frame = self._hits(lambda i, j: self.system.frames[j] == self.gold.frames[i])
        self.verbs = np.array([frame is not None for frame in self.gold.frames])

    def _hits(self, test: Any) -> np.ndarray:
        return np.array([j >= 0 and test(i, j) for i, j in enumerate(self.matches)])

    def _same(self, value: Any) -> np.ndarray:
        return self._hits(lambda i, j: value(self.gold.words[i]) == value(self.system.words[j]))

    def f1(self, hits: np.ndarray) -> float:
        return percent(2 * hits.sum(), len(self.gold.words) + len(self.system.words))

    def by_sentence(self, hits: np.ndarray, among: np.ndarray | None = None) -> np.ndarray:
        """Count each gold sentence's hits, and what they are out of."""
        if among is None:  # scaled, so that the ratio of the sums is F1
            sizes = np.full(len(hits), (len(hits) + len(self.system.words)) / (2 * len(hits)))
            return np.column_stack([np.bincount(self.gold.sentence, w) for w in (hits, sizes)])
        return np.column_stack([np.bincount(self.gold.sentence, w) for w in (hits & among, among)])

    @cached_property
    def scores(self) -> dict[str, Any]:
        words = ~self.gold.is_punct
        # Punctuation is the gold tag's to say, and the system's only where a word has no match.
        unmatched = np.ones(len(self.system.words), dtype=bool)
        unmatched[[j for j in self.matches if j >= 0]] = False
        matched = np.array(self.matches) >= 0
        size = words.sum() + (words & matched).sum() + (unmatched & ~self.system.is_punct).sum()
        crossing = self._hits(lambda i, j: self.system.crossing[j])
        no_lemma = np.array([word.lemma == "_" for word in self.gold.words])
        return {
            "uas": self.f1(self.head),
            "las": self.f1(self.label),
            "sas": percent((self.frame & self.verbs).sum(), self.verbs.sum()),
            "uas_no_punct": percent(2 * (self.head & words).sum(), size),
            "las_no_punct": percent(2 * (self.label & words).sum(), size),
            "las_subtypes": self.f1(self.head & self._same(lambda word: word.label)),
            "upos": self.f1(self._same(lambda word: word.upos)),
            "lemmas": self.f1(self._same(lambda word: word.lemma) | no_lemma & matched),
            "words": self.f1(matched),
            "sentences": self._sentence_f1(),
            "nonprojective_precision": percent(
                (self.head & crossing).sum(), self.system.crossing.sum()
            ),
            "nonprojective_recall": percent(
                (self.head & self.gold.crossing).sum(), self.gold.crossing.sum()
            ),
        }

    def _sentence_f1(self) -> float:
        """Score the sentences whose first and last words are both right."""
        gold, system = self.gold.extents(), set(self.system.extents())
        right = sum((self.matches[first], self.matches[last]) in system for first, last in gold)
        return percent(2 * right, len(gold) + len(system))

    def genres(self) -> list[dict[str, Any]]:
        """Scores over each genre's gold words."""
        names = np.array([genre(sentence) for sentence in self.sentences])[self.gold.sentence]
        found = sorted(set(names.tolist()))
        return [
            {
                "genre": name or "other",
                "words": int(own.sum()),
                "uas": percent((self.head & own).sum(), own.sum()),
                "las": percent((self.label & own).sum(), own.sum()),
                "sas": percent((self.frame & self.verbs & own).sum(), (self.verbs & own).sum()),
            }
            for name in (found if 1 < len(found) <= MAX_GENRES else [])
            for own in [names == name]
        ]

    def error_types(self) -> list[dict[str, Any]]:
        """Group errors by the tags of governor and dependent, as in Mirroshandel et al. (2012)."""
        words, seen, wrong = self.gold.words, Counter[str](), Counter[str]()
        prepositions = {
            head: word.lemma for word, head in zip(words, self.gold.heads) if word.label == "case"
        }
        for i, (word, head) in enumerate(zip(words, self.gold.heads)):
            below = word.lemma if word.upos in ("P", "ADP") else word.upos
            below = f"{prepositions[i]} {below}" if i in prepositions else below
            name = f"{'root' if head == TOP else words[head].upos} → {below}"
            seen[name] += 1
            wrong[name] += not self.label[i]
        return [
            {
                "type": name,
                "frequency": percent(seen[name], len(words)),
                "accuracy": 100 - percent(count, seen[name]),
                "share_of_errors": percent(count, wrong.total()),
            }
            for name, count in wrong.most_common()
            if count
        ]
