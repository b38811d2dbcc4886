"""Removing a second subject or object from a tree."""

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import repeat
from math import inf

from ..grammar._analysis import repeated_function
from ..trees.constraints import Constraint, ConstraintError, constrain, prefer
from ..trees.forest import Forest
from ..trees.lifting import LIFT
from .revision import RerankInput, Revision, best_arc

DATIVE = re.compile(r"Case=[\w,]*Dat")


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


def _as_indirect(parsed: RerankInput, forest: Forest, pair: Sequence[int]) -> Constraint | None:
    """Give one of two objects another label, in a scheme whose `obj` also takes prepositions.

    Its parser has learned to attach both, so the arcs are right. The scheme's first preposition
    marks an indirect object, as does a dative pronoun, and any other marks an oblique.
    """
    rules, (heads, labels, *_) = parsed.scheme.frames["arguments"], forest.best
    marked = [r["markers"][0] for r in rules if r.get("labels") == ["obj"] and "markers" in r]
    if not marked or any(labels[dep] != "obj" for dep in pair):
        return None
    markers = {h: term.lemma for h, x, term in zip(heads, labels, parsed.terms) if x == "case"}
    obliques = [(dep, "obl") for dep in pair if markers.get(dep, marked[0]) != marked[0]]
    indirect = [dep for dep in pair if dep in markers]
    indirect += [dep for dep in pair if DATIVE.search(parsed.terms[dep].feats)]
    choices = [*obliques, *((dep, "iobj") for dep in indirect)]
    return next(((dep, heads[dep], name) for dep, name in choices if name in forest.labels), None)


def _relabelled(forest: Forest, arc: Constraint) -> Forest | None:
    """Change one arc's label, and leave the rest of the best tree as it is."""
    with suppress(ConstraintError):
        return prefer(
            forest, [arc if d == arc[0] else best_arc(forest, d) for d in range(forest.n)]
        )
    return None


def enforce_uniqueness(parsed: RerankInput, revision: Revision | None) -> Revision | None:
    """While a head has two of what the scheme allows it once, rule out the cheaper to lose."""
    forest, evidence = revision or (parsed.forest, {})
    while clash := repeated_function(parsed.scheme, forest.best.heads, forest.best.labels):
        function, *pair = clash
        head = forest.best.heads[pair[0]]
        arc = _as_indirect(parsed, forest, pair)
        if arc and (chosen := _relabelled(forest, arc)):
            dep = arc[0]
        else:
            names = [n for n in forest.labels if parsed.scheme.unique[n] == function]
            banned = [[(dep, head, n) for n in names if LIFT not in n] for dep in pair]
            options = [(_banning(forest, arcs), dep) for arcs, dep in zip(banned, pair)]
            chosen, dep = max(options, key=lambda o: (o[1] not in parsed.settled, o[0].best.score))
        reason = {"kind": "uniqueness", "weight": round(forest.best.score - chosen.best.score, 3)}
        forest = _keeping(chosen, [best_arc(forest, word) for word in parsed.settled - {dep}])
        first, second, governor = map(parsed.form, (*pair, head))
        text = f"'{first}' and '{second}' cannot both be the {function} of '{governor}'."
        # A word that meets a second clash on its way keeps the reason why it left its own arc.
        if "unique" not in evidence.get(dep, ()):
            evidence = evidence | {dep: {"text": text, "reasons": [reason], "unique": function}}
        revision = Revision(forest, evidence)
    return revision
