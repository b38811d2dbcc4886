"""Choosing the arcs of a Forest, so that they always make at least one tree."""

from contextlib import suppress

import numpy as np

from ._chart import Chart
from ._prune import list_arcs, list_siblings, select_heads
from .records import MAX_EDGES, NO_SIBLINGS, ChartTooLarge

# If a chart would be too large: the heads that a word keeps, and how far away they can be.
NARROWER = (3, 40), (2, 6), (1, 1)
FAR_PENALTY = 1000.0


def _add_best_tree(
    scores: np.ndarray, keep: np.ndarray, offered: np.ndarray, max_edges: int = MAX_EDGES
) -> None:
    """Keep also the best tree of the `offered` arcs, if they make one."""
    arcs = list_arcs(scores, offered)
    chart = Chart(len(scores), arcs, NO_SIBLINGS, max_edges)
    if chart.has_tree:
        tree = arcs[chart.best()[0]]
        keep[tree["dep"], tree["head"]] = 1


def _within(scores: np.ndarray, reach: int) -> np.ndarray:
    places = np.arange(len(scores), dtype=np.int16)
    return np.where(np.abs(places - places[:, None]) > reach, scores - FAR_PENALTY, scores)


def _checked_heads(scores: np.ndarray, margin: float, max_heads: int) -> np.ndarray:
    """Mark each word's best heads, and those of a tree if they make none."""
    n, keep = len(scores), select_heads(scores, margin, max_heads)
    if not Chart(n, list_arcs(scores, keep), NO_SIBLINGS, MAX_EDGES).has_tree:
        wider = select_heads(scores, np.inf, 3 * max_heads) | keep
        wider[np.arange(n), np.maximum(np.arange(n) - 1, 0)] = 1  # a chain is always a tree
        _add_best_tree(scores, keep, wider)
        Chart(n, list_arcs(scores, keep), NO_SIBLINGS, MAX_EDGES)
    return keep


def _bounded_heads(scores: np.ndarray, margin: float, max_heads: int) -> np.ndarray:
    """Keep fewer and nearer heads, until the chart is within its limit."""
    for most, reach in ((max_heads, None), *NARROWER):
        with suppress(ChartTooLarge):
            near = scores if reach is None else _within(scores, reach)
            return _checked_heads(near, margin, min(most, max_heads))
    return np.eye(len(scores), k=-1, dtype=np.uint8) | np.diag(np.arange(len(scores)) == 0)


def prune(
    scores: np.ndarray, margin: float, max_heads: int, known: np.ndarray | None = None
) -> tuple[np.ndarray, np.ndarray]:
    """The unlabelled arcs worth keeping, and their sibling pairs, not yet scored.

    `scores[dep, head]` is finite, with root scores on the diagonal. A word keeps up to
    `max_heads` heads within `margin` of its best. With `known` heads (-1 for unknown), some
    tree that has them is kept too.
    """
    n, keep = len(scores), _bounded_heads(scores, margin, max_heads)
    # Last, so that training sees every tree that prediction could choose.
    if known is not None:
        deps = np.flatnonzero(known >= 0)
        keep[deps, known[deps]] = 1
        if 0 < len(deps) < n:
            fits = (known[:, None] == np.arange(n)) | (known[:, None] < 0)
            _add_best_tree(scores, keep, fits.view(np.uint8), max_edges=0)
    return list_arcs(scores, keep), list_siblings(keep)
