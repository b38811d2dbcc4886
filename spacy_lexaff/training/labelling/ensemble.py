"""Several parsers as one teacher, whose Forests hold the mean of their probabilities."""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from ...trees.forest import Forest
from ...trees.records import ARC, NO_SIBLINGS

FLOOR = 1e-3  # less likely arcs are dropped, unless a member's best tree has them


def mean_forest(forests: Sequence[Forest], weights: Sequence[float] | None = None) -> Forest:
    """A first-order Forest whose arcs score the logarithm of their mean probability."""
    n, labels = forests[0].n, tuple(dict.fromkeys(chain(*(forest.labels for forest in forests))))
    ids, weights = {label: i for i, label in enumerate(labels)}, weights or [1.0] * len(forests)
    keys, probs = [], []
    for forest, weight in zip(forests, weights, strict=True):
        kept = forest.marginals >= FLOOR
        kept[forest.best.picks] = True
        arcs, renumbered = forest.arcs.compress(kept), np.array([ids[x] for x in forest.labels])
        pairs = arcs["dep"].astype(np.int64) * n + arcs["head"]
        keys.append(pairs * len(labels) + renumbered[arcs["label"]])
        probs.append(forest.marginals[kept] * weight)
    distinct, inverse = np.unique(np.concatenate(keys), return_inverse=True)
    arcs = np.empty(len(distinct), ARC)
    arcs["dep"], arcs["head"], arcs["label"] = np.unravel_index(distinct, (n, n, len(labels)))
    arcs["score"] = np.log(np.bincount(inverse, np.concatenate(probs)) / sum(weights) + 1e-12)
    return Forest(n, arcs, NO_SIBLINGS, labels, (), any(forest.crossing for forest in forests))
