"""A query, and its matches as arrays."""

from collections.abc import Callable, Collection, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from .entries import Key
from .part import Part
from .word_table import WordTable


class Batch(NamedTuple):
    """Some matches in a table of words, with a row for each.

    `words` has the place of each node's word, and `tokens` the sentence's written tokens that the
    match covers, which may repeat. `probs` has the chance of the least likely arc that it rests on.
    """

    table: WordTable
    words: np.ndarray
    tokens: np.ndarray
    probs: np.ndarray

    @property
    def sentences(self) -> np.ndarray:
        """The number in the corpus of each match's sentence."""
        return self.table.sentence_of(self.words[:, 0])

    def take(self, chosen: np.ndarray | slice) -> "Batch":
        """Give some of the matches."""
        return Batch(self.table, self.words[chosen], self.tokens[chosen], self.probs[chosen])


class Query(NamedTuple):
    """`batches` gives the matches in a part of the corpus, with a word for each of the `nodes`.

    If every use of some `keys` is a match, the index can count them. `edges` has the dependent of
    each named edge, and `notes` what a reader should know of how the query was understood.
    """

    nodes: tuple[str, ...]
    batches: Callable[[Part], Iterator[Batch]]
    keys: Collection[Key] | None = None
    edges: Mapping[str, str] = {}
    notes: tuple[str, ...] = ()
