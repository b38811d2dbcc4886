"""The n best trees as edits to the best one, each with the features that it changes."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from math import log
from typing import NamedTuple

import numpy as np

from ..grammar.analysis import format_frame, functions_of
from ..grammar.scheme import Memo
from ..lexicon.counts import Counts
from ..lexicon.lexicon import DICTIONARY, HARVEST, TREEBANK
from ..trees.forest import label_arrays
from .case import Case

MAX_LOSS = 3.5  # trees further than this behind the best are not considered
CACHE_SIZE = 100_000
Features = dict[str, float]
Children = list[tuple[int, str]]  # dependents in order, with their labels


class Edit(NamedTuple):
    """How one of the n best differs: its arcs, its score, its features, and the frames it
    changes as (verb, old, new)."""

    arcs: list[tuple[int, int, str]]
    score: float
    features: Features
    frames: list[tuple[int, str, str]]


class FrameStatistics:
    """Features of a verb with a frame, from the lexicon's resources."""

    def __init__(self, counts: Counts) -> None:
        self.counts = counts
        self.cache = Memo(lambda key: self.features(*key))

    def __reduce__(self) -> tuple:
        return FrameStatistics, (self.counts,)

    def _preference(self, resource: str, verb: str, part: str, own: Mapping) -> float:
        """The log ratio of the verb's share of a frame or function to all verbs' share."""
        get = self.counts.get
        general = (get(resource, "", part) + 0.5) / (get(resource) + 1)
        seen, total = (
            max(get(resource, verb, key) - own.get((verb, key), 0), 0) for key in (part, "")
        )
        return log((seen + 0.5) / (total * general + 0.5))

    def features(self, verb: str, frame: str, own: Mapping | None = None) -> Features:
        """`own` has the sentence's treebank counts, which training must leave out."""
        get, found = self.counts.get, {f"frame {frame}": 1.0}
        functions = functions_of(frame)
        for resource in (TREEBANK, HARVEST):
            left_out = own if own and resource == TREEBANK else {}
            count = get(resource, verb, frame) - left_out.get((verb, frame), 0)
            found[f"{resource} unseen"] = float(count <= 0 and get(resource, verb) > 10)
            found[f"{resource} preference"] = self._preference(resource, verb, frame, left_out) / 2
            for function in functions:
                value = self._preference(resource, verb, function, left_out) / 2
                found[f"{resource} {function}"] = value
                found[f"{resource} functions"] = found.get(f"{resource} functions", 0) + value
        if get(DICTIONARY, verb):
            found["L unlisted"] = float(not get(DICTIONARY, verb, frame))
            for function in functions:
                found[f"L {function} {bool(get(DICTIONARY, verb, function))}"] = 1.0
        return found


def _differences(case: Case, n_best: int) -> Iterator[tuple[list[tuple[int, int, str]], float]]:
    """The trees that touch a verb's arguments and are not just two other differences at once."""
    forest, analysis, rules = case.forest, case.analysis, case.scheme.argument_rules
    picks, scores = forest.chart.kbest(n_best)
    picks = picks[scores > scores[0] - MAX_LOSS]
    trees, deps = (picks != picks[0]).nonzero()
    changed = picks[trees, deps]
    names, lifted = label_arrays(forest.labels)
    found: dict[int, list[tuple]] = defaultdict(list)
    for tree, (head, dep, label, _) in zip(trees.tolist(), forest.arcs.take(changed).tolist()):
        found[tree].append((dep, head, None if lifted[label] else names[label]))
    keys, seen = set(map(frozenset, found.values())), list[frozenset]()
    for tree, arcs in found.items():
        key = frozenset(arcs)
        if any(part < key and key - part in keys for part in seen):
            continue
        seen.append(key)
        if all(label and dep not in case.settled for dep, _, label in arcs) and any(
            rules[label] and analysis.has_frame(head)
            or rules[analysis.labels[dep]] and analysis.has_frame(analysis.heads[dep])
            for dep, head, label in arcs
        ):  # fmt: skip
            yield arcs, float(scores[tree] - scores[0])


def _add_structure(
    features: Features, case: Case, head: int, label: str, children: Children, sign: int
) -> None:
    """Sibling and chain features of one head's dependents."""
    category, previous = case.terms[head].category, "^"
    for dep, name in children:
        side = f"{'<' if dep < head else '>'}{name}"
        for key in (f"siblings {category} {previous} {side}", f"chain {label} {category} {side}"):
            features[key] = features.get(key, 0) + sign * 0.25
        previous = side


def edits(
    case: Case, statistics: FrameStatistics, n_best: int, own: Mapping | None = None
) -> list[Edit]:
    analysis, found = case.analysis, list[Edit]()
    if len(statistics.cache) > CACHE_SIZE:
        statistics.cache.clear()
    if case.forest.pins or not any(term.category in case.scheme.verbs for term in case.terms):
        return found
    for arcs, score in _differences(case, n_best):
        moved = {dep: (head, label) for dep, head, label in arcs}
        edit = Edit(arcs, score, {}, [])
        for head in {head for dep in moved for head in (moved[dep][0], analysis.heads[dep])}:
            old = [(dep, analysis.labels[dep]) for dep in analysis.children[head]]
            new = [arc for arc in old if arc[0] not in moved]
            new = sorted(new + [(dep, name) for dep, to, name in arcs if to == head != dep])
            label = analysis.labels[head]
            _add_structure(edit.features, case, head, label, old, -1)
            _add_structure(edit.features, case, head, moved.get(head, (0, label))[1], new, 1)
            if not analysis.has_frame(head):
                continue
            lemma, category, _ = case.terms[head]
            before, after = (
                format_frame(category, filter(None, [analysis.function(*arc) for arc in side]))
                for side in (old, new)
            )
            if before != after:
                edit.frames.append((head, before, after))
                for frame, sign in ((before, -1), (after, 1)):
                    values = (
                        statistics.features(lemma, frame, own)
                        if own
                        else statistics.cache[lemma, frame]
                    )
                    for key, value in values.items():
                        edit.features[key] = edit.features.get(key, 0) + sign * value
        if edit.frames:
            found.append(edit)
    return found


def gain(edit: Edit, weights: Mapping[str, float], scale: float = 1.0) -> float:
    """How much better than the best tree the edit is, by the parser and the weights."""
    return edit.score + scale * sum([weights.get(k, 0.0) * v for k, v in edit.features.items()])


def best_edits(found: Sequence[Edit], weights: Mapping[str, float], scale: float) -> list[Edit]:
    """The edits that gain, best first, leaving out those that touch a word or verb again."""
    gains = np.array([gain(edit, weights, scale) for edit in found])
    chosen, taken = [], set[int]()
    for i in np.argsort(-gains, kind="stable")[: (gains > 0).sum()]:
        words = {arc[0] for arc in found[i].arcs} | {verb for verb, _, _ in found[i].frames}
        if not words & taken:
            chosen.append(found[i])
            taken |= words
    return chosen
