"""A sentence to revise, and putting chosen arcs into its Forest."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import repeat
from math import inf
from typing import Any, NamedTuple

from ..grammar._analysis import Analysis, repeated_function
from ..grammar.parts import Term
from ..grammar.scheme import Scheme
from ..trees.caching import cached
from ..trees.constraints import Constraint, ConstraintError, constrain, prefer
from ..trees.forest import Forest
from ..trees.lifting import LIFT, is_tree

INTEGRATIONS = ("double-parsing", "post-processing")
Evidence = dict[str, Any]


def _arc(forest: Forest, dep: int) -> Constraint:
    return dep, forest.best.heads[dep], forest.best.labels[dep]


@dataclass
class Case:
    """`settled` words were corrected earlier, and keep their arcs.

    `votes` has, for each outside source, its (head, label or None) by dependent.
    """

    scheme: Scheme
    terms: Sequence[Term]
    forest: Forest
    settled: frozenset[int] = frozenset()
    votes: Sequence[dict[int, tuple[int, str | None]]] = field(default_factory=tuple)
    # The verbs' frames in the n best, by n: tuning asks for them again and again.
    readings: dict[int, Any] = field(default_factory=dict, init=False)

    @cached
    def analysis(self) -> Analysis:
        tree = self.forest.best
        return Analysis(self.scheme, self.terms, tree.heads, tree.labels)

    def arc(self, dep: int) -> Constraint:
        return _arc(self.forest, dep)


class Proposal(NamedTuple):
    """Arcs to adopt together, and why."""

    arcs: Sequence[Constraint]
    evidence: Evidence


class Revision(NamedTuple):
    """A new Forest, and the evidence for the words whose change it caused directly."""

    forest: Forest
    evidence: dict[int, Evidence]


def integrate(case: Case, proposals: Sequence[Proposal], integration: str) -> Revision | None:
    """Adopt each proposal that fits with the settled arcs and the proposals before it.

    Post-processing leaves every other arc as it is. Double parsing decodes the rest again.
    """
    if not proposals:
        return None
    chosen = {dep: case.arc(dep) for dep in case.settled}
    forest, evidence = None, dict[int, Evidence]()
    for arcs, reason in proposals:
        if any(chosen.get(arc[0], arc) != arc for arc in arcs):
            continue
        trial = chosen | {arc[0]: arc for arc in arcs}
        require = list(trial.values())
        if integration == "post-processing":
            require = [trial.get(dep) or case.arc(dep) for dep in range(case.forest.n)]
            if not is_tree([head for _, head, _ in require]):
                continue
        try:
            forest = prefer(case.forest, require)
        except ConstraintError:
            continue
        chosen = trial
        evidence.update((arc[0], reason) for arc in arcs if arc != case.arc(arc[0]))
    return Revision(forest, evidence) if forest else None


def _banning(forest: Forest, banned: Sequence[Constraint]) -> Forest:
    if not forest.pins:  # the quick way, which nearly always works
        option = forest.shifted(forest.find(banned) - {-1}, repeat(-inf))
        if option.has_tree and not any(_arc(option, arc[0]) == arc for arc in banned):
            return option
    return constrain(forest, (), banned)


def _keeping(forest: Forest, arcs: Sequence[Constraint]) -> Forest:
    """Prefer the arcs if possible. Requiring them would leave their words no other choice later."""
    if any(_arc(forest, arc[0]) != arc for arc in arcs):
        with suppress(ConstraintError):
            return prefer(forest, arcs)
    return forest


def enforce_uniqueness(case: Case, revision: Revision | None) -> Revision | None:
    """While a head has two of what the scheme allows it once, rule out the cheaper to lose."""
    forest, evidence = revision or (case.forest, {})
    while clash := repeated_function(case.scheme, forest.best.heads, forest.best.labels):
        function, *pair = clash
        head = forest.best.heads[pair[0]]
        labels = [n for n in forest.labels if case.scheme.unique[n] == function and LIFT not in n]
        options = [(_banning(forest, [(dep, head, name) for name in labels]), dep) for dep in pair]
        chosen, dep = max(options, key=lambda o: (o[1] not in case.settled, o[0].best.score))
        forest = _keeping(chosen, [_arc(forest, word) for word in case.settled - {dep}])
        text = f"'{case.terms[head].lemma}' had two words as its {function}, and can have one."
        evidence = evidence | {dep: {"text": text, "unique": function}}
        revision = Revision(forest, evidence)
    return revision
