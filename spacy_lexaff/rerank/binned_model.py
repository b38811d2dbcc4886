"""The feature-based method of Mirroshandel, Nasr and Le Roux (2012), section 5.3."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from .affinities import Affinities
from .candidates import Candidates
from .explaining.arcs import ReasonKind
from .features import FeatureInput, feature_group


def affinity_scores(rows: Candidates, affinities: Affinities, smoothing: bool) -> np.ndarray:
    scores, (known, found) = np.zeros(len(rows.arc)), rows.known()
    scores[known] = affinities.scores(found, smoothing)
    return scores


def bin_edges(scores: np.ndarray, bins: int, binning: str) -> list[float]:
    """The inner edges of equal-width or equal-frequency bins."""
    steps = np.linspace(0, 1, bins + 1)[1:-1]
    if binning == "equal-frequency":
        return np.unique(np.quantile(scores, steps)).tolist()
    return (scores.min() + steps * (scores.max() - scores.min())).tolist()


@dataclass
class BinnedModel:
    """Each configuration's affinity scores fall into bins, and each bin has a linear weight."""

    edges: dict[str, list[float]]
    smoothing: bool
    weights: dict[str, Any]

    @property
    def labels(self) -> list[str]:
        """No label has an indicator."""
        return []

    @property
    def kinds(self) -> dict[str, ReasonKind]:
        columns = list(range(len(self.weights["linear"])))
        return {"pair": ReasonKind(columns, feature_group("association").wording)}

    def features(self, batch: FeatureInput) -> np.ndarray:
        """Give an indicator for each configuration and bin."""
        candidates = batch.candidates
        scores = affinity_scores(candidates, batch.affinities, self.smoothing)
        sizes = [len(cuts) + 1 for cuts in self.edges.values()]
        starts = dict(zip(self.edges, np.cumsum([0, *sizes]).tolist()))
        matrix = np.zeros((len(scores), sum(sizes)), np.float32)
        for i, (found, score) in enumerate(zip(candidates.occurrences, scores.tolist())):
            if found and score and (name := found.configuration) in self.edges:
                matrix[i, starts[name] + sum(score > cut for cut in self.edges[name])] = 1
        return matrix

    def bonuses(self, features: np.ndarray, scale: float = 1.0) -> np.ndarray:
        return scale * (features @ self.weights["linear"])
