"""Choosing the arcs of a Forest, so that they always make at least one tree."""

import numpy as np

from ._chart import Chart
from ._prune import list_arcs, list_siblings, select_heads
from .records import NO_SIBLINGS


def _add_best_tree(scores: np.ndarray, keep: np.ndarray, offered: np.ndarray) -> None:
    """Keep also the best tree of the `offered` arcs, if they make one."""
    arcs = list_arcs(scores, offered)
    chart = Chart(len(scores), arcs, NO_SIBLINGS)
    if chart.has_tree:
        tree = arcs[chart.best()[0]]
        keep[tree["dep"], tree["head"]] = 1


def prune(
    scores: np.ndarray, margin: float, max_heads: int, known: np.ndarray | None = None
) -> tuple[np.ndarray, np.ndarray]:
    """The unlabelled arcs worth keeping, and their sibling pairs, not yet scored.

    `scores[dep, head]` is finite, with root scores on the diagonal. A word keeps up to
    `max_heads` heads within `margin` of its best. With `known` heads (-1 for unknown), some
    tree that has them is kept too.
    """
    n = len(scores)
    keep = select_heads(scores, margin, max_heads)
    arcs = list_arcs(scores, keep)
    if not Chart(n, arcs, NO_SIBLINGS).has_tree:
        wider = select_heads(scores, np.inf, 3 * max_heads) | keep
        wider[np.arange(n), np.maximum(np.arange(n) - 1, 0)] = 1  # a chain is always a tree
        _add_best_tree(scores, keep, wider)
        arcs = list_arcs(scores, keep)
    # Last, so that training sees every tree that prediction could choose.
    if known is not None:
        deps = np.flatnonzero(known >= 0)
        keep[deps, known[deps]] = 1
        if 0 < len(deps) < n:
            fits = (known[:, None] == np.arange(n)) | (known[:, None] < 0)
            _add_best_tree(scores, keep, fits.view(np.uint8))
        arcs = list_arcs(scores, keep)
    return arcs, list_siblings(keep)
