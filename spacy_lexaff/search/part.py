"""The part of a corpus that some conditions leave, which may be all of it."""

from collections.abc import Iterable, Iterator
from copy import copy
from functools import cached_property

import numpy as np

from ..lexicon.counts import Row
from .attributes import Attributes
from .database import USES, CorpusFile
from .entries import Key, key_of, token_of
from .fields import Passages
from .word_table import Need, WordStore, WordTable


class Part:
    """`chosen` tells which passages it has, and `notes` what a reader should know of them."""

    def __init__(self, file: CorpusFile) -> None:
        self.file = file
        self.store, self.passages = WordStore(file), Passages(file)
        self.attributes = Attributes(self.store)
        self.chosen = np.ones(len(self.passages.firsts), bool)
        self.name = ""
        self.notes: tuple[str, ...] = ()

    def _with(self, chosen: np.ndarray, name: str, notes: Iterable[str] = ()) -> "Part":
        part = copy(self)
        part.chosen, part.name, part.notes = chosen, name, tuple(filter(None, notes))
        vars(part).pop("_ranges", None)
        if not chosen.any():
            raise ValueError(f"The corpus has no text where {name}.")
        return part

    def where(self, condition: str) -> "Part":
        """Give the smaller part that also meets a condition."""
        meets, note = self.passages.meeting(condition)
        name = " and ".join(filter(None, [self.name, condition.strip()]))
        return self._with(self.chosen & meets, name, [*self.notes, note])

    def rest(self) -> "Part":
        """Give all that this part leaves out."""
        return self._with(~self.chosen, f"not ({self.name})")

    @property
    def is_whole(self) -> bool:
        return bool(self.chosen.all())

    @property
    def words(self) -> int:
        """The number of its written tokens."""
        return int(self.passages.words[self.chosen].sum())

    def has(self, sentences: np.ndarray) -> np.ndarray:
        """Tell for the sentences of these numbers whether they are in the part."""
        return self.chosen[self.passages.of(sentences)]

    def tables(self, needs: Iterable[Need]) -> Iterator[WordTable]:
        """Yield the words of the blocks that have some of the part, and meet these needs."""
        store, passages = self.store, self.passages
        before = np.concatenate([[0], np.cumsum(self.chosen)])
        overlaps = before[passages.of(store.lasts) + 1] > before[passages.of(store.firsts)]
        return store.tables(overlaps & store.blocks_with(needs))

    def sentences(self, needs: Iterable[Iterable[Key]]) -> Iterator[list[tuple[int, bytes]]]:
        """Yield pages of the part's sentences that have a key of each group."""
        for page in self.file.sentences(needs):
            inside = self.has(np.array([number for number, _ in page], np.int64))
            yield [row for row, is_inside in zip(page, inside) if is_inside]

    @cached_property
    def _ranges(self) -> list[tuple[int, int]]:
        """The first and the last sentence of each of its passages."""
        firsts = self.passages.firsts
        lasts = np.append(firsts[1:] - 1, self.file.size())
        return list(zip(firsts[self.chosen].tolist(), lasts[self.chosen].tolist()))

    def rows(self, *prefix: str) -> Iterator[Row]:
        """Count the part's keys that start so, as `CorpusFile.rows` does for the whole corpus."""
        if self.is_whole:
            yield from self.file.rows(*prefix)
            return
        with self.file.reporting(), self.file.database as database:
            database.execute(USES)
            database.execute("CREATE TEMP TABLE IF NOT EXISTS chosen (id INTEGER PRIMARY KEY)")
            database.execute("DELETE FROM chosen")
            query = "INSERT INTO chosen SELECT id FROM sentences WHERE id BETWEEN ? AND ?"
            database.executemany(query, self._ranges)
        low = token_of([*prefix, ""])
        query = "SELECT term, count(*) FROM uses WHERE term >= ? AND term < ? AND +doc IN chosen"
        for token, count in self.file.select(f"{query} GROUP BY term", low, low + "g"):
            yield (*key_of(token)[1:], count)
