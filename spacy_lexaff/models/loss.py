"""Losses. A target of -1 is unknown, and teaches nothing."""

from typing import NamedTuple

import numpy as np

from ..trees.loss import tree_loss
from ..trees.records import NO_SIBLINGS
from ..trees.spanning import AnyChart, make_chart
from .dense import softmax
from .parser import Gradient, Scores


class Odds(NamedTuple):
    """A teacher's probabilities for each word: of its heads, counted within the sentence, and
    of the labels of its known arc. A word of which the teacher is sure has zeros."""

    heads: np.ndarray
    labels: np.ndarray


def cross_entropy(logits: np.ndarray, targets: np.ndarray) -> tuple[float, np.ndarray]:
    """The summed loss and its gradient."""
    gradient = softmax(logits)
    known = np.flatnonzero(targets >= 0)
    loss = -np.log(gradient[known, targets[known]] + 1e-30).sum()
    gradient[known, targets[known]] -= 1
    gradient[targets < 0] = 0
    return float(loss), gradient


def soften(gradient: np.ndarray, targets: np.ndarray, odds: np.ndarray) -> None:
    """Turn `cross_entropy`'s gradient into the one for the rows of `odds` that are not empty."""
    totals = odds.sum(axis=1)
    rows = np.flatnonzero((totals > 0) & (targets >= 0))
    gradient[rows, targets[rows]] += 1
    gradient[rows] -= odds[rows] / totals[rows, None]


def _taught_trees(
    arcs: np.ndarray, siblings: np.ndarray, known: np.ndarray, odds: np.ndarray, crossing: bool
) -> AnyChart:
    """These arcs' trees, each as likely as the product of the teacher's odds for its heads."""
    odds = odds.copy()
    words = np.arange(len(known))
    odds[words, known] = np.maximum(odds[words, known], np.where(odds.any(axis=1), 0.01, 1))
    arcs, siblings = arcs.copy(), siblings.copy()
    with np.errstate(divide="ignore"):
        arcs["score"], siblings["score"] = np.log(odds[arcs["dep"], arcs["head"]]), 0
    return make_chart(len(known), arcs, siblings, crossing)


def _steer_unannotated(
    dense: np.ndarray,
    arcs: np.ndarray,
    known: np.ndarray,
    wrong: np.ndarray,
    gradient: np.ndarray,
    crossing: bool,
) -> float:
    """Head selection for unannotated words: any head that fits the known arcs is right.

    Without it, pruning could learn to keep only heads that cross those arcs.
    """
    fitting = arcs[~wrong]
    fitting["score"] = 0
    chart = make_chart(len(dense), fitting, NO_SIBLINGS, crossing)
    if not chart.has_tree:
        return 0.0
    fitting, free = fitting[chart.marginals()[1] > 0], known < 0
    allowed = np.full_like(dense, -np.inf)
    allowed[fitting["dep"], fitting["head"]] = dense[fitting["dep"], fitting["head"]]
    gradient[free] = softmax(dense[free]) - softmax(allowed[free])
    totals = [np.logaddexp.reduce(rows[free], axis=1).sum() for rows in (dense, allowed)]
    return float(totals[0] - totals[1])


def parser_loss(
    scores: Scores,
    heads: np.ndarray,
    labels: np.ndarray,
    odds: Odds | None = None,
    crossing: bool = False,
) -> tuple[float, Gradient]:
    """The mean loss per word: the second-order tree loss, the labels, and head selection.

    The tree loss sees only the arcs that pruning kept. Head selection sees them all, and so
    teaches the pruner. With a teacher's `odds`, the gradient is that of the cross-entropy with
    them, while the loss that is reported stays that of its best tree.
    """
    scale = np.float32(1 / len(heads))
    total, d_labels = cross_entropy(scores.labels, labels)
    if odds:
        soften(d_labels, labels, odds.labels)
    d_dense, d_siblings, start = [], [], 0
    for dense, arcs, siblings in zip(scores.dense, scores.arcs, scores.siblings):
        known = heads[start : start + len(dense)]
        start += len(dense)
        local, gradient = cross_entropy(dense, known)
        wanted = known[arcs["dep"]]
        wrong = (wanted >= 0) & (wanted != arcs["head"])
        if 0 < (known < 0).sum() < len(known):
            local += _steer_unannotated(dense, arcs, known, wrong, gradient, crossing)
        chart, taught = make_chart(len(dense), arcs, siblings, crossing), None
        if odds and (known >= 0).all():
            if (own := odds.heads[start - len(dense) : start, : len(dense)]).any():
                soften(gradient, known, own)
                taught = _taught_trees(arcs, siblings, known, own, crossing)
        loss, d_arcs, d_pairs = tree_loss(chart, wrong, taught)
        gradient[arcs["dep"], arcs["head"]] += d_arcs
        d_dense.append(gradient * (scale / 2))
        d_siblings.append(d_pairs)
        total += (local + loss) / 2
    d_flat = np.concatenate(d_siblings).astype(np.float32) * (scale / 2)
    return float(total * scale), Gradient(d_dense, d_flat, d_labels * scale)
