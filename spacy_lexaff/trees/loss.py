"""The second-order tree loss, for full or partial annotation."""

import numpy as np

from ._chart import Chart


def tree_loss(
    n: int, arcs: np.ndarray, siblings: np.ndarray, wrong: np.ndarray
) -> tuple[float, np.ndarray, np.ndarray]:
    """Minus the log probability of the trees without a `wrong` arc, and its two gradients.

    Where the other arcs make no tree, the loss is zero.
    """
    allowed = arcs.copy()
    allowed["score"][wrong] = -np.inf
    gold = Chart(n, allowed, siblings)
    if not gold.has_tree:
        return 0.0, np.zeros(len(arcs)), np.zeros(len(siblings))
    total, d_arcs, d_siblings = Chart(n, arcs, siblings).marginals()
    gold_total, gold_arcs, gold_siblings = gold.marginals()
    return total - gold_total, d_arcs - gold_arcs, d_siblings - gold_siblings
