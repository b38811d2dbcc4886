"""Training the lexical components' weights on parses with real errors."""

from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np

from ..evaluation.parsed_dev_set import ParsedDevSet, universal
from ..grammar._analysis import Analysis
from ..grammar.frames import functions_of
from ..rerank import mira
from ..rerank.affinities import Affinities
from ..rerank.binned_model import BinnedModel, affinity_scores, bin_edges
from ..rerank.candidates import Candidates, find_candidates
from ..rerank.features import FeatureInput, feature_widths
from ..rerank.frame_statistics import FrameStatistics
from ..rerank.learned_model import LearnedModel
from ..rerank.tree_features import Edit, edit_features, edits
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
    widths = feature_widths(FeatureInput(candidates, affinities, labels), optional)
    features = LearnedModel(widths, labels, {}).features(candidates, affinities)
    return LearnedModel(widths, labels, fit_weights(features, candidates, dev_set.trees, hidden))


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
    features = BinnedModel(edges, smoothing, {}).features(rows, affinities)
    return BinnedModel(edges, smoothing, fit_weights(features, rows, dev_set.trees, hidden=0))


def _own_counts(gold: Analysis) -> Counter:
    counts: Counter = Counter()
    for verb in gold.verbs():
        frame = gold.frame(verb)
        counts.update((gold.terms[verb].lemma, part) for part in (frame, "", *functions_of(frame)))
    return counts


def _added_errors(edit: Edit, now: Analysis, gold: Analysis) -> float:
    """Attachment errors and frame errors count alike."""

    def wrong(dep: int, head: int, label: str) -> bool:
        return head != gold.heads[dep] or universal(label) != universal(gold.labels[dep])

    arcs = sum(
        wrong(*arc) - wrong(arc[0], now.heads[arc[0]], now.labels[arc[0]]) for arc in edit.arcs
    )
    return arcs + sum(
        int(old == gold.frame(v)) - int(new == gold.frame(v)) for v, old, new in edit.frames
    )


def fit_frames(
    dev_set: ParsedDevSet, statistics: FrameStatistics, n_best: int, counted: bool = True
) -> dict[str, float]:
    """The corrector's weights. If the set's sentences are `counted` in the treebank's frames,
    each is left out of those."""
    lists = []
    for parsed, gold in zip(dev_set.inputs, dev_set.golds):
        own = _own_counts(gold) if counted else Counter()
        lists.append(
            [
                (
                    edit.score,
                    edit_features(parsed, edit, statistics, own),
                    _added_errors(edit, parsed.analysis, gold),
                )
                for edit in edits(parsed, n_best)
            ]
        )
    return mira.train(lists)
