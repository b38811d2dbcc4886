"""All single-root trees over some arcs, crossing or not: a first-order twin of the Chart."""

import heapq
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import count, islice

import numpy as np

from ..util.caching import cached
from ._chart import Chart
from ._spanning import best_spanning

SAMPLE = 200  # trees that stand for all, where the exact sums lose their precision


class SpanningChart:
    """The best tree is Chu, Liu and Edmonds', the next best are Lawler's partition over it, and
    the marginals come from the matrix-tree theorem (Koo et al., 2007)."""

    def __init__(self, n: int, arcs: np.ndarray, siblings: np.ndarray) -> None:
        """The `siblings` count for nothing."""
        self.n, self.arcs, self.siblings = n, arcs, siblings
        self.scores = arcs["score"].astype(np.float64)
        self.deps = arcs["dep"].astype(np.intp)

    @cached
    def _picks(self) -> np.ndarray | None:
        return best_spanning(self.n, self.arcs, self.scores)

    @property
    def has_tree(self) -> bool:
        return self._picks is not None

    def best(self) -> tuple[np.ndarray, float]:
        if self._picks is None:
            raise ValueError("These arcs make no tree.")
        return self._picks, float(self.scores[self._picks].sum())

    def shifted(
        self, indices: Iterable[int], amounts: Iterable[float]
    ) -> tuple[np.ndarray, "SpanningChart"]:
        arcs = self.arcs.copy()
        for index, amount in zip(indices, amounts):
            arcs["score"][index] += amount
        return arcs, SpanningChart(self.n, arcs, self.siblings)

    def find(self, dep: int, head: int, label: int) -> int:
        arcs = self.arcs
        fits = (self.deps == dep) & (arcs["head"] == head) & (arcs["label"] == label)
        return int(next(iter(np.flatnonzero(fits & (self.scores > -np.inf))), -1))

    def _peaks(self, scores: np.ndarray) -> np.ndarray:
        peaks = np.full(self.n, -np.inf)
        np.maximum.at(peaks, self.deps, scores)
        return peaks

    def _trees(self) -> Iterator[np.ndarray]:
        """A waiting entry is a tree, or the trees that first leave its picks at some word. Those
        are searched only once an upper bound on their scores leads the queue."""
        picks, score = self.best()
        order = count()
        queue: list[tuple] = [(-score, next(order), self.scores, picks, None)]
        while queue:
            bound, _, scores, picks, word = heapq.heappop(queue)
            if word is not None:
                others = np.arange(len(scores)) != picks[self.deps]
                scores = np.where((self.deps < word) & others, -np.inf, scores)
                scores[picks[word]] = -np.inf
                if (found := best_spanning(self.n, self.arcs, scores)) is not None:
                    heapq.heappush(queue, (-scores[found].sum(), next(order), scores, found, None))
                continue
            yield picks
            rest = scores.copy()
            rest[picks] = -np.inf
            gains = self._peaks(rest) - scores[picks]
            slack = np.maximum(gains, 0)
            hopes = np.minimum(gains + slack[::-1].cumsum()[::-1] - slack, 0)
            for word in np.flatnonzero(gains > -np.inf).tolist():
                heapq.heappush(queue, (bound - hopes[word], next(order), scores, picks, word))

    def kbest(self, k: int) -> tuple[np.ndarray, np.ndarray]:
        picks = np.array(list(islice(self._trees(), k)), np.int32)
        return picks, self.scores[picks].sum(axis=1)

    def _exact_sums(self) -> tuple[float, np.ndarray]:
        n, deps, heads = self.n, self.deps, self.arcs["head"].astype(np.intp)
        peaks = self._peaks(self.scores)
        weights = np.exp(self.scores - peaks[deps])
        table = np.bincount(heads * n + deps, weights, n * n).reshape(n, n)
        roots = table.diagonal().copy()
        np.fill_diagonal(table, 0)
        laplacian, first = np.diag(table.sum(axis=0)) - table, int(roots.argmax())
        laplacian[first] = roots
        inverse = np.linalg.inv(laplacian)
        inner = (deps != first) * inverse[deps, deps] - (heads != first) * inverse[deps, heads]
        probs = weights * np.where(heads == deps, inverse[deps, first], inner)
        return float(np.linalg.slogdet(laplacian)[1] + peaks.sum()), probs

    def marginals(self) -> tuple[float, np.ndarray, np.ndarray]:
        """The log partition, and the probability of each arc; zeros for the siblings."""
        unused, (_, top) = np.zeros(len(self.siblings)), self.best()
        with suppress(np.linalg.LinAlgError), np.errstate(all="ignore"):
            total, probs = self._exact_sums()
            sums = np.bincount(self.deps, probs, self.n)
            if np.abs(sums - 1).max() < 1e-4 and probs.min() > -1e-4 and total > top - 1e-4:
                return max(total, top), np.clip(probs, 0, 1), unused
        picks, scores = self.kbest(SAMPLE)
        total = float(np.logaddexp.reduce(scores))
        shares = np.exp(scores - total).repeat(self.n)
        return total, np.bincount(picks.ravel(), shares, len(self.arcs)), unused


AnyChart = Chart | SpanningChart


def make_chart(n: int, arcs: np.ndarray, siblings: np.ndarray, crossing: bool) -> AnyChart:
    return (SpanningChart if crossing else Chart)(n, arcs, siblings)
