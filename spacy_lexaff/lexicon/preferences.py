"""Selectional preferences from a small network over word vectors, which judge unseen pairs too.

Each lemma has a short code. From a governor's code, the network predicts a configuration, and
from both, the dependent. `models/preferences.py` trains it.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..util.storage import expect

# Each weight's shape, by the sizes of: a code, a hidden layer, a fit's vectors, the relations.
SHAPES = {
    "governor": "ch",
    "slot": "rh",
    "query": "hf",
    "dependent": "ch",
    "dependent_bias": "h",
    "key": "hf",
    "valence": "ch",
    "valence_bias": "h",
    "relation": "rh",
    "relation_bias": "r",
}


def relu(values: np.ndarray) -> np.ndarray:
    return np.maximum(values, 0, out=values)


@dataclass
class Preferences:
    """`codes` has a row of integers for each of the `words`, in units of `step`."""

    words: list[str]
    relations: list[str]
    codes: np.ndarray
    step: float
    weights: dict[str, np.ndarray]

    def check(self) -> None:
        expect((self.words, self.relations, self.step), ([str], [str], float))
        count, width = self.codes.shape
        sizes = {"c": width, "r": len(self.relations)}
        fits = [
            sizes.setdefault(letter, size) == size
            for name, letters in SHAPES.items()
            for letter, size in zip(letters, self.weights[name].shape, strict=True)
        ]
        if count != len(self.words) or not all(fits):
            raise ValueError("its preferences do not fit their words")

    @cached_property
    def word_rows(self) -> dict[str, int]:
        return {word: row for row, word in enumerate(self.words)}

    @cached_property
    def _weights(self) -> dict[str, np.ndarray]:
        return {name: values.astype(np.float32) for name, values in self.weights.items()}

    def _vectors(self, rows: np.ndarray) -> np.ndarray:
        return self.codes[rows] * np.float32(self.step)

    def relation_odds(self, governors: np.ndarray, relations: np.ndarray) -> np.ndarray:
        """Give log P(relation | governor), for rows of `words` and of `relations`."""
        weights = self._weights
        hidden = relu(self._vectors(governors) @ weights["valence"] + weights["valence_bias"])
        return (hidden * weights["relation"][relations]).sum(1) + weights["relation_bias"][
            relations
        ]

    def fit(
        self, governors: np.ndarray, relations: np.ndarray, dependents: np.ndarray
    ) -> np.ndarray:
        """Give log P(dependent | governor, relation) - log P(dependent)."""
        weights = self._weights
        slots = relu(self._vectors(governors) @ weights["governor"] + weights["slot"][relations])
        fillers = relu(self._vectors(dependents) @ weights["dependent"] + weights["dependent_bias"])
        return ((slots @ weights["query"]) * (fillers @ weights["key"])).sum(1)

    @cached_property
    def _lengths(self) -> np.ndarray:
        squares = np.einsum("ij,ij->i", self.codes, self.codes, dtype=np.float32)
        return np.maximum(np.sqrt(squares), 1e-6)

    def cosines(self, firsts: np.ndarray, seconds: np.ndarray) -> np.ndarray:
        """Give the cosine between the codes of each two rows of `words`."""
        products = np.einsum("ij,ij->i", self.codes[firsts], self.codes[seconds], dtype=np.float32)
        return products / (self._lengths[firsts] * self._lengths[seconds])

    def likeness(self, word: str, others: list[str]) -> np.ndarray:
        """Give the cosine between a word's code and each other word's, or -1 where one lacks it."""
        rows = np.array([self.word_rows.get(own, -1) for own in (word, *others)])
        cosines = self.cosines(rows[:1].repeat(len(others)), rows[1:])
        return np.where((rows[1:] < 0) | (rows[0] < 0), -1, cosines)
