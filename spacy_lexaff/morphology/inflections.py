"""A dictionary of inflected forms, held as stems and the paradigms that they share."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cached_property
from os.path import commonprefix
from typing import Any, NamedTuple

import numpy as np

from ..util.caching import Memo
from ._stems import Stems
from .spelling import unaccented

PRODUCTIVE = 15  # lemmas; a paradigm with fewer is not lent to unknown words
RIVALRY = 20  # a guess with this many times less support than the best is dropped
GUESS_LETTERS = 3  # of the stem, that a guess looks at besides the ending


class FormAnalysis(NamedTuple):
    """A form's analysis. A feature can have several values, as in "Person=1,3"."""

    form: str
    pos: str
    lemma: str
    feats: str


class Inflections:
    """A paradigm is a part of speech, the lemma's ending, and (ending, features) pairs.

    `stems` are sorted by their unaccented spelling, and `classes` has the paradigm of each.
    """

    def __init__(self, paradigms: list, stems: list[str], classes: np.ndarray) -> None:
        self.paradigms, self.stems, self.classes = paradigms, stems, classes
        self._endings = Memo(self._endings_of)

    def __reduce__(self) -> tuple:
        return Inflections, (self.paradigms, self.stems, self.classes)

    @classmethod
    def from_readings(cls, readings: Iterable[FormAnalysis]) -> "Inflections":
        lexemes: dict[tuple[str, str], set] = defaultdict(set)
        for form, pos, lemma, feats in readings:
            lexemes[pos, lemma].add((form, feats))
        numbers: dict[tuple, int] = {}
        rows = []
        for (pos, lemma), forms in sorted(lexemes.items()):
            cut = len(stem := commonprefix([lemma, *(form for form, _ in forms)]))
            paradigm = pos, lemma[cut:], tuple(sorted((form[cut:], feats) for form, feats in forms))
            rows.append((unaccented(stem), stem, numbers.setdefault(paradigm, len(numbers))))
        rows.sort()
        return cls(list(numbers), [row[1] for row in rows], np.array([r[2] for r in rows], "u4"))

    def to_dict(self) -> dict[str, Any]:
        # As text, which loads many times faster than nested lists.
        paradigms = [
            "\t".join([pos, ending, *(part for form in forms for part in form)])
            for pos, ending, forms in map(self._paradigm, range(len(self.paradigms)))
        ]
        return {"paradigms": paradigms, "stems": "\n".join(self.stems), "classes": self.classes}

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Inflections":
        return cls(data["paradigms"], data["stems"].split("\n"), data["classes"])

    def _paradigm(self, number: int) -> tuple:
        if isinstance(paradigm := self.paradigms[number], str):
            pos, ending, *parts = paradigm.split("\t")
            paradigm = self.paradigms[number] = pos, ending, tuple(zip(parts[::2], parts[1::2]))
        return paradigm

    @cached_property
    def _index(self) -> Stems:
        text = "\n".join(self.stems)
        for letter in set(text):  # many times as quick as translating it
            text = text.replace(letter, unaccented(letter))
        return Stems(text)

    def _endings_of(self, number: int) -> dict[str, tuple]:
        """A paradigm's (ending, part of speech, lemma's ending, features), by unaccented ending."""
        pos, lemma_ending, forms = self._paradigm(number)
        endings: dict[str, tuple] = {}
        for ending, feats in forms:
            bare = unaccented(ending)
            endings[bare] = *endings.get(bare, ()), (ending, pos, lemma_ending, feats)
        return endings

    def readings(self, word: str) -> list[FormAnalysis]:
        """Give the analyses of every form that is spelt like a lower-case word, accents aside."""
        found, new = [], tuple.__new__
        for line, _, forms in self._index.matching(unaccented(word), self.classes, self._endings):
            stem = self.stems[line]
            for ending, pos, lemma_ending, feats in forms:
                found.append(new(FormAnalysis, (stem + ending, pos, stem + lemma_ending, feats)))
        return found

    def forms(self, lemma: str) -> set[str]:
        """Every form of a lemma, as any part of speech."""
        lines = (line for line, _ in self._index.starting(unaccented(lemma)) if len(self.classes))
        paradigms = ((self.stems[i], self._paradigm(self.classes.item(i))) for i in lines)
        return {
            stem + form[0] for stem, own in paradigms if stem + own[1] == lemma for form in own[2]
        }

    @cached_property
    def _analogies(self) -> tuple[dict[str, list], Counter]:
        """Productive paradigms by ending, and how many of their stems end in given letters."""
        sizes, by_ending = np.bincount(self.classes), defaultdict(list)
        for number in np.flatnonzero(sizes >= PRODUCTIVE).tolist():
            for ending, feats in self._paradigm(number)[2]:
                by_ending[ending].append((number, feats))
        classes, tails = self.classes.tolist(), Counter[tuple[int, str]]()
        for size in range(1, GUESS_LETTERS + 1):
            tails.update(zip(classes, [stem[-size:] for stem in self.stems]))
        return dict(by_ending), tails

    def guesses(self, word: str, pos: str) -> list[FormAnalysis]:
        """An unknown word's readings, best first, by analogy with words that end like it.

        The stem must end as some stems of its paradigm do, so the lemma is a possible word.
        """
        (by_ending, tails), scored = self._analogies, []
        for cut in range(max(len(word) - 12, 2), len(word) + 1):
            stem = word[:cut]
            for number, feats in by_ending.get(word[cut:], ()):
                own, lemma_ending, _ = self._paradigm(number)
                sizes = (
                    range(GUESS_LETTERS, 0 if word[cut:] == lemma_ending == "" else 1, -1)
                    if own == pos
                    else ()
                )
                if size := next((size for size in sizes if (number, stem[-size:]) in tails), 0):
                    support = tails[number, stem[-size:]] * 4 ** (size + len(word) - cut)
                    scored.append((support, FormAnalysis(word, pos, stem + lemma_ending, feats)))
        scored.sort(key=lambda pair: -pair[0])
        return [reading for support, reading in scored if support * RIVALRY >= scored[0][0]]
