"""The tokens of some Docs as one table, which components read and change in place of the Docs."""

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Hashable, Sequence
from functools import partial
from itertools import accumulate
from typing import Any, TypeVar

import numpy as np
from spacy.attrs import MORPH
from spacy.tokens import Doc, MorphAnalysis, Token

from ..util.caching import Memo
from ._token_table import find_values, put_rows, read_columns, set_morphs, side_by_side

T = TypeVar("T")


class TokenTable:
    """A row for each token of `docs`, end to end, and a column for each of spaCy's attributes.

    A column is read from the Docs when it is first needed. Changes stay in the table until `write`.
    """

    def __init__(self, docs: Sequence[Doc]) -> None:
        self.docs = docs
        self.offsets = [0, *accumulate(map(len, docs))]  # each Doc's first row, then the size
        self.size = self.offsets[-1]
        self._columns: dict[int, np.ndarray] = {}
        self._changed: dict[int, np.ndarray] = {}  # the columns that some Docs lack
        self._behind: set[int] = set()  # the numbers of those Docs
        self._derived: dict[Hashable, tuple[Collection[Hashable], Any]] = {}
        self._analyses: Memo | None = None

    def read(self, attrs: Sequence[int]) -> list[np.ndarray]:
        """Give the table's own columns. Reading several from the Docs at once saves time."""
        return read_columns(self._columns, attrs, self.docs, self.size)

    def column(self, attr: int) -> np.ndarray:
        """Give the table's own column."""
        return self.read([attr])[0]

    def rows(self, attrs: Sequence[int], start: int = 0, end: int | None = None) -> np.ndarray:
        """Copy these columns, for all tokens or for those from `start` to `end`."""
        return side_by_side(self.read(attrs), start, self.size if end is None else end)

    def rows_with(self, attr: int, values: Sequence[int]) -> list[int]:
        """List the rows that have one of a few values in a column."""
        return find_values(self.column(attr), values)

    def put(self, attrs: Sequence[int], rows: np.ndarray, start: int = 0) -> None:
        """Give the tokens from `start` on the values in the first columns of `rows`."""
        end = start + len(rows)
        if len(rows) == self.size:
            for attr in attrs:
                self._columns[attr] = np.empty(self.size, np.uint64)
        columns = self.read(attrs)
        put_rows(columns, rows, start)
        self._changed.update(zip(attrs, columns))
        self._behind.update(range(self.owner(start), bisect_left(self.offsets, end)))
        self._drop_derived(attrs)

    def owner(self, row: int) -> int:
        """Give the number of the Doc that has this row."""
        return bisect_right(self.offsets, row) - 1

    def token(self, row: int) -> Token:
        """Give a row's token, which lacks any changes that are not yet written."""
        owner = self.owner(row)
        return self.docs[owner][row - self.offsets[owner]]

    def split(self, rows: np.ndarray) -> list[np.ndarray]:
        """Cut an array with a row for each token into one for each Doc."""
        return [rows[start:end] for start, end in zip(self.offsets, self.offsets[1:])]

    def keep(self, key: Hashable, value: T, sources: Collection[Hashable] = ()) -> T:
        """Leave a value for later components, until a column or a key in `sources` changes."""
        self._drop_derived([key])
        self._derived[key] = sources, value
        return value

    def kept(self, key: Hashable) -> Any:
        """Give what was left under a key, or None."""
        return self._derived[key][1] if key in self._derived else None

    def _drop_derived(self, changed: Sequence[Hashable]) -> None:
        for key, (sources, _) in list(self._derived.items()):
            if sources and any(source in sources for source in changed):
                del self._derived[key]

    def write(self, number: int) -> Doc:
        """Bring one Doc up to date, and give it."""
        doc = self.docs[number]
        if number in self._behind:
            self._behind.remove(number)
            start, end = self.offsets[number : number + 2]
            changed = self._changed.copy()
            if MORPH in changed:
                if self._analyses is None:
                    self._analyses = Memo(partial(MorphAnalysis.from_id, doc.vocab))
                set_morphs(doc, changed.pop(MORPH), start, self._analyses)
            if changed and start < end:
                doc.from_array(list(changed), side_by_side(list(changed.values()), start, end))
            if not self._behind:
                self._changed = {}
        return doc

    def written(self) -> Sequence[Doc]:
        """Bring all the Docs up to date, and give them for reading."""
        for number in list(self._behind):
            self.write(number)
        return self.docs

    def tokens_to_edit(self, rows: Sequence[int], attrs: Sequence[int]) -> list[Token]:
        """Give these rows' tokens, up to date, to code that may change these attributes."""
        if rows:
            self.release(attrs)
        return list(map(self.token, rows))

    def release(self, attrs: Sequence[int] | None = None) -> Sequence[Doc]:
        """Give the Docs, up to date, to code that may change these attributes, or else any."""
        self.written()
        if attrs is None:
            self._columns, self._derived = {}, {}
        else:
            self._drop_derived(attrs)
            for attr in attrs:
                self._columns.pop(attr, None)
        return self.docs
