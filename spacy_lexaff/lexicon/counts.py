"""Counts of (relation, word, word), sorted for look-up in bulk."""

from array import array
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any, Final

import numpy as np

from ..util._index import Index
from ..util.storage import expect
from ._keys import MAX_RELATIONS, MISSING, join, key, split, with_second

ANY = ""  # in place of a word: the total over all words
Row = tuple[str, str, str, int]
# The fields of a Row.
RELATION: Final = 0
FIRST: Final = 1
SECOND: Final = 2
COUNT: Final = 3


def frequency_relation(group: str) -> str:
    """The relation under which (lemma, ANY) counts a group's words."""
    return "#" + group


class Counts:
    """`keys` is sorted, and `values` holds their counts."""

    def __init__(
        self, relations: list[str], words: list[str], keys: np.ndarray, values: np.ndarray
    ) -> None:
        self.relations = relations
        self.words = words
        self.keys = keys.view(np.int64)
        self.values = values
        self.relation_ids = {name: i for i, name in enumerate(relations)}
        self.word_ids = {word: i for i, word in enumerate(words)}

    @classmethod
    def from_rows(cls, rows: Iterable[Row] = ()) -> "Counts":
        """Rows with one key add up."""
        relations: dict[str, int] = {}
        words = {ANY: 0}
        flat, counts = array("i"), array("d")
        for relation, first, second, count in rows:
            ids = words.setdefault(first, len(words)), words.setdefault(second, len(words))
            flat.extend((relations.setdefault(relation, len(relations)), *ids))
            counts.append(count)
        if len(words) >= MISSING or len(relations) >= MAX_RELATIONS:
            raise ValueError("The counts have too many distinct words. Raise the minimum count.")
        table = np.frombuffer(flat, np.intc).reshape(-1, 3)
        # Common words get small ids, which makes the stored keys compress well.
        uses = np.add(*(np.bincount(table[:, side], minlength=len(words)) for side in (1, 2)))
        uses[0] = len(flat) + 1
        order = np.argsort(-uses, kind="stable")
        rank, names = np.argsort(order), list(words)
        joined = join(table[:, 0].astype(np.int64), rank[table[:, 1]], rank[table[:, 2]])
        del table, flat
        keys, inverse = np.unique(joined, return_inverse=True)
        values = np.minimum(np.bincount(inverse, np.frombuffer(counts)), 2**32 - 1).astype(
            np.uint32
        )
        return cls(list(relations), [names[i] for i in order], keys, values)

    def check(self) -> None:
        """Refuse arrays that do not fit the names."""
        expect((self.relations, self.words), ([str], [str]))
        relations, *words = (int(column.max(initial=-1)) for column in self.columns())
        fits = (
            self.values.shape == self.keys.shape == (len(self),) and self.values.dtype == np.uint32
        )
        if (
            not fits
            or relations >= len(self.relations)
            or max(words) >= len(self.words)
            or self.keys.min(initial=0) < 0
        ):
            raise ValueError("its counts do not fit its words")

    def to_dict(self) -> dict[str, Any]:
        keys = self.keys.view(np.uint64)
        return {
            "relations": self.relations,
            "words": self.words,
            "keys": keys,
            "values": self.values,
        }

    @cached_property
    def index(self) -> Index:
        return Index(self.keys)

    def __len__(self) -> int:
        return len(self.keys)

    def ids(self, words: Iterable[str]) -> np.ndarray:
        return np.array([self.word_ids.get(word, MISSING) for word in words], np.int64)

    def relation_array(self, names: Iterable[str]) -> np.ndarray:
        return np.array([self.relation_ids.get(name, MISSING) for name in names], np.int64)

    def gather(self, relations: Any, firsts: Any, seconds: Any) -> np.ndarray:
        """The counts for arrays of ids, which broadcast."""
        wanted = join(relations, firsts, seconds)
        if not len(self):
            return np.zeros(np.shape(wanted))
        places = self.index.places(wanted)
        return np.where(places >= 0, self.values[places], 0.0)

    def get(self, relation: str, first: str = ANY, second: str = ANY) -> int:
        word = self.word_ids.get
        wanted = key(
            self.relation_ids.get(relation, MISSING), word(first, MISSING), word(second, MISSING)
        )
        return self.values.item(place) if (place := self.index.place(wanted)) >= 0 else 0

    def seconds(self, relation: str, first: str) -> dict[str, int]:
        """The count of each second word with this first one."""
        low = key(self.relation_ids.get(relation, MISSING), self.word_ids.get(first, MISSING), 0)
        part = slice(*self.keys.searchsorted([low, low + MISSING]).tolist())
        words = map(self.words.__getitem__, split(self.keys[part])[2].tolist())
        return dict(zip(words, self.values[part].tolist()))

    def _part(self, relation: str) -> slice:
        low = key(self.relation_ids.get(relation, MISSING), 0, 0)
        return slice(*self.keys.searchsorted([low, low + key(0, MISSING, 0)]).tolist())

    def firsts(self, relation: str) -> list[str]:
        """The first words that a relation has counts for."""
        ids = np.unique(split(self.keys[self._part(relation)])[1])
        return [self.words[i] for i in ids.tolist()]

    def firsts_with(self, relation: str, second: str) -> dict[str, int]:
        """Give the count of each first word with this second one."""
        part = self._part(relation)
        chosen = with_second(self.keys[part], self.word_ids.get(second, MISSING))
        words = map(self.words.__getitem__, split(self.keys[part][chosen])[1].tolist())
        return dict(zip(words, self.values[part][chosen].tolist()))

    def columns(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The relation, first word and second word of every key, as ids."""
        return split(self.keys)

    def rows(self, first: str | None = None, second: str | None = None) -> Iterator[Row]:
        """All the rows, totals included, or those with these words."""
        columns, chosen = self.columns(), np.ones(len(self), dtype=bool)
        for column, word in zip(columns[1:], (first, second)):
            if word is not None:
                chosen &= column == self.word_ids.get(word, MISSING)
        lists = [column[chosen].tolist() for column in (*columns, self.values)]
        for relation, a, b, count in zip(*lists):
            yield self.relations[relation], self.words[a], self.words[b], count
