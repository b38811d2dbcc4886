"""A sentence's candidate arcs, and the trees that can be read from them."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ..util.caching import cached
from ._chart import Chart, all_marginals, spell
from .lifting import LIFT, find_cycle, lower, plain, true_head
from .spanning import AnyChart, make_chart

MAX_K = 10_000
SURE = 0.99
LONGEST_EXACT = 100  # in words, for `joint_probs`
# How many projective trees are tried for each distinct, valid tree asked for.
SEARCH_FACTOR = 512


class Tree(NamedTuple):
    """A labelled tree. `picks` holds, for each word, the index of its arc in the Forest."""

    heads: list[int]
    labels: list[str]
    score: float
    picks: np.ndarray


@lru_cache(maxsize=64)
def label_arrays(labels: tuple[str, ...]) -> tuple[np.ndarray, np.ndarray]:
    """Each label without its lift mark, and whether it had one."""
    names = np.array([plain(label) for label in labels], dtype=object)
    return names, np.array([LIFT in label for label in labels])


@lru_cache(maxsize=64)
def label_kinds(labels: tuple[str, ...]) -> np.ndarray:
    """A number for each label, the same for those that differ only by subtype or lift mark."""
    return np.unique([plain(label).partition(":")[0] for label in labels], return_inverse=True)[1]


def check_k(k: int) -> None:
    """Refuse a length of n-best list outside the stated limit."""
    if isinstance(k, bool) or not isinstance(k, int | np.integer) or not 1 <= k <= MAX_K:
        raise ValueError(f"The number of parses must be a whole number from 1 to {MAX_K}, not {k}.")


@dataclass(frozen=True, eq=False)
class Forest:
    """Scored arcs and sibling pairs over `n` words. A tree scores the sum of its parts.

    An arc scoring minus infinity is ruled out, and an unlisted sibling pair scores 0. `pins` are
    (dependent, head) pairs imposed after decoding: required arcs that cross others. With
    `crossing`, it holds non-projective trees too, and its sibling pairs count for nothing.
    """

    n: int
    arcs: np.ndarray
    siblings: np.ndarray
    labels: tuple[str, ...]
    pins: tuple[tuple[int, int], ...] = ()
    crossing: bool = False

    @cached
    def chart(self) -> AnyChart:
        return make_chart(self.n, self.arcs, self.siblings, self.crossing)

    def with_chart(self, chart: AnyChart) -> "Forest":
        """Take the chart that has already been built for these arcs."""
        vars(self)["chart"] = chart
        return self

    def release(self) -> None:
        """Free the chart, which is far larger than the Forest. It is rebuilt if more than
        the best tree is needed."""
        if "chart" in vars(self):
            vars(self)["best"] = self.best
            vars(self).pop("chart", None)

    @cached
    def _posterior(self) -> tuple[float, np.ndarray, np.ndarray]:
        return self.chart.marginals()

    @property
    def log_partition(self) -> float:
        return self._posterior[0]

    @property
    def marginals(self) -> np.ndarray:
        """The probability of each entry of `arcs`."""
        return self._posterior[1]

    @property
    def has_tree(self) -> bool:
        return self.chart.has_tree and (not self.pins or bool(self.kbest(1)))

    @cached
    def best(self) -> Tree:
        if self.pins:
            return self.kbest(1)[0]
        return self.read(*self.chart.best())

    def read(self, picks: np.ndarray, score: float = 0.0) -> Tree:
        """The tree made of these arcs, with lifted arcs lowered and pins imposed."""
        (heads,), (labels,), _ = spell(
            self.arcs, np.ascontiguousarray(picks, np.int32), self.labels
        )
        if LIFT in "".join(labels):
            heads, labels = lower(heads, labels)
        for dep, head in self.pins:
            heads[dep] = head
        return Tree(heads, labels, score, picks)

    def kbest(self, k: int) -> list[Tree]:
        """Up to k distinct labelled trees, best first."""
        return list(map(Tree, *self.kbest_columns(k)))

    def kbest_columns(self, k: int, shift: int = 0) -> tuple[Any, ...]:
        """The fields of `kbest`'s trees, a sequence for each, with `shift` added to the heads."""
        check_k(k)
        picks, scores = self.chart.kbest(k)
        heads, labels, used = spell(self.arcs, picks, self.labels, shift)
        if not self.pins and LIFT not in "".join(used):
            return heads, labels, scores.tolist(), picks
        found, *rest = list(zip(*self._distinct(k))) or [()] * 4
        return [[head + shift for head in row] for row in found] if shift else found, *rest

    def _distinct(self, k: int) -> list[Tree]:
        """Lowering can map two projective trees to one, and a pin can close a cycle."""
        found: dict[tuple, Tree] = {}
        seen, asked = 0, k
        while seen < max(k, 8) * SEARCH_FACTOR:
            picks, scores = self.chart.kbest(asked)
            for row in range(seen, len(picks)):
                tree = self.read(picks[row], float(scores[row]))
                if not (self.pins and find_cycle(tree.heads)):
                    found.setdefault((*tree.heads, *tree.labels), tree)
                if len(found) == k:
                    return list(found.values())
            if len(picks) < asked:
                break
            seen, asked = asked, 2 * asked
        return list(found.values())

    @cached
    def true_heads(self) -> np.ndarray:
        """The head of each entry of `arcs`, with lifted ones lowered into the best tree."""
        heads = self.arcs["head"].astype(np.int64)
        for i in label_arrays(self.labels)[1].take(self.arcs["label"]).nonzero()[0].tolist():
            head, dep, label, _ = self.arcs[i].item()
            tree = self.best
            if tree.picks[dep] == i:
                heads[i] = tree.heads[dep]
            else:
                heads[i] = true_head(tree.heads, tree.labels, dep, head, self.labels[label])
        for dep, head in self.pins:
            heads[self.arcs["dep"] == dep] = head
        return heads

    def support(self, n_best: int | None = None) -> np.ndarray:
        """Each arc's share of the `n_best` trees or, without that, its marginal probability."""
        if n_best is None:
            return self.marginals
        picks = self.chart.kbest(n_best)[0]
        return np.bincount(picks.ravel(), minlength=len(self.arcs)) / len(picks)

    def head_support(self, n_best: int | None = None) -> np.ndarray:
        """The `support` for each word's head in the best tree, whatever the label."""
        deps = self.arcs["dep"]
        chosen = self.true_heads == np.asarray(self.best.heads)[deps]
        return np.minimum(np.bincount(deps, self.support(n_best) * chosen, self.n), 1.0)

    @cached
    def confidence(self) -> np.ndarray:
        return self.head_support()

    def arc_confidence(self) -> np.ndarray:
        """The probability of each word's head and label in the best tree, subtypes aside."""
        return np.minimum(self._agreeing(self.best)[1], 1.0)

    def joint_probs(self, tree: Tree, groups: Iterable[Iterable[int]]) -> Iterator[float]:
        """For each group of words, the probability that all have their arcs in `tree`.

        Subtypes of labels do not count. Arcs that are nearly sure are taken as independent, and so
        are all those of a very long sentence, where each group would cost a pass over the chart.
        """
        same, sums = self._agreeing(tree)
        for deps in map(list, groups):
            doubtful = [dep for dep in deps if sums[dep] < SURE]
            if len(doubtful) < 2 or self.n > LONGEST_EXACT:
                yield min(math.prod(sums[dep] for dep in deps), 1.0)
                continue
            is_fixed = np.zeros(self.n, bool)
            is_fixed[doubtful] = True
            rivals = (is_fixed[self.arcs["dep"]] & ~same).nonzero()[0].tolist()
            log_share = self.shifted(rivals, [-np.inf] * len(rivals)).log_partition
            sure = math.prod(sums[dep] for dep in deps if sums[dep] >= SURE)
            yield min(sure * math.exp(log_share - self.log_partition), 1.0)

    def _agreeing(self, tree: Tree) -> tuple[np.ndarray, list[float]]:
        """Mark the arcs that agree with a tree, and sum their probabilities for each word."""
        kinds, deps = label_kinds(self.labels)[self.arcs["label"]], self.arcs["dep"]
        same = (self.true_heads == np.asarray(tree.heads)[deps]) & (
            kinds == kinds[tree.picks][deps]
        )
        same[tree.picks] = True
        return same, np.bincount(deps, self.marginals * same, self.n).tolist()

    def alternatives(self, dep: int) -> list[tuple[int, str, float]]:
        """A word's possible (head, label, probability), likeliest first."""
        probs: dict[tuple[int, str], float] = {}
        for i in np.flatnonzero((self.arcs["dep"] == dep) & (self.marginals > 0)):
            arc = int(self.true_heads[i]), plain(self.labels[self.arcs["label"][i]])
            probs[arc] = min(probs.get(arc, 0.0) + float(self.marginals[i]), 1.0)
        return sorted(((*arc, prob) for arc, prob in probs.items()), key=lambda row: -row[2])

    def find(self, arcs: Iterable[tuple[int, int, str | None]]) -> set[int]:
        """The indices of these (dependent, head, label); -1 for any absent or ruled out."""
        labels = self.labels
        return {
            self.chart.find(dep, head, labels.index(label)) if label in labels else -1
            for dep, head, label in arcs
        }

    def shifted(self, indices: Iterable[int], amounts: Iterable[float]) -> "Forest":
        """A copy with these amounts added to these arcs' scores."""
        arcs, chart = self.chart.shifted(indices, amounts)
        other = Forest(self.n, arcs, self.siblings, self.labels, self.pins, self.crossing)
        return other.with_chart(chart)

    def scaled(self, factor: float) -> "Forest":
        """A copy with every score multiplied by a positive factor: same trees, other odds."""
        arcs, siblings = self.arcs.copy(), self.siblings.copy()
        arcs["score"] *= factor
        siblings["score"] *= factor
        return replace(self, arcs=arcs, siblings=siblings)


def compute_marginals(forests: Iterable[Forest]) -> None:
    """Work out the marginals of many Forests at once, which is quicker."""
    due = [f for f in forests if "_posterior" not in vars(f) and isinstance(f.chart, Chart)]
    for forest, found in zip(due, all_marginals([f.chart for f in due])):  # type: ignore[misc]
        vars(forest)["_posterior"] = found
