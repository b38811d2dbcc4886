"""Converting a reranker of format version 1, whose weights had no names for their columns."""

from typing import Any

import numpy as np

# The first 30 columns, which were then repeated less their means.
RELATIVE = 30
FIXED_COLUMNS = {
    "association": [*range(8), 10],
    "governor_valence": [8, 11, 13],
    "dependent_valence": [9, 12, 14],
    "factors": [15],
    "agreement": [16, 17],
    "likeness": [*range(18, 23)],
    "surroundings": [*range(23, 27)],
    "parser_odds": [27],
    "distance": [28, 29],
}


def _learned(
    groups: list[str], labels: list[str], voters: int, weights: Any, **unused: Any
) -> dict:
    columns = {
        name: [*own, *(RELATIVE + column for column in own)]
        for name, own in FIXED_COLUMNS.items()
        if name != "factors" or name in groups
    }
    later = {
        "label": len(labels),
        "likeness_by_label": 5 * min(len(labels), 8),
        "neighbours": 3 if "neighbours" in groups else 0,
        "votes": 2 * voters,
    }
    start = 2 * RELATIVE
    rules = len(weights["linear"]) - start - sum(later.values())
    for name, width in {"configuration": rules, **later}.items():
        columns[name] = list(range(start, start := start + width))
    order = np.array([column for own in columns.values() for column in own])
    return {
        "widths": {name: len(own) for name, own in columns.items() if own},
        "labels": labels,
        "weights": weights | {name: weights[name][order] for name in ("linear", "inner")},
    }


def _binned(edges: dict, weights: Any, smoothing: bool = False, **unused: Any) -> dict:
    return {"edges": edges, "smoothing": smoothing, "weights": {"linear": weights["linear"]}}


def upgrade(state: dict[str, Any]) -> dict[str, Any]:
    binned = dict(state["models"])
    learned = binned.pop("learned", None)
    return {
        "lexicon": state["lexicon"],
        "learned": learned and _learned(**learned),
        "binned": {binning: _binned(**model) for binning, model in binned.items()},
    }
