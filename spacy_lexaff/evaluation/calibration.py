"""Setting the parser's temperature, so that its probabilities mean what they say."""

from collections.abc import Sequence

import numpy as np

from ..trees.forest import Forest
from ..trees.records import GoldTree

TEMPERATURES = np.round(np.arange(0.8, 3.01, 0.05), 2)
BINS = 10


def reliability(probs: np.ndarray, right: np.ndarray) -> tuple[float, list[dict[str, float]]]:
    """The expected calibration error, and each equal-width bin's size, confidence and accuracy."""
    places = np.minimum((probs * BINS).astype(int), BINS - 1)
    bins = [
        {
            "words": int(m.sum()),
            "confidence": float(probs[m].mean()),
            "accuracy": float(right[m].mean()),
        }
        for m in (places == place for place in np.unique(places))
    ]
    error = sum(row["words"] * abs(row["confidence"] - row["accuracy"]) for row in bins)
    return error / max(len(probs), 1), bins


def best_temperature(forests: Sequence[Forest], golds: Sequence[GoldTree]) -> float:
    """Find the divisor of the scores that gives the chosen heads the lowest calibration error."""
    right = np.concatenate([np.equal(f.best.heads, gold[0]) for f, gold in zip(forests, golds)])

    def error(temperature: float) -> float:
        probs = np.concatenate([forest.scaled(1 / temperature).confidence for forest in forests])
        return reliability(probs, right)[0]

    rough = min(TEMPERATURES[::5], key=error)
    return float(min(TEMPERATURES[np.abs(TEMPERATURES - rough) < 0.25], key=error))
