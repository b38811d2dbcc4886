"""Choosing the arcs of a Forest, so that they always make at least one tree."""

import numpy as np

from ._chart import Chart
from ._prune import list_arcs, list_siblings, select_heads
from .records import NO_SIBLINGS


def prune(
    scores: np.ndarray, margin: float, max_heads: int, known: np.ndarray | None = None
) -> tuple[np.ndarray, np.ndarray]:
    """The unlabelled arcs worth keeping, and their sibling pairs, not yet scored.

    `scores[dep, head]` is finite, with root scores on the diagonal. A word keeps up to
    `max_heads` heads within `margin` of its best, and its `known` head unless that is -1.
    """
    n = len(scores)
    keep = select_heads(scores, margin, max_heads)
    if known is not None:
        deps = np.flatnonzero(known >= 0)
        keep[deps, known[deps]] = 1
    arcs = list_arcs(scores, keep)
    if not Chart(n, arcs, NO_SIBLINGS).has_tree:
        # Borrow the best tree of a wider choice. The chain of neighbours guarantees there is one.
        wider = select_heads(scores, np.inf, 3 * max_heads) | keep
        wider[np.arange(n), np.maximum(np.arange(n) - 1, 0)] = 1
        spare = list_arcs(scores, wider)
        tree = spare[Chart(n, spare, NO_SIBLINGS).best()[0]]
        keep[tree["dep"], tree["head"]] = 1
        arcs = list_arcs(scores, keep)
    return arcs, list_siblings(keep)
