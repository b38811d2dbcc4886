"""Word vectors from raw text, by which words stand just before and after each word.

Narrow contexts that keep their order group words by their syntax rather than by their topic.
"""

from array import array
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np
from spacy.strings import hash_string

from ...models import static
from ...models.features import table_spelling
from ...util.caching import Memo

OFFSETS = (-2, -1, 1, 2)
CONTEXT_WORDS = 3000  # rarer words count as contexts by their last two letters and their case
MIN_COUNT = 12
SMOOTHING = 0.75  # the power of the contexts' counts, which keeps rare ones from dominating
EDGE = ""  # the word at either end of a line


def _numbered(lines: Iterable[str], split: Callable) -> tuple[list[str], np.ndarray]:
    """The distinct spellings, and the text as their numbers."""
    numbers = {EDGE: 0}

    def read(chunk: str) -> list[int]:
        return [numbers.setdefault(table_spelling(word), len(numbers)) for word in split(chunk)]

    chunks, text = Memo(read, 2_000_000), array("i", [0, 0])
    for line in lines:
        for chunk in line.split():
            text.extend(chunks[chunk])
        text.extend((0, 0))
    return list(numbers), np.frombuffer(text, np.intc)


def _context_classes(words: Sequence[str], order: np.ndarray) -> np.ndarray:
    common = {words[i].lower() for i in order[:CONTEXT_WORDS].tolist()}
    classes: dict[Any, int] = {}
    names = (w.lower() if w.lower() in common else (w[:1].isupper() or w[-2:],) for w in words)
    return np.array([classes.setdefault(name, len(classes)) for name in names], np.int32)


def _positive_pmi(counts: Any) -> Any:
    counts = counts.tocoo()
    rows = np.bincount(counts.row, counts.data)
    columns = np.bincount(counts.col, counts.data) ** SMOOTHING
    expected = rows[counts.row] * columns[counts.col] / columns.sum()
    counts.data = np.maximum(np.log(counts.data / expected), 0).astype(np.float32)
    counts.eliminate_zeros()
    return counts.tocsr()


def context_table(
    lines: Iterable[str], split: Callable[[str], Iterable[str]], size: int, width: int
) -> dict[str, Any]:
    """A word table for the `size` commonest words: a truncated SVD of positive PMI."""
    from scipy.sparse import csr_matrix, diags, hstack
    from scipy.sparse.linalg import norm, svds

    words, text = _numbered(lines, split)
    counts = np.bincount(text)
    order = np.argsort(-counts, kind="stable")
    kept = order[(counts[order] >= MIN_COUNT) & (order > 0)][:size]
    if len(kept) <= 2 * width:
        raise ValueError(
            f"Only {len(kept)} words occur {MIN_COUNT} times in the text: too few for vectors."
        )
    row_of = np.full(len(words), -1, np.int32)
    row_of[kept] = np.arange(len(kept))
    rows, classes = row_of[text], _context_classes(words, order)
    known, shape = rows >= 0, (len(kept), classes.max() + 1)
    ones, contexts = np.ones(known.sum(), np.float32), classes[text]
    parts = [
        _positive_pmi(csr_matrix((ones, (rows[known], np.roll(contexts, -offset)[known])), shape))
        for offset in OFFSETS
    ]
    matrix = hstack(parts, format="csr")
    matrix = diags(1 / np.maximum(norm(matrix, axis=1), 1e-6)).astype(np.float32) @ matrix
    left, strengths, _ = svds(matrix, width, tol=1e-2, random_state=0)
    keys = {hash_string(words[word]): row for row, word in enumerate(kept.tolist())}
    return static.make_table(keys, static.standardized(left * np.sqrt(strengths)))
