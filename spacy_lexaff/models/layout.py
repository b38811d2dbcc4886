"""The words and sentences of a batch of Docs. Whitespace tokens are dropped here, once."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence

import numpy as np
from spacy.attrs import IS_PUNCT, IS_SPACE, NORM, ORTH, SENT_START
from spacy.strings import hash_string
from spacy.tokens import Doc, Span

from ..util.caching import cached
from ._layout import scan, token_columns

FINAL_MARKS = np.array([hash_string(mark) for mark in ".!?。"], dtype=np.uint64)
SPAN_COST = 12  # what reading a Span's token costs, in tokens of a Doc
BLANK_LINE = re.compile(r"\n[^\n]*\n|\r[^\r]*\r|[\u2029\f]")


class Layout:
    """Indexes the tokens of `docs` end to end. `words` are the tokens that are not whitespace.

    `marks` has a value for each token: 1 starts a sentence, -1 does not, and 0 leaves it to
    final punctuation and blank lines. By default they are the Docs' own.
    """

    offsets: list[int]  # for each Doc, its first token; then the number of tokens
    first_words: np.ndarray  # the same, as positions in `words`
    preset: np.ndarray  # whether a sentence is marked to start at each word, or at space before it

    def __init__(self, docs: Sequence[Doc], marks: np.ndarray | None = None) -> None:
        self.docs = docs
        self._table, self.offsets = token_columns(docs, [IS_SPACE, SENT_START])
        self.size = len(self._table)
        parts = scan(self._table, self.offsets, marks)
        self.marks, self.words, self.first_words, self.preset, self._bounds = parts
        self.spaced = len(self.words) < self.size

    def _of_words(self, rows: np.ndarray) -> np.ndarray:
        return rows[self.words] if self.spaced else rows

    @cached
    def spellings(self) -> np.ndarray:
        """Each word's ORTH and NORM."""
        return self._of_words(token_columns(self.docs, [ORTH, NORM])[0])

    @cached
    def after_blank(self) -> np.ndarray:
        """Whether each word opens its Doc or follows a blank line."""
        after = np.zeros(len(self.words) + 1, dtype=bool)
        after[self.first_words] = True
        if self.spaced:
            blanks = []
            for token in self._table[:, 0].nonzero()[0].tolist():
                owner = bisect_right(self.offsets, token) - 1
                if BLANK_LINE.search(self.docs[owner][token - self.offsets[owner]].text):
                    blanks.append(token)
            after[self.words.searchsorted(blanks)] = True
        return after[:-1]

    @cached
    def bounds(self) -> np.ndarray:
        """Give where each sentence starts in `words`, and then the number of words."""
        if self._bounds is not None:
            return self._bounds
        orths, is_punct = self._of_words(token_columns(self.docs, [ORTH, IS_PUNCT])[0]).T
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
            yield bisect_right(self.offsets, start) - 1, start, end

    def gather(self, rows: Sequence[np.ndarray]) -> np.ndarray:
        """Turn a row for each token, Doc by Doc, into a row for each word."""
        return self._of_words(rows[0] if len(rows) == 1 else np.concatenate(rows))

    def scatter(self, rows: np.ndarray) -> list[np.ndarray]:
        """Undo `gather`, with zeros for whitespace."""
        if self.spaced:
            padded = np.zeros((self.size, *rows.shape[1:]), dtype=rows.dtype)
            padded[self.words] = rows
            rows = padded
        return self.split(rows)

    def split(self, rows: np.ndarray) -> list[np.ndarray]:
        """A row for each token, Doc by Doc."""
        return [rows[start:end] for start, end in zip(self.offsets, self.offsets[1:])]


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
