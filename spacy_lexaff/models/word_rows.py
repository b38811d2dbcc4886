"""Keeping what a network makes of a word alone, from one batch to the next."""

from collections.abc import Callable
from threading import Lock

import numpy as np

from ..util._cache import RowCache

LIMIT = 6000  # words, after which the table starts afresh


class WordRows:
    """A table with a row of `width` numbers for each recent word. Threads may share one.

    A row never changes, and a full table is replaced, so a reader's table stays valid.
    """

    def __init__(self, width: int) -> None:
        self.lock, self.places = Lock(), RowCache()
        self.table, self.used = np.empty((0, width), np.float32), 0

    def find(
        self, spellings: np.ndarray, compute: Callable[[np.ndarray], np.ndarray]
    ) -> tuple[np.ndarray, np.ndarray]:
        """Give the table, and each word's row in it. `compute` gives the rows of new words."""
        new: list[tuple[int, ...]] = []

        def add(*spelling: int) -> int:
            new.append(spelling)
            return self.used + len(new) - 1

        with self.lock:
            # A count that is too high shows that `compute` failed the last time.
            is_sound = len(self.places) == self.used <= LIMIT
            if not is_sound or self.used + len(spellings) > len(self.table):
                self.table = np.empty((2 * LIMIT + len(spellings), self.table.shape[1]), np.float32)
                self.places, self.used = RowCache(), 0
            places = np.array(self.places.values(spellings, add), np.int32)
            if new:
                self.table[self.used : self.used + len(new)] = compute(np.array(new, np.uint64))
                self.used += len(new)
            return self.table, places
