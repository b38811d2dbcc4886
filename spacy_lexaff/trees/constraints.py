"""Decoding under required and forbidden arcs, including arcs that pruning dropped."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, repeat

import numpy as np

from ._chart import Chart
from .forest import Forest, label_arrays
from .lifting import ROOT, UNKNOWN, crosses, dominates, find_cycle, is_tree, lift
from .records import ARC, MAX_EDGES, ChartTooLarge

Constraint = tuple[int, int, str | None]  # dependent, head, label or None for any
Required = dict[int, tuple[int, str | None]]

PRUNED_COST = 5.0  # a restored arc scores this much under its word's worst kept arc
REACH = 80  # arcs are restored up to this length, and at any length for constrained words
SHORT = 120  # words; a longer sentence gets back only short arcs, so that its chart stays small
# What a crossing arc costs, in log odds: other words move to avoid one only if they lose less.
CROSSING_COST = 2.0
OVERWHELMING = 1024.0  # a bonus that puts an arc in the best tree, if any tree has it
MAX_SEARCHED = 40  # among more constraints than this, an error does not look for the culprits


class ConstraintError(ValueError):
    """No tree satisfies the constraints; the message says which."""


def _show(constraints: Sequence[Constraint], names: Sequence[int]) -> str:
    return ", ".join(
        f"({names[dep]}, {names[head]}, {label!r})" for dep, head, label in constraints
    )


def _check(
    forest: Forest,
    require: Sequence[Constraint],
    forbid: Sequence[Constraint],
    names: Sequence[int],
) -> Required:
    """Refuse contradictions that need no decoding to see, and merge the required arcs."""
    for dep, head, label in (*require, *forbid):
        if not (0 <= dep < forest.n and 0 <= head < forest.n):
            raise ConstraintError(f"The arc ({dep}, {head}) is outside the {forest.n} words.")
        if label is not None and label not in forest.labels:
            known = ", ".join(sorted(set(label_arrays(forest.labels)[0])))
            raise ConstraintError(f"The label {label!r} is unknown. The parser has: {known}.")
    required: Required = {}
    for arc in require:
        dep, head, label = arc
        if label is not None and (label == ROOT) != (head == dep):
            problem = f"the root, and only the root, is its own head and labelled {ROOT}"
            raise ConstraintError(f"Cannot require {_show([arc], names)}: {problem}.")
        earlier = required.get(dep, (head, None))
        if earlier[0] != head or (label and earlier[1] and label != earlier[1]):
            both = _show([(dep, *earlier), arc], names)
            raise ConstraintError(f"Cannot require both {both}: a word has one head and label.")
        required[dep] = head, label or earlier[1]
    for dep, head, label in forbid:
        if dep in required and required[dep][0] == head and label in (None, required[dep][1]):
            raise ConstraintError(
                f"{_show([(dep, head, label)], names)} is required and forbidden."
            )
    roots = [dep for dep, (head, _) in required.items() if dep == head]
    cycle = find_cycle(_partial_heads(forest.n, required))
    if len(roots) > 1 or cycle:
        shown = _show([(dep, *required[dep]) for dep in cycle or roots], names)
        problem = "they form a cycle" if cycle else "a sentence has one root"
        raise ConstraintError(f"Cannot require {shown}: {problem}.")
    return required


def _partial_heads(n: int, required: Required) -> list[int]:
    return [required[dep][0] if dep in required else UNKNOWN for dep in range(n)]


def _to_pin(forest: Forest, required: Required) -> set[int]:
    """The words whose required arcs cannot be part of a projective tree with the others."""
    if forest.crossing:
        return set()
    heads = _partial_heads(forest.n, required)
    pinned = {dep for dep, head in forest.pins if dep in required and heads[dep] == head}
    if required and forest.has_tree:
        tree = forest.best
        structure = forest.arcs["head"][tree.picks]
        pinned |= {dep for dep in required if heads[dep] == tree.heads[dep] != structure[dep]}
    lifted = lift(heads, [""] * forest.n)[0]
    pinned |= {dep for dep in required if lifted[dep] != heads[dep]}
    spans = {d: sorted((d, h if h != d else -1)) for d, (h, _) in required.items()}
    for dep, (start, end) in spans.items():  # no arc may span an ancestor of its head
        if heads[dep] != dep and any(
            dominates(heads, w, heads[dep]) for w in range(start + 1, end)
        ):
            pinned.add(dep)
    for first, second in combinations(sorted(spans, key=lambda dep: heads[dep] != dep), 2):
        (a, b), (c, d) = spans[first], spans[second]
        if (a < c < b < d or c < a < d < b) and first not in pinned:
            pinned.add(second)
    return pinned


def _restored(forest: Forest, wanted: Sequence[Constraint]) -> np.ndarray:
    """Give the Forest's arcs, and then those of `wanted` that it lacks, at a cost."""
    names, lifted = label_arrays(forest.labels)
    index = {label: i for i, label in enumerate(forest.labels)}
    fallback = "dep" if "dep" in index else forest.labels[-1]
    floors, usual = [0.0] * forest.n, [fallback] * forest.n
    present: set[Constraint] = set()
    rows = forest.arcs[np.argsort(-forest.arcs["score"], kind="stable")].tolist()
    for head, dep, label, score in rows:
        present.add((dep, head, forest.labels[label]))
        if score > -np.inf:
            floors[dep] = score
            if not lifted[label]:
                present.add((dep, head, None))
    for head, dep, label, score in reversed(rows):
        if head != dep and score > -np.inf and names[label] in index:
            usual[dep] = names[label]
    added = []
    for dep, head, asked in wanted:
        choices = [ROOT] if head == dep else [asked] if asked else [usual[dep], fallback]
        for rank, name in enumerate(choices):
            if (dep, head, name) not in present and (
                asked or rank or (dep, head, None) not in present
            ):
                present.add((dep, head, name))
                cost = PRUNED_COST * (1 + rank) + np.log1p(abs(head - dep))
                added.append((head, dep, index[name], floors[dep] - cost))
    return np.concatenate([forest.arcs, np.array(added, ARC)])


def _masked(
    forest: Forest,
    arcs: np.ndarray,
    required: Required,
    pinned: set[int],
    forbid: Sequence[Constraint],
) -> Forest:
    names, lifted = (column[arcs["label"]] for column in label_arrays(forest.labels))
    heads, deps, scores = arcs["head"], arcs["dep"], arcs["score"]
    pins = {dep: head for dep, head in forest.pins if dep not in required}
    pins.update((dep, required[dep][0]) for dep in pinned)
    for dep, (head, label) in required.items():
        fits = heads != dep if dep in pinned else (heads == head) & ~lifted
        own = deps == dep
        fits = own & fits & (names == label if label else True)
        if not (scores[fits] > -np.inf).any():  # a requirement overrides an earlier ban
            scores[fits] = 0
        scores[own & ~fits] = -np.inf
    for dep, head, label in forbid:
        if pins.get(dep) == head and label is None:
            del pins[dep]
        # Where a lifted arc ends up depends on the rest of the tree, so none is safe.
        at_risk = pins[dep] == head if dep in pins else (heads == head) | lifted
        scores[(deps == dep) & at_risk & (names == label if label else True)] = -np.inf
    return replace(forest, arcs=arcs, pins=tuple(sorted(pins.items())))


def _has_tree(forest: Forest) -> bool:
    if not forest.crossing and forest.n > SHORT and "chart" not in vars(forest):
        try:
            forest.with_chart(Chart(forest.n, forest.arcs, forest.siblings, 2 * MAX_EDGES))
        except ChartTooLarge:
            return False
    return forest.has_tree


def _arcs_to_restore(n: int, deps: Iterable[int], involved: set[int]) -> Iterator[tuple[int, int]]:
    """List (dependent, head) pairs, among which there is a tree if the constraints allow any."""
    reach = REACH if n <= SHORT else max(MAX_EDGES // (4 * n * n), 1)
    for dep in deps:
        near = range(n) if dep in involved else range(max(dep - reach, 0), min(dep + reach + 1, n))
        yield from ((dep, head) for head in (sorted({*near, *involved}) if n <= SHORT else near))


def _solve(
    forest: Forest, required: Required, forbid: Sequence[Constraint], crossing: Iterable[int] = ()
) -> Forest | None:
    """Try the kept arcs, then also those that the constraints name, then nearly all."""
    pinned = _to_pin(forest, required).union(crossing)
    result = _masked(forest, forest.arcs.copy(), required, pinned, forbid)
    if _has_tree(result):
        return result
    wanted = [(dep, head, label) for dep, (head, label) in required.items() if dep not in pinned]
    wanted += [(dep, head, None) for dep, head, label in forbid if label]  # under another label
    result = _masked(forest, _restored(forest, wanted), required, pinned, forbid)
    if _has_tree(result):
        return result
    free = [dep for dep in range(forest.n) if dep in pinned or dep not in required]
    involved = {word for arc in (*wanted, *forbid) for word in arc[:2]} | pinned
    wanted += [
        (dep, head, required[dep][1] if dep in pinned else None)
        for dep, head in _arcs_to_restore(forest.n, free, involved)
    ]
    result = _masked(forest, _restored(forest, wanted), required, pinned, forbid)
    if forest.n > SHORT and not _has_tree(result):  # perhaps for its size: drop the long arcs
        arcs = result.arcs.copy()
        far = np.abs(arcs["head"] - arcs["dep"]) > 1
        arcs["score"][far & ~np.isin(arcs["dep"], [*involved, *required])] = -np.inf
        result = replace(result, arcs=arcs)
    return result if _has_tree(result) else None


def _in_place(
    forest: Forest, required: Required, crossing: Sequence[int]
) -> tuple[Forest, Required]:
    """Let each crossing word stay where it hangs now, under its new label, until it is pinned.

    Without a required label, it takes its best one for that head, if the Forest has any.
    """
    if not crossing:
        return forest, required
    required, names, added = dict(required), label_arrays(forest.labels)[0], []
    for dep in crossing:
        head, label = required[dep]
        own = (forest.arcs["dep"] == dep) & (forest.true_heads == head)
        if label is None and own.any():
            label = names[forest.arcs["label"][own][forest.arcs["score"][own].argmax()]]
        required[dep] = head, label
        place, _, _, score = forest.arcs.item(forest.best.picks[dep])
        if label in forest.labels:
            added.append((place, dep, forest.labels.index(label), score))
    arcs = forest.arcs.copy()
    for place, dep, number, _ in added:
        same = (arcs["head"] == place) & (arcs["dep"] == dep) & (arcs["label"] == number)
        arcs["score"][same] = -np.inf
    return replace(forest, arcs=np.concatenate([arcs, np.array(added, ARC)])), required


def _others_score(forest: Forest, words: Iterable[int]) -> float:
    """Give the best tree's score without the arcs of these words."""
    return forest.best.score - float(forest.arcs["score"][forest.best.picks[list(words)]].sum())


def crossing_words(
    forest: Forest,
    require: Sequence[Constraint],
    forbid: Sequence[Constraint],
    names: Sequence[int] | None = None,
) -> tuple[int, ...]:
    """Find the required arcs that had better cross the best tree's arcs than move them."""
    required = _check(forest, require, forbid, range(forest.n) if names is None else names)
    old, moved = forest.best.heads, {}
    for dep, (head, _) in required.items():
        if head != old[dep] and dep not in (head, old[dep]):
            moved[dep] = head
    heads = [moved.get(dep, head) for dep, head in enumerate(old)]
    if forest.crossing or not is_tree(heads):
        return ()
    if not (crossing := tuple(dep for dep in moved if crosses(heads, dep))):
        return ()
    if (pinned := _solve(*_in_place(forest, required, crossing), forbid, crossing)) is None:
        return ()
    pinned.release()
    if (projective := _solve(forest, required, forbid)) is None:
        return crossing
    loss = _others_score(pinned, required) - _others_score(projective, required)
    return crossing if loss > CROSSING_COST else ()


def constrain(
    forest: Forest,
    require: Sequence[Constraint] = (),
    forbid: Sequence[Constraint] = (),
    names: Sequence[int] | None = None,
    crossing: Sequence[int] = (),
) -> Forest:
    """The Forest of the trees with every `require` arc and no `forbid` arc.

    Its arcs start with the original's, in order. Errors call word i `names[i]`. The words in
    `crossing` get their required heads after decoding, so that the others need not make way.
    """
    names = range(forest.n) if names is None else names
    required = _check(forest, require, forbid, names)
    result = _solve(*_in_place(forest, required, crossing), forbid, crossing)
    if result is not None:
        return result
    culprits = [list(require), list(forbid)]
    for group in culprits if len(require) + len(forbid) <= MAX_SEARCHED else []:
        for arc in list(group):
            group.remove(arc)
            if _solve(forest, _check(forest, culprits[0], culprits[1], names), culprits[1]):
                group.append(arc)
    parts = zip(("requiring", "forbidding"), culprits)
    cause = " and ".join(f"{verb} {_show(group, names)}" for verb, group in parts if group)
    raise ConstraintError(f"No tree is left after {cause}.")


def _kept_tree(forest: Forest, require: Sequence[Constraint]) -> tuple[np.ndarray, float] | None:
    """Find the best tree under `require` and its score, if the kept arcs plainly make one."""
    wanted = forest.find(require)
    if forest.pins or -1 in wanted or not forest.chart.has_tree:
        return None
    picks, score = forest.shifted(wanted, repeat(OVERWHELMING)).chart.best()
    return (picks, score - OVERWHELMING * len(wanted)) if wanted <= set(picks.tolist()) else None


def _widened(forest: Forest, require: Sequence[Constraint]) -> tuple[Forest, np.ndarray, float]:
    """Add the arcs and pins that the best tree under `require` needs, and give that tree."""
    strict = constrain(forest, require)
    target, kept = strict.best.picks, len(forest.arcs)
    arcs = np.concatenate([forest.arcs, strict.arcs[target[target >= kept]]])
    scores = strict.arcs["score"][target]
    target = np.where(target >= kept, kept + np.cumsum(target >= kept) - 1, target)
    arcs["score"][target] = scores
    return replace(forest, arcs=arcs, pins=strict.pins), target, strict.best.score


def prefer(forest: Forest, require: Sequence[Constraint]) -> Forest:
    """Make the best tree under `require` the best of all, by just enough of a bonus to its arcs.

    Unlike `constrain`, this keeps the other trees as alternatives.
    """
    found = _kept_tree(forest, require)
    forest, target, reached = (forest, *found) if found else _widened(forest, require)
    margin = 0.1
    while True:
        best, score = forest.chart.best()
        differing = target[best != target]
        if not len(differing):
            return forest
        bonus = max(score - reached, 0) + margin
        forest = forest.shifted(differing.tolist(), repeat(bonus / len(differing)))
        reached, margin = reached + bonus, 1.2 * margin
