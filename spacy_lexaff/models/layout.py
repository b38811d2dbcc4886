"""The words and sentences of a batch of Docs. Whitespace tokens are dropped here, once."""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate

import numpy as np
from spacy.attrs import IS_PUNCT, IS_SPACE, NORM, ORTH, SENT_START
from spacy.strings import hash_string
from spacy.tokens import Doc, Span

from ..trees.caching import cached

FINAL_MARKS = np.array([hash_string(mark) for mark in ".!?。"], dtype=np.uint64)
NO_TOKENS = np.zeros((0, 5), np.uint64)
BLANK_LINE = re.compile(r"\n[^\n]*\n|\r[^\r]*\r|[\u2029\f]")


class Layout:
    """Indexes the tokens of `docs` end to end. `words` are the tokens that are not whitespace.

    `marks` has a value for each token: 1 starts a sentence, -1 does not, and 0 leaves it to
    final punctuation and blank lines. By default they are the Docs' own.
    """

    def __init__(self, docs: Sequence[Doc], marks: np.ndarray | None = None) -> None:
        self.docs = docs
        columns = [doc.to_array([ORTH, IS_SPACE, IS_PUNCT, SENT_START, NORM]) for doc in docs]
        table = columns[0] if len(docs) == 1 else np.concatenate([NO_TOKENS, *columns])
        self.offsets = np.array([0, *accumulate(map(len, columns))])
        self.size = len(table)
        self.words = (table[:, 1] == 0).nonzero()[0]
        self.orths = table[:, 0][self.words]
        self.marks = table[:, 3].astype(np.int64) if marks is None else marks
        self._table = table

    @cached
    def norms(self) -> np.ndarray:
        return self._table[:, 4][self.words]

    @cached
    def first_words(self) -> np.ndarray:
        """For each Doc, the position in `words` of its first word; then the number of words."""
        return self.words.searchsorted(self.offsets)

    @cached
    def after_blank(self) -> np.ndarray:
        """Whether each word opens its Doc or follows a blank line."""
        after = np.zeros(len(self.words) + 1, dtype=bool)
        after[self.first_words] = True
        if len(self.words) < self.size:
            spaces = np.flatnonzero(self._table[:, 1])
            owners = np.searchsorted(self.offsets, spaces, side="right") - 1
            blank = [
                bool(BLANK_LINE.search(self.docs[owner].vocab.strings[orth]))
                for owner, orth in zip(owners.tolist(), self._table[spaces, 0].tolist())
            ]
            after[np.searchsorted(self.words, spaces[blank])] = True
        return after[:-1]

    @cached
    def preset(self) -> np.ndarray:
        """Whether a sentence is marked to start at each word, or at whitespace just before it."""
        starts = np.zeros(len(self.words) + 1, dtype=bool)
        starts[self.first_words] = True
        starts[self.words.searchsorted((self.marks == 1).nonzero()[0])] = True
        return starts[:-1]

    @cached
    def bounds(self) -> np.ndarray:
        """Where each sentence starts in `words`; then the number of words."""
        starts = self.preset
        if np.count_nonzero(self.marks) < self.size:
            undecided = (self.marks[self.words] == 0) & ~starts
            after_mark = np.roll(np.isin(self.orths, FINAL_MARKS), 1)
            after_mark &= self._table[self.words, 2] == 0
            starts = starts | (undecided & (after_mark | self.after_blank))
        return np.concatenate([starts.nonzero()[0], [len(self.words)]])

    def extents(self) -> Iterator[tuple[int, int, int]]:
        """For each sentence: its Doc's number, and where its tokens start and end."""
        starts, ends = self.bounds[:-1], self.bounds[1:]
        if len(self.words) < self.size:
            # Whitespace follows the sentence before it, unless a preset start says otherwise.
            firsts, lasts = self.words[starts], self.words[ends - 1]
            marked = np.union1d(self.offsets, np.flatnonzero(self.marks == 1))
            opening = marked[marked.searchsorted(firsts, side="right") - 1]
            starts = np.where(self.preset[starts], opening, firsts)
            edges = np.union1d(marked, starts)
            ends = edges[edges.searchsorted(lasts, side="right")]
        owners = self.offsets.searchsorted(starts, side="right") - 1
        return zip(owners.tolist(), starts.tolist(), ends.tolist())

    def gather(self, rows: Sequence[np.ndarray]) -> np.ndarray:
        """From a row for each token, Doc by Doc, to a row for each word."""
        joined = rows[0] if len(rows) == 1 else np.concatenate(rows)
        return joined if len(self.words) == self.size else joined[self.words]

    def scatter(self, rows: np.ndarray) -> list[np.ndarray]:
        """Undo `gather`, with zeros for whitespace."""
        if len(self.words) < self.size:
            padded = np.zeros((self.size, *rows.shape[1:]), dtype=rows.dtype)
            padded[self.words] = rows
            rows = padded
        return self.split(rows)

    def split(self, rows: np.ndarray) -> list[np.ndarray]:
        """A row for each token, Doc by Doc."""
        offsets = self.offsets.tolist()
        return [rows[start:end] for start, end in zip(offsets, offsets[1:])]


def has_words(tokens: Doc | Span) -> bool:
    return not all(token.is_space for token in tokens)


def as_one_sentence(doc: Doc) -> Doc:
    """Preset the Doc's boundaries, so that nothing splits it."""
    return doc.from_array([SENT_START], np.array([1] + [-1] * (len(doc) - 1)).astype(np.uint64))


def runs(bounds: np.ndarray, size: int) -> Iterator[np.ndarray]:
    """Cut sentence `bounds` into consecutive pieces of about `size` words."""
    first = 0
    while first < len(bounds) - 1:
        last = min(int(bounds.searchsorted(bounds[first] + size)), len(bounds) - 1)
        yield bounds[first : last + 1]
        first = last
