"""The learned reranker's model: a small network from an arc's features to a bonus."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from .explaining.arcs import ReasonKind
from .features import FeatureInput, feature_group, feature_rows


@dataclass
class LearnedModel:
    """The bonus is linear in the features, plus one hidden layer.

    `widths` names the feature groups in the order of the weights, each with its number of
    columns. `labels` are the labels that have an indicator.
    """

    widths: dict[str, int]
    labels: list[str]
    weights: dict[str, Any]

    def __post_init__(self) -> None:
        if self.weights and sum(self.widths.values()) != len(self.weights["linear"]):
            raise ValueError("its features do not fit its weights")
        for name in self.widths:
            feature_group(name)

    def __reduce__(self) -> tuple:
        return LearnedModel, (self.widths, self.labels, self.weights)

    @cached_property
    def groups(self) -> list:
        return [(feature_group(name), width) for name, width in self.widths.items()]

    @property
    def voters(self) -> int:
        return self.widths.get("votes", 0) // 2

    @property
    def smoothing(self) -> bool:
        """Whether explanations can cite the counts of a word's neighbours."""
        return "neighbours" in self.widths

    @cached_property
    def kinds(self) -> dict[str, ReasonKind]:
        kinds, start = dict[str, ReasonKind](), 0
        for group, width in self.groups:
            kind = kinds.setdefault(group.kind, ReasonKind([], group.wording))
            kind.columns.extend(range(start, start := start + width))
        return kinds

    def features(self, batch: FeatureInput) -> np.ndarray:
        return feature_rows(batch, self.groups)

    def bonuses(self, features: np.ndarray, scale: float = 1.0) -> np.ndarray:
        weights = self.weights
        hidden = np.tanh(features @ weights["inner"] + weights["bias"])
        return scale * (features @ weights["linear"] + hidden @ weights["outer"])
