"""Keeping what a network makes of a word alone, from one batch to the next."""

from collections.abc import Callable
from threading import Lock
from typing import TypeVar

import numpy as np

from ._word_rows import Places, store_rows

T = TypeVar("T")
LIMIT = 12_000  # words, after which the rarer half of them is forgotten


class WordRows:
    """A table with a row of `width` numbers for each common or recent word. Threads may share one.

    The numbers are 16-bit multiples of UNIT. A row never changes while a thread reads its table.
    """

    def __init__(self, width: int) -> None:
        self.lock, self.places = Lock(), Places()
        self.table = np.empty((0, width), np.int16)
        self.readers = 0

    def _replace_table(self, size: int) -> None:
        old, used = self.table, self.places.extent
        self.table = np.empty((size, old.shape[1]), np.int16)
        self.table[:used] = old[:used]

    def _find(
        self, spellings: np.ndarray, compute: Callable[[np.ndarray], np.ndarray]
    ) -> np.ndarray:
        if len(self.places) > LIMIT:
            self.places.keep_commonest(LIMIT // 2)
            if self.readers:
                self._replace_table(len(self.table))
        if len(self.table) < LIMIT + len(spellings):
            self._replace_table(
                LIMIT + max(2 * len(spellings), LIMIT)
            )  # rows take no memory until used
        places, new = self.places.find(spellings)
        try:
            if len(new):
                store_rows(self.table, places[new], compute(spellings[new]))
        except BaseException:
            self.places, self.table = Places(), np.empty_like(self.table)
            raise
        return places

    def read(
        self,
        spellings: np.ndarray,
        compute: Callable[[np.ndarray], np.ndarray],
        reader: Callable[[np.ndarray, np.ndarray], T],
    ) -> T:
        """Call `reader` with the table and each word's row in it. `compute` gives new rows."""
        with self.lock:
            places, table = self._find(spellings, compute), self.table
            self.readers += 1
        try:
            return reader(table, places)
        finally:
            with self.lock:
                self.readers -= 1
