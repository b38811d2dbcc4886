"""Averaged MIRA for reranking the n best, as in Le Roux, Favre, Nasr and Mirroshandel (2012)."""

import random
from collections import defaultdict
from collections.abc import Sequence

from .frame_statistics import Features
from .tree_features import weigh

Option = tuple[float, Features, float]  # score, features and errors, less those of the best tree
UNCHANGED: Option = 0.0, {}, 0.0
MIN_WEIGHT = 1e-3


def train(
    lists: Sequence[Sequence[Option]], epochs: int = 4, max_step: float = 0.02
) -> dict[str, float]:
    """Weights from each sentence's options.

    An update is the smallest that puts the oracle ahead of the prediction by the difference in
    their errors, capped at `max_step`. The parser's own score keeps the weight 1.
    """
    weights: dict[str, float] = defaultdict(float)
    lagged: dict[str, float] = defaultdict(float)  # updates times their step, for the average
    order, step = [options for options in lists if options] * epochs, 0
    random.Random(0).shuffle(order)
    for step, options in enumerate(order, 1):
        scored = [
            (score + weigh(features, weights), errors, features)
            for score, features, errors in (UNCHANGED, *options)
        ]
        oracle = max(scored, key=lambda item: (-item[1], item[0]))
        predicted = max(scored, key=lambda item: item[0])
        if predicted[1] <= oracle[1]:
            continue
        change = defaultdict(float, oracle[2])
        for key, value in predicted[2].items():
            change[key] -= value
        if norm := sum(value * value for value in change.values()):
            violation = predicted[1] - oracle[1] + predicted[0] - oracle[0]
            size = min(max_step, violation / norm)
            for key, value in change.items():
                weights[key] += size * value
                lagged[key] += size * value * step
    averaged = {key: value - lagged[key] / (step + 1) for key, value in weights.items()}
    return {key: round(value, 4) for key, value in averaged.items() if abs(value) >= MIN_WEIGHT}
