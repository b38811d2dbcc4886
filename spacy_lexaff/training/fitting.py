"""Training the reranker's weights on parses with real errors."""

from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np

from ..evaluation.parsed_dev_set import ParsedDevSet
from ..rerank.affinities import Affinities
from ..rerank.binned_model import BinnedModel, affinity_scores, bin_edges
from ..rerank.candidates import Candidates, find_candidates
from ..rerank.features import FeatureInput, feature_widths
from ..rerank.learned_model import LearnedModel
from .bonus_network import fit_weights

HIDDEN = 32
LABELS = 20  # the commonest have indicators of their own
MIN_BINNED = 30  # a configuration with fewer scored candidates gets no bins


def _common_labels(candidates: Candidates) -> list[str]:
    """List the labels that the candidates have most, commonest first."""
    seen = Counter[str]()
    for number, arc in zip(candidates.sentence.tolist(), candidates.arc.tolist()):
        forest = candidates.inputs[number].forest
        seen[forest.labels[forest.arcs["label"][arc]]] += 1
    return [label for label, _ in seen.most_common(LABELS)]


def fit_learned(
    dev_set: ParsedDevSet, affinities: Affinities, optional: Sequence[str], hidden: int = HIDDEN
) -> LearnedModel | None:
    """Fit a model with these `optional` feature groups. None means that no arc is in doubt."""
    if not (candidates := find_candidates(dev_set.inputs)):
        return None
    labels = _common_labels(candidates)
    batch = FeatureInput(candidates, affinities, labels)
    widths = feature_widths(batch, optional)
    features = LearnedModel(widths, labels, {}).features(batch)
    return LearnedModel(widths, labels, fit_weights(features, candidates, dev_set, hidden))


def fit_binned(
    dev_set: ParsedDevSet, affinities: Affinities, bins: int, binning: str, smoothing: bool = False
) -> BinnedModel | None:
    """The feature-based method. None if the lexicon scores too few of the arcs."""
    rows, seen = find_candidates(dev_set.inputs), defaultdict(list)
    if not rows:
        return None
    for found, score in zip(
        rows.occurrences, affinity_scores(rows, affinities, smoothing).tolist()
    ):
        if found and score:
            seen[found.configuration].append(score)
    edges = {
        name: bin_edges(np.array(scores), bins, binning)
        for name, scores in seen.items()
        if len(scores) >= MIN_BINNED
    }
    if not edges:
        return None
    features = BinnedModel(edges, smoothing, {}).features(FeatureInput(rows, affinities, []))
    return BinnedModel(edges, smoothing, fit_weights(features, rows, dev_set, hidden=0))
