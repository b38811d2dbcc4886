"""Building a thesaurus from syntactic contexts: PMI weights, cosines, average-link clusters."""

import zlib
from array import array
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any

import numpy as np

from .building import least_count
from .counts import COUNT, Row
from .thesaurus import Section

NOUNS, VERBS = "N", "V"
KEPT_NEIGHBOURS = 8
MAX_LEMMAS = 10_000  # of each group, the commonest; clustering takes their square in memory
MAX_ROWS = 5_000_000  # of harvested paths
BLOCK = 512  # lemmas compared with all the others at a time
# The paper kept lemmas with 1,000 contexts in 475M words. That scales to almost none on a small
# corpus, so the floor falls with the square root of the size.
PAPER_FLOOR, PAPER_WORDS, MIN_FLOOR = 1000, 475e6, 5


def frequency_floor(words: int) -> int:
    return max(MIN_FLOOR, round(PAPER_FLOOR * (words / PAPER_WORDS) ** 0.5))


def contexts(rows: Iterable[Row]) -> Iterator[tuple[str, str, str, int]]:
    """From harvested paths to (group, lemma, context, count), as in the paper's 4.3.2.

    A noun has a context for every path it is at either end of. A verb has those it governs, once
    with the other word and once without.
    """
    for path, governor, dependent, count in rows:
        above, _, below = path.split(" ")
        if above in (NOUNS, VERBS):
            yield above, governor, f"{path} > {dependent}", count
        if above == VERBS:
            yield above, governor, f"{path} >", count
        if below == NOUNS:
            yield below, dependent, f"{path} < {governor}", count


def context_matrices(read: Callable[[], Iterable[Row]]) -> dict[str, tuple[list[str], Any]]:
    """For each group: its commonest lemmas, and their sparse counts by context.

    The rows are `read` twice. Past MAX_ROWS, the rarest are left out.
    """
    from scipy.sparse import csr_matrix

    totals: dict[str, Counter[str]] = {NOUNS: Counter(), VERBS: Counter()}

    def surveyed() -> Iterator[int]:
        for path, governor, dependent, count in read():
            above, _, below = path.split(" ")
            if above in totals:
                totals[above][governor] += 2 * count if above == VERBS else count
            if below == NOUNS:
                totals[below][dependent] += count
            yield count

    least, tables = least_count(surveyed(), MAX_ROWS), {}
    for group, own in totals.items():
        common = islice((lemma for lemma, _ in own.most_common() if lemma[:1] != "<"), MAX_LEMMAS)
        tables[group] = (
            {lemma: i for i, lemma in enumerate(common)},
            array("i"),
            array("I"),
            array("f"),
        )
        own.clear()
    for group, lemma, context, count in contexts(row for row in read() if row[COUNT] >= least):
        lemmas, rows, columns, counts = tables[group]
        if lemma in lemmas:
            rows.append(lemmas[lemma])
            columns.append(zlib.crc32(context.encode()))  # a rare clash only adds a little noise
            counts.append(count)
    result = {}
    for group, (lemmas, rows, columns, counts) in tables.items():
        if rows:
            seen, places = np.unique(np.asarray(columns), return_inverse=True)
            cells = np.asarray(counts), (np.asarray(rows), places)
            result[group] = list(lemmas), csr_matrix(cells, (len(lemmas), len(seen)))
    return result


def pmi_vectors(counts: Any) -> Any:
    """Unit rows of PMI weights (equation 9), so that their products are cosines (equation 10)."""
    cells = counts.tocoo()
    by_lemma, by_context = (np.asarray(counts.sum(axis=axis)).ravel() for axis in (1, 0))
    weights = np.log(cells.data * (by_lemma.sum() / by_lemma[cells.row]) / by_context[cells.col])
    norms = np.sqrt(np.bincount(cells.row, weights**2, counts.shape[0]))
    cells.data = (weights / np.maximum(norms, 1e-9)[cells.row]).astype(np.float32)
    return cells.tocsr()


def build_section(
    lemmas: list[str], counts: Any, floor: int, ratio: float | None
) -> Section | None:
    """The lemmas with at least `floor` contexts; with `ratio` (z), in that many clusters each."""
    totals = np.asarray(counts.sum(axis=1)).ravel()
    kept = np.argsort(-totals, kind="stable")[: min((totals >= floor).sum(), MAX_LEMMAS)]
    n, k = len(kept), min(KEPT_NEIGHBOURS, len(kept) - 1)
    if n < 2:
        return None
    vectors = pmi_vectors(counts[kept])
    transposed = vectors.T.tocsr()
    neighbours, similarities = np.empty((n, k), np.uint16), np.empty((n, k), np.float16)
    distances, filled = np.empty(n * (n - 1) // 2 if ratio else 0), 0
    for start in range(0, n, BLOCK):
        block = (vectors[start : start + BLOCK] @ transposed).toarray()
        own = np.arange(len(block))
        for i in own.tolist() if ratio else ():
            row = np.maximum(1 - block[i, start + i + 1 :], 0)
            distances[filled : (filled := filled + len(row))] = row
        block[own, own + start] = -np.inf
        best = np.argpartition(-block, k - 1, axis=1)[:, :k]
        best = best[own[:, None], np.argsort(-block[own[:, None], best], axis=1, kind="stable")]
        neighbours[start : start + BLOCK] = best
        similarities[start : start + BLOCK] = block[own[:, None], best]
    clusters = None
    if ratio:
        from scipy.cluster.hierarchy import fcluster, linkage

        tree = linkage(distances, "average")
        clusters = fcluster(tree, max(round(ratio * n), 1), "maxclust").astype(np.int32)
    return Section([lemmas[i] for i in kept], neighbours, similarities, clusters)
