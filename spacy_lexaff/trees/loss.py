"""The second-order tree loss, for full or partial annotation."""

from itertools import repeat

import numpy as np

from .spanning import AnyChart


def tree_loss(
    chart: AnyChart, wrong: np.ndarray, taught: AnyChart | None = None
) -> tuple[float, np.ndarray, np.ndarray]:
    """Minus the log probability of the trees without a `wrong` arc, and its two gradients.

    Where the other arcs make no tree, the loss is zero. A `taught` Chart over the same parts gives
    the distribution that the gradients lead to instead.
    """
    total, d_arcs, d_siblings = chart.marginals()
    gold = chart.shifted(wrong.nonzero()[0].tolist(), repeat(-np.inf))[1]
    if not gold.has_tree:
        return 0.0, 0 * d_arcs, 0 * d_siblings
    gold_total, gold_arcs, gold_siblings = gold.marginals()
    if taught is not None and taught.has_tree:
        _, gold_arcs, gold_siblings = taught.marginals()
    return total - gold_total, d_arcs - gold_arcs, d_siblings - gold_siblings
