"""Training the lexical components' weights on parses with real errors."""

from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np

from ..evaluation.parsed_gold import Trial, universal
from ..grammar._analysis import Analysis
from ..grammar.frames import functions_of
from ..rerank import mira
from ..rerank.affinities import Affinities
from ..rerank.arc_features import affinity_scores, bin_edges, common_labels, find_candidates
from ..rerank.arc_model import ArcModel, fit
from ..rerank.frame_statistics import FrameStatistics
from ..rerank.tree_features import Edit, edit_features, edits

HIDDEN = 32
MIN_BINNED = 30  # a configuration with fewer scored candidates gets no bins


def fit_learned(
    trial: Trial, affinities: Affinities, groups: Sequence[str], hidden: int = HIDDEN
) -> ArcModel | None:
    """None if no arc in the trial is in doubt."""
    if not (rows := find_candidates(trial.cases)):
        return None
    model = ArcModel(list(groups), common_labels(trial.cases, rows), len(trial.cases[0].votes))
    return fit(model, trial.cases, trial.trees, rows, affinities, hidden)


def fit_binned(
    trial: Trial, affinities: Affinities, bins: int, binning: str, smoothing: bool = False
) -> ArcModel | None:
    """The feature-based method. None if the lexicon scores too few of the trial's arcs."""
    rows, seen = find_candidates(trial.cases), defaultdict(list)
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
    model = ArcModel(edges=edges, smoothing=smoothing)
    return fit(model, trial.cases, trial.trees, rows, affinities, 0) if edges else None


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
        (old == gold.frame(v)) - (new == gold.frame(v)) for v, old, new in edit.frames
    )


def fit_frames(
    trial: Trial, statistics: FrameStatistics, n_best: int, counted: bool = True
) -> dict[str, float]:
    """The corrector's weights. If the trial's sentences are `counted` in the treebank's frames,
    each is left out of those."""
    lists = []
    for case, gold in zip(trial.cases, trial.golds):
        own = _own_counts(gold) if counted else Counter()
        lists.append(
            [
                (
                    edit.score,
                    edit_features(case, edit, statistics, own),
                    _added_errors(edit, case.analysis, gold),
                )
                for edit in edits(case, n_best)
            ]
        )
    return mira.train(lists)
