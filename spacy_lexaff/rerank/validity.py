"""Finding the best tree of a Forest that the UD guidelines allow."""

from collections.abc import Callable, Sequence
from itertools import repeat
from math import inf

import numpy as np

from ..treebank.validity import faults, universal
from ..trees.forest import Forest, label_kinds
from .explaining.pairs import label_words, quoted
from .revision import Evidence, RerankInput, Revision

MAX_STEPS = 24  # trees looked at
TAG_WEIGHT = 0.5  # of the tagger's log odds, against the parser's
REACH = 12.0  # a tree that scores this far under the first is not worth its validity


def _without(forest: Forest, dep: int, any_head: bool) -> Forest | None:
    """Rule out a word's label, under its present head or under any."""
    pick, arcs = forest.best.picks[dep], forest.arcs
    kinds = label_kinds(forest.labels)[arcs["label"]]
    same = (arcs["dep"] == dep) & (kinds == kinds[pick])
    banned = np.flatnonzero(same if any_head else same & (arcs["head"] == arcs["head"][pick]))
    other = forest.shifted(banned.tolist(), repeat(-inf))
    return other if other.has_tree else None


def _best_valid(
    parsed: RerankInput, tags: Sequence[str], cost: Callable[[int, str], float]
) -> Forest:
    forest = chosen = parsed.forest
    floor, queue, seen, best_merit = forest.best.score - REACH, [forest], set[bytes](), -inf
    kept = [(word, forest.best.picks[word]) for word in parsed.settled]
    while queue and len(seen) < MAX_STEPS:
        heads, labels, score, picks = (current := queue.pop()).best
        if score <= max(floor, best_merit):
            break
        if picks.tobytes() in seen or any(picks[word] != pick for word, pick in kept):
            continue
        seen.add(picks.tobytes())
        if fault := next(faults(heads, labels, tags), None):
            options = [(fault[0], False), (fault[1], fault[1] == heads[fault[0]])]
        else:
            costs = [TAG_WEIGHT * cost(word, universal(label)) for word, label in enumerate(labels)]
            if (merit := score - sum(costs)) > best_merit:
                chosen, best_merit = current, merit
            options = [(int(np.argmax(costs)), True)] if any(costs) else []
        queue += filter(None, (_without(current, *option) for option in options))
        queue.sort(key=lambda other: other.best.score)
    return chosen


def validated(
    parsed: RerankInput, tags: Sequence[str], cost: Callable[[int, str], float]
) -> Revision | None:
    """The Forest, less the arcs that stand in the way of its best valid tree, if that is near.

    `cost(word, label)` is what it takes, in log odds, to give the word a tag that fits the label.
    """
    if (forest := _best_valid(parsed, tags, cost)) is parsed.forest:
        return None
    old, evidence = parsed.forest.best, dict[int, Evidence]()
    reasons = [{"kind": "validity", "weight": round(old.score - forest.best.score, 3)}]
    broken = {word for fault in faults(old.heads, old.labels, tags) for word in fault}
    for dep, pick in enumerate(old.picks.tolist()):
        if forest.arcs["score"][pick] == -inf:
            clash = "the arcs around it" if dep in broken else f"its tag, {tags[dep]}"
            arc = f"{quoted(parsed.form(dep))} as {label_words(old.labels[dep])}"
            text = f"In Universal Dependencies, {arc} does not go with {clash}."
            evidence[dep] = {"text": text, "reasons": reasons}
    return Revision(forest, evidence)
