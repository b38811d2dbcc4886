"""Removing a second subject or object from a tree."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import repeat
from math import inf

from ..grammar._analysis import repeated_function
from ..trees.constraints import Constraint, ConstraintError, constrain, prefer
from ..trees.forest import Forest
from ..trees.lifting import LIFT
from .revision import RerankInput, Revision, best_arc


def _banning(forest: Forest, banned: Sequence[Constraint]) -> Forest:
    if not forest.pins:  # the quick way, which nearly always works
        option = forest.shifted(forest.find(banned) - {-1}, repeat(-inf))
        if option.has_tree and not any(best_arc(option, arc[0]) == arc for arc in banned):
            return option
    return constrain(forest, (), banned)


def _keeping(forest: Forest, arcs: Sequence[Constraint]) -> Forest:
    """Prefer the arcs if possible. Requiring them would leave their words no other choice later."""
    if any(best_arc(forest, arc[0]) != arc for arc in arcs):
        with suppress(ConstraintError):
            return prefer(forest, arcs)
    return forest


def enforce_uniqueness(parsed: RerankInput, revision: Revision | None) -> Revision | None:
    """While a head has two of what the scheme allows it once, rule out the cheaper to lose."""
    forest, evidence = revision or (parsed.forest, {})
    while clash := repeated_function(parsed.scheme, forest.best.heads, forest.best.labels):
        function, *pair = clash
        head = forest.best.heads[pair[0]]
        labels = [n for n in forest.labels if parsed.scheme.unique[n] == function and LIFT not in n]
        options = [(_banning(forest, [(dep, head, name) for name in labels]), dep) for dep in pair]
        chosen, dep = max(options, key=lambda o: (o[1] not in parsed.settled, o[0].best.score))
        reason = {"kind": "uniqueness", "weight": round(forest.best.score - chosen.best.score, 3)}
        forest = _keeping(chosen, [best_arc(forest, word) for word in parsed.settled - {dep}])
        text = f"'{parsed.form(head)}' had two words as its {function}, and can have one."
        evidence = evidence | {dep: {"text": text, "reasons": [reason], "unique": function}}
        revision = Revision(forest, evidence)
    return revision
