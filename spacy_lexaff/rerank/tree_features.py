"""The next best trees as edits to the best one, and the features that each edit changes."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any, NamedTuple

from ..grammar._analysis import Analysis
from ..grammar.frames import functions_of
from ..lexicon.lexicon import Lexicon
from ._edits import edits_to, list_edits, structure
from ._frame_scores import FrameScores
from .explaining.frames import Wording, learned_evidence
from .frame_statistics import Features, FrameStatistics
from .revision import RerankInput

MAX_LOSS = 1.8  # trees further than this behind the best are not considered
MAX_EARNED_LOSS = 0.6  # the same for the earned kinds of change, which are close calls
STRUCTURE_VALUE = 0.25  # of a sibling or chain feature: they are many, and sparse
STRUCTURE_REACH = 0.4  # an edit further behind than this on frames is not scored on structure


class Edit(NamedTuple):
    """How a runner-up differs: its arcs, its score, and its frames as (verb, old, new)."""

    arcs: list[tuple[int, int, str]]
    score: float
    frames: list[tuple[int, str, str]]

    def kind(self, analysis: Analysis) -> str:
        """Name the sort of change by the functions that verbs gain and lose, as in "move +obj"."""
        moves = any(head != analysis.heads[dep] for dep, head, _ in self.arcs)
        signs = set[str]()
        for _, *frames in self.frames:
            old, new = (set(functions_of(frame)) for frame in frames)
            signs.update([f"+{name}" for name in new - old], [f"-{name}" for name in old - new])
        return " ".join(["move" if moves else "relabel", *sorted(signs)])


def edits(parsed: RerankInput, n_best: int, within: float = MAX_LOSS) -> list[Edit]:
    """The edits that change some verb's frame."""
    if parsed.forest.crossing:
        return list(map(Edit._make, edits_to(parsed, parsed.forest.kbest(n_best), within)))
    return [] if parsed.forest.pins else list(map(Edit._make, list_edits(parsed, n_best, within)))


def edit_parts(
    analysis: Analysis, edit: Edit, statistics: FrameStatistics, own: Mapping | None = None
) -> dict[tuple[str, str, str] | None, Features]:
    """The edited tree's features minus the best tree's, by (verb, old frame, new frame). Those
    of the tree's structure are under None."""
    parts: dict[Any, Features] = defaultdict(lambda: defaultdict(float))
    for key, sign in structure(analysis, edit.arcs):
        parts[None][key] += sign * STRUCTURE_VALUE
    for verb, old, new in edit.frames:
        lemma = analysis.terms[verb].lemma
        for frame, sign in ((old, -1), (new, 1)):
            for key, value in statistics.features(lemma, frame, own).items():
                parts[lemma, old, new][key] += sign * value
    return parts


def edit_features(
    parsed: RerankInput, edit: Edit, statistics: FrameStatistics, own: Mapping
) -> Features:
    found: Features = defaultdict(float)
    for part in edit_parts(parsed.analysis, edit, statistics, own).values():
        for key, value in part.items():
            found[key] += value
    return {key: value for key, value in found.items() if value}


def weigh(features: Features, weights: Mapping[str, float]) -> float:
    return sum([weights.get(key, 0.0) * value for key, value in features.items()])


class TreeModel:
    """Scores edits as `edit_features` would, but sooner."""

    def __init__(self, statistics: FrameStatistics, weights: Mapping[str, float]) -> None:
        self.statistics = statistics
        self.weights = weights
        self.frames = FrameScores(statistics.counts, weights)

    def __reduce__(self) -> tuple:
        return TreeModel, (self.statistics, self.weights)

    def explain(
        self, lexicon: Lexicon, wording: Wording, analysis: Analysis, edit: Edit, scale: float
    ) -> dict:
        terms = {
            change: {key: scale * self.weights.get(key, 0.0) * value for key, value in part.items()}
            for change, part in edit_parts(analysis, edit, self.statistics).items()
        }
        return learned_evidence(lexicon, wording, terms)

    def best_edits(
        self, parsed: RerankInput, n_best: int, scale: float, within: float = MAX_LOSS
    ) -> list[tuple[Edit, float]]:
        """The edits that gain, with their bonuses: best first, and no two on one word or verb."""
        gaining, score, weight = [], self.frames.score, self.weights.get
        for edit in edits(parsed, n_best, within):
            bonus = 0.0
            for verb, old, new in edit.frames:
                lemma = parsed.terms[verb].lemma
                bonus += score(lemma, new) - score(lemma, old)
            if edit.score + scale * bonus > -STRUCTURE_REACH:
                parts = structure(parsed.analysis, edit.arcs)
                bonus += STRUCTURE_VALUE * sum([weight(key, 0.0) * sign for key, sign in parts])
                if edit.score + scale * bonus > 0:
                    gaining.append((edit, scale * bonus))
        if len(gaining) < 2:
            return gaining
        chosen, taken = [], set[int]()
        for edit, bonus in sorted(gaining, key=lambda pair: -pair[0].score - pair[1]):
            words = {arc[0] for arc in edit.arcs} | {verb for verb, _, _ in edit.frames}
            if not words & taken:
                chosen.append((edit, bonus))
                taken |= words
        return chosen
