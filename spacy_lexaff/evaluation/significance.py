"""Whether one system's gain over another could be chance. The unit is the sentence."""

import numpy as np

from .parsed_dev_set import percent

ROUNDS = 5000


def compare(before: np.ndarray, after: np.ndarray) -> dict[str, float]:
    """From each sentence's (hits, total) under two systems: the gain in points, the share of
    errors removed, a 95% bootstrap interval, and a two-sided paired randomization test."""
    (old_hits, totals), (new_hits, _) = before.T, after.T
    rng, changes = np.random.default_rng(0), new_hits - old_hits
    moved = changes[changes != 0]
    flipped = np.array([abs(moved @ rng.choice([-1, 1], len(moved))) for _ in range(ROUNDS)])
    samples = (rng.integers(len(changes), size=len(changes)) for _ in range(ROUNDS))
    low, high = np.percentile(
        [percent(changes[s].sum(), totals[s].sum()) for s in samples], [2.5, 97.5]
    )
    return {
        "gain": percent(changes.sum(), totals.sum()),
        "low": float(low),
        "high": float(high),
        "p": float((1 + (flipped >= abs(moved.sum()) - 1e-9).sum()) / (1 + ROUNDS)),
        "error_reduction": percent(changes.sum(), totals.sum() - old_hits.sum()),
    }
