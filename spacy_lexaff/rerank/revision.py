"""A sentence to revise, and putting chosen arcs into its Forest."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..grammar._analysis import Analysis
from ..grammar._terms import Term
from ..grammar.scheme import Scheme
from ..trees.constraints import Constraint, ConstraintError, prefer
from ..trees.forest import Forest
from ..trees.lifting import is_tree
from ..util.caching import cached

INTEGRATIONS = ("double-parsing", "post-processing")
Evidence = Mapping[str, Any]


def best_arc(forest: Forest, dep: int) -> Constraint:
    return dep, forest.best.heads[dep], forest.best.labels[dep]


@dataclass
class RerankInput:
    """`settled` words were corrected earlier, and keep their arcs.

    `votes` has, for each outside source, its (head, label or None) by dependent. `forms` gives a
    word as it was written, for explanations.
    """

    scheme: Scheme
    terms: Sequence[Term]
    forest: Forest
    settled: frozenset[int] = frozenset()
    votes: Sequence[dict[int, tuple[int, str | None]]] = field(default_factory=tuple)
    forms: Callable[[int], str] | None = None
    # The verbs' frames in the n best, by n: tuning asks for them again and again.
    frame_options: dict[int, Any] = field(default_factory=dict, init=False)

    @cached
    def analysis(self) -> Analysis:
        tree = self.forest.best
        return Analysis(self.scheme, self.terms, tree.heads, tree.labels)

    def form(self, word: int) -> str:
        return self.forms(word) if self.forms else self.terms[word].lemma

    def arc(self, dep: int) -> Constraint:
        return best_arc(self.forest, dep)

    def after(self, revision: "Revision | None") -> "RerankInput":
        """Give a copy with the revision's Forest, where the words that it changed are settled."""
        if not revision:
            return self
        old, new = self.forest.best, revision.forest.best
        settled = self.settled
        if old.heads != new.heads or old.labels != new.labels:
            arcs = enumerate(zip(old.heads, old.labels, new.heads, new.labels))
            settled = settled | {dep for dep, arc in arcs if arc[:2] != arc[2:]}
        return RerankInput(
            self.scheme, self.terms, revision.forest, settled, self.votes, self.forms
        )


class Proposal(NamedTuple):
    """Arcs to adopt together, and why."""

    arcs: Sequence[Constraint]
    evidence: Evidence


class Revision(NamedTuple):
    """A new Forest, and the evidence for the words whose change it caused directly."""

    forest: Forest
    evidence: dict[int, Evidence]


def integrate(
    parsed: RerankInput, proposals: Sequence[Proposal], integration: str
) -> Revision | None:
    """Adopt each proposal that fits with the settled arcs and the proposals before it.

    Post-processing leaves every other arc as it is. Double parsing decodes the rest again.
    """
    if not proposals:
        return None
    chosen = {dep: parsed.arc(dep) for dep in parsed.settled}
    forest, evidence = None, dict[int, Evidence]()
    for arcs, reason in proposals:
        if any(chosen.get(arc[0], arc) != arc for arc in arcs):
            continue
        dev_set = chosen | {arc[0]: arc for arc in arcs}
        require = list(dev_set.values())
        if integration == "post-processing":
            require = [dev_set.get(dep) or parsed.arc(dep) for dep in range(parsed.forest.n)]
            if not is_tree([head for _, head, _ in require]):
                continue
        try:
            forest = prefer(parsed.forest, require)
        except ConstraintError:
            continue
        chosen = dev_set
        evidence.update((arc[0], reason) for arc in arcs if arc != parsed.arc(arc[0]))
    return Revision(forest, evidence) if forest else None
