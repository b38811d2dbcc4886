"""Association measures over arrays of counts: the pair's, each word's, and the relation's."""

import numpy as np

PRIOR = 0.5  # added to observed and expected counts, so that rare pairs score near zero


def affinity(pair: np.ndarray, governor: np.ndarray, dependent: np.ndarray) -> np.ndarray:
    """The 2012 score: the mean of the pair's share of either word's count, from 0 to 1."""
    return (pair / np.maximum(governor, 1) + pair / np.maximum(dependent, 1)) / 2


def log_ratio(observed: np.ndarray, expected: np.ndarray) -> np.ndarray:
    """Smoothed pointwise mutual information."""
    return np.log((observed + PRIOR) / (expected + PRIOR))


def measures(
    pair: np.ndarray, governor: np.ndarray, dependent: np.ndarray, total: np.ndarray
) -> dict[str, np.ndarray]:
    """Every measure by name. The test statistics are negative for pairs rarer than chance."""
    total = np.maximum(total, 1)
    cells = np.stack([pair, governor - pair, dependent - pair, total - governor - dependent + pair])
    rows = np.stack([governor, governor, total - governor, total - governor])
    columns = np.stack([dependent, total - dependent, dependent, total - dependent])
    expected = np.maximum(rows * columns / total, 1e-9)
    excess = pair - expected[0]
    sign = np.sign(excess)
    return {
        "frequency": pair,
        "affinity": affinity(pair, governor, dependent),
        "pmi": log_ratio(pair, expected[0]),
        "llr": sign * 2 * np.abs((cells * np.log(np.maximum(cells, 1e-9) / expected)).sum(axis=0)),
        "chi2": sign * ((cells - expected) ** 2 / expected).sum(axis=0),
        "t": excess / np.sqrt(np.maximum(pair, 1)),
        "z": excess / np.sqrt(expected[0]),
    }
