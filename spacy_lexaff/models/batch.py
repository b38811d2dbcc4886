"""The words and sentences of a batch of Docs. Whitespace tokens are dropped here, once."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from spacy.attrs import IS_PUNCT, IS_SPACE, NORM, ORTH, SENT_START
from spacy.strings import hash_string
from spacy.tokens import Doc, Span

from ..util.caching import cached
from ._batch import scan
from .token_table import TokenTable

FINAL_MARKS = np.array([hash_string(mark) for mark in ".!?。"], dtype=np.uint64)
SPAN_COST = 12  # what reading a Span's token costs, in tokens of a Doc
BLANK_LINE = re.compile(r"\n[^\n]*\n|\r[^\r]*\r|[\u2029\f]")


class Layout(NamedTuple):
    """Where a Batch's words and sentences lie."""

    marks: np.ndarray
    words: np.ndarray
    first_words: np.ndarray  # for each Doc, as positions in `words`; then the number of words
    preset: np.ndarray  # whether a sentence is marked to start at each word, or at space before it
    bounds: np.ndarray | None  # of the sentences, if the marks decide them all


class Batch(TokenTable):
    """A TokenTable that knows its sentences, and its `words`: the tokens that are not whitespace.

    `marks` has a value for each token: 1 starts a sentence, -1 does not, and 0 leaves it to
    final punctuation and blank lines. By default they are the Docs' own.
    """

    def __init__(self, docs: Sequence[Doc], marks: np.ndarray | None = None) -> None:
        super().__init__(docs)
        self._given_marks = marks
        self.encoded: np.ndarray | None = None  # the words' rows of the Docs' tensors, if known

    @cached
    def _layout(self) -> Layout:
        rows = self.rows([IS_SPACE, SENT_START])
        return Layout(*scan(rows, self.offsets, self._given_marks))

    def set_marks(self, marks: np.ndarray) -> None:
        """Say anew where sentences start."""
        self.put([SENT_START], marks)
        self._forget("_layout", "bounds")

    def release(self, attrs: Sequence[int] | None = None) -> Sequence[Doc]:
        if attrs is None:
            self.encoded = None
            self._forget("_layout", "bounds", "after_blank")
        return super().release(attrs)

    def _forget(self, *names: str) -> None:
        for name in names:
            vars(self).pop(name, None)

    @property
    def marks(self) -> np.ndarray:
        return self._layout.marks

    @property
    def words(self) -> np.ndarray:
        return self._layout.words

    @property
    def first_words(self) -> np.ndarray:
        return self._layout.first_words

    @property
    def preset(self) -> np.ndarray:
        return self._layout.preset

    @property
    def spaced(self) -> bool:
        """Whether any token is whitespace."""
        return len(self._layout.words) < self.size

    def _of_words(self, rows: np.ndarray) -> np.ndarray:
        return rows[self.words] if self.spaced else rows

    @property
    def spellings(self) -> np.ndarray:
        """Each word's ORTH and NORM."""
        return self._of_words(self.rows([ORTH, NORM]))

    @cached
    def after_blank(self) -> np.ndarray:
        """Whether each word opens its Doc or follows a blank line."""
        after = np.zeros(len(self.words) + 1, dtype=bool)
        after[self.first_words] = True
        if self.spaced:
            spaces = self.column(IS_SPACE).nonzero()[0].tolist()
            blanks = [row for row in spaces if BLANK_LINE.search(self.token(row).text)]
            after[self.words.searchsorted(blanks)] = True
        return after[:-1]

    @cached
    def bounds(self) -> np.ndarray:
        """Give where each sentence starts in `words`, and then the number of words."""
        if self._layout.bounds is not None:
            return self._layout.bounds
        orths, is_punct = self._of_words(self.rows([ORTH, IS_PUNCT])).T
        after_mark = np.roll(np.isin(orths, FINAL_MARKS), 1) & (is_punct == 0)
        undecided = self.marks[self.words] == 0
        starts = self.preset | (undecided & (after_mark | self.after_blank))
        return np.concatenate([starts.nonzero()[0], [len(self.words)]])

    def extents(self) -> Iterator[tuple[int, int, int]]:
        """Yield each sentence's Doc, by its number, and where its tokens start and end."""
        starts, ends = self.bounds[:-1], self.bounds[1:]
        if self.spaced:
            # Whitespace follows the sentence before it, unless a preset start says otherwise.
            firsts, lasts = self.words[starts], self.words[ends - 1]
            marked = np.union1d(self.offsets, np.flatnonzero(self.marks == 1))
            opening = marked[marked.searchsorted(firsts, side="right") - 1]
            starts = np.where(self.preset[starts], opening, firsts)
            edges = np.union1d(marked, starts)
            ends = edges[edges.searchsorted(lasts, side="right")]
        for start, end in zip(starts.tolist(), ends.tolist()):
            yield self.owner(start), start, end

    def gather(self, rows: Sequence[np.ndarray]) -> np.ndarray:
        """Turn a row for each token, Doc by Doc, into a row for each word."""
        return self._of_words(rows[0] if len(rows) == 1 else np.concatenate(rows))

    def padded(self, rows: np.ndarray) -> np.ndarray:
        """Turn a row for each word into a row for each token, with zeros for whitespace."""
        if not self.spaced:
            return rows
        padded = np.zeros((self.size, *rows.shape[1:]), dtype=rows.dtype)
        padded[self.words] = rows
        return padded

    def scatter(self, rows: np.ndarray) -> list[np.ndarray]:
        """Undo `gather`, with zeros for whitespace."""
        return self.split(self.padded(rows))


def has_words(tokens: Doc | Span) -> bool:
    return not all(token.is_space for token in tokens)


def as_one_sentence(doc: Doc) -> Doc:
    """Preset the Doc's boundaries, so that nothing splits it."""
    return doc.from_array([SENT_START], np.array([1] + [-1] * (len(doc) - 1)).astype(np.uint64))


def sentence_copy(span: Span) -> Doc:
    """Make an unparsed Doc of one sentence, with the tensor that a listening component needs."""
    copy = Doc(span.vocab, [token.text for token in span], [bool(t.whitespace_) for t in span])
    copy.tensor = span.doc.tensor[span.start : span.end]
    return as_one_sentence(copy)


def runs(bounds: np.ndarray, size: int) -> Iterator[np.ndarray]:
    """Cut sentence `bounds` into consecutive pieces of about `size` words."""
    first, starts = 0, bounds.tolist()
    while first < len(bounds) - 1:
        last = min(bisect_left(starts, starts[first] + size), len(bounds) - 1)
        yield bounds[first : last + 1]
        first = last


def columns_of(tokens: Doc | Span, columns: list[int]) -> np.ndarray:
    """`tokens.to_array`, which for a Span is slower than reading a Doc many times its length."""
    if isinstance(tokens, Span) and len(tokens.doc) < SPAN_COST * len(tokens):
        return tokens.doc.to_array(columns)[tokens.start : tokens.end]
    return tokens.to_array(columns)
