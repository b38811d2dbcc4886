"""The n best trees as edits to the best one, and the features that each edit changes."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ..grammar.analysis import format_frame
from ..grammar.scheme import Memo
from ..trees.forest import label_arrays
from .case import Case
from .frame_statistics import CACHE_SIZE, Features, FrameStatistics

MAX_LOSS = 2.5  # trees further than this behind the best are not considered
STRUCTURE_VALUE = 0.25  # of a sibling or chain feature: they are many, and sparse
STRUCTURE_REACH = 0.4  # an edit further behind than this on frames is not scored on structure
Arcs = list[tuple[int, int, str]]
Children = list[tuple[int, str]]  # dependents in order, with their labels


class Edit(NamedTuple):
    """How one of the n best differs: its arcs, its score, its frames as (verb, old, new)."""

    arcs: Arcs
    score: float
    frames: list[tuple[int, str, str]]


def _differences(case: Case, n_best: int) -> Iterator[tuple[Arcs, float]]:
    """The trees that touch a verb's arguments and are not just two other differences at once."""
    forest, rules = case.forest, case.scheme.argument_rules
    picks, scores = forest.chart.kbest(n_best, MAX_LOSS)
    if len(picks) == 1:
        return
    trees, deps = (picks != picks[0]).nonzero()
    names, lifted = label_arrays(forest.labels)
    heads, labels = forest.best[:2]
    found: dict[int, list[tuple]] = defaultdict(list)
    relevant, unusable, is_verb = set(), set(), case.scheme.verbs.__contains__
    rows = forest.arcs.take(picks[trees, deps]).tolist()
    for tree, (head, dep, label, _) in zip(trees.tolist(), rows):
        found[tree].append((dep, head, names[label]))
        if lifted[label] or dep in case.settled:
            unusable.add(tree)
        elif (rules[names[label]] and is_verb(case.terms[head].category)) or (
            rules[labels[dep]] and is_verb(case.terms[heads[dep]].category)
        ):
            relevant.add(tree)
    keys = set(map(frozenset, found.values())) if relevant else set()
    for tree in sorted(relevant - unusable):
        key = frozenset(found[tree])
        if len(key) == 1 or not any(part < key and key - part in keys for part in keys):
            yield found[tree], float(scores[tree] - scores[0])


def _families(case: Case, arcs: Arcs) -> Iterator[tuple[int, Children, Children]]:
    """Each head whose dependents the arcs change, with those it had and those it would have."""
    analysis, moved = case.analysis, [dep for dep, _, _ in arcs]
    for head in {*(head for _, head, _ in arcs), *(analysis.heads[dep] for dep in moved)}:
        old = [(dep, analysis.labels[dep]) for dep in analysis.children[head]]
        new = [arc for arc in old if arc[0] not in moved]
        yield head, old, sorted(new + [(dep, name) for dep, to, name in arcs if to == head != dep])


def edits(case: Case, n_best: int) -> list[Edit]:
    """The edits that change some verb's frame."""
    if case.forest.pins or case.scheme.verbs.isdisjoint([term.category for term in case.terms]):
        return []
    found, functions = [], Memo(lambda arc: case.analysis.function(*arc))
    for arcs, score in _differences(case, n_best):
        frames = []
        for head, old, new in _families(case, arcs):
            if case.analysis.has_frame(head):
                category = case.terms[head].category
                before = format_frame(category, filter(None, map(functions.__getitem__, old)))
                after = format_frame(category, filter(None, map(functions.__getitem__, new)))
                if before != after:
                    frames.append((head, before, after))
        if frames:
            found.append(Edit(arcs, score, frames))
    return found


def _structure(case: Case, edit: Edit) -> Iterator[tuple[str, float]]:
    """The sibling and chain features that the edit takes away and adds."""
    relabelled = {dep: label for dep, _, label in edit.arcs}
    for head, old, new in _families(case, edit.arcs):
        category, label = case.terms[head].category, case.analysis.labels[head]
        for children, above, sign in ((old, label, -1), (new, relabelled.get(head, label), 1)):
            previous = "^"
            for dep, name in children:
                side = f"{'<' if dep < head else '>'}{name}"
                yield f"siblings {category} {previous} {side}", sign * STRUCTURE_VALUE
                yield f"chain {above} {category} {side}", sign * STRUCTURE_VALUE
                previous = side


def edit_features(case: Case, edit: Edit, statistics: FrameStatistics, own: Mapping) -> Features:
    """The edited tree's features minus the best tree's."""
    found: Features = defaultdict(float)
    for key, value in _structure(case, edit):
        found[key] += value
    for verb, old, new in edit.frames:
        for frame, sign in ((old, -1), (new, 1)):
            for key, value in statistics.features(case.terms[verb].lemma, frame, own).items():
                found[key] += sign * value
    return {key: value for key, value in found.items() if value}


def weigh(features: Features, weights: Mapping[str, float]) -> float:
    return sum([weights.get(key, 0.0) * value for key, value in features.items()])


class TreeModel:
    """Scores edits as `edit_features` would, but remembers the score of each verb and frame."""

    def __init__(self, statistics: FrameStatistics, weights: Mapping[str, float]) -> None:
        self.statistics = statistics
        self.weights = weights
        self.frames = Memo(lambda key: weigh(statistics.features(*key), weights), CACHE_SIZE)

    def __reduce__(self) -> tuple:
        return TreeModel, (self.statistics, self.weights)

    def best_edits(self, case: Case, n_best: int, scale: float) -> Iterator[tuple[Edit, float]]:
        """The edits that gain, with their bonuses: best first, and no two on one word or verb."""
        gaining = []
        for edit in edits(case, n_best):
            changes = [(case.terms[verb].lemma, old, new) for verb, old, new in edit.frames]
            bonus = sum([self.frames[v, new] - self.frames[v, old] for v, old, new in changes])
            if edit.score + scale * bonus > -STRUCTURE_REACH:
                bonus += sum([self.weights.get(k, 0.0) * v for k, v in _structure(case, edit)])
                if edit.score + scale * bonus > 0:
                    gaining.append((edit, scale * bonus))
        taken: set[int] = set()
        for edit, bonus in sorted(gaining, key=lambda pair: -pair[0].score - pair[1]):
            words = {arc[0] for arc in edit.arcs} | {verb for verb, _, _ in edit.frames}
            if not words & taken:
                yield edit, bonus
                taken |= words
