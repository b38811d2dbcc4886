"""Whether a clause is in the past, the present or the future, and which modal verb it has."""

from typing import NamedTuple

from ..grammar.clauses import ClauseTree
from ..grammar.finite_verbs import features_of, finite_verb
from .control import is_past_participle

PAST, PRESENT, FUTURE = "past", "present", "future"
TENSES = {"Past": PAST, "Imp": PAST, "Pqp": PAST, "Pres": PRESENT, "Fut": FUTURE}
LONGEST_CHAIN = 4  # of verbs, along which a tense is passed down


class Tense(NamedTuple):
    """Either is None if the clause does not have one."""

    time: str | None = None
    modal: str | None = None


def _is_perfect(tree: ClauseTree, predicate: int, helpers: list[int]) -> bool:
    """Tell "has left" and "est parti" from the passive "est vendu"."""
    for i in helpers:
        if tree.words[i].label in ("aux", "aux:tense") and tree.is_in(i, tree.lists.perfect):
            later = (j for j in (*helpers, predicate) if j > i)
            if any(is_past_participle(tree, j) for j in later):
                return True
    return False


def _own_tense(tree: ClauseTree, predicate: int, verb: int) -> Tense:
    lists, helpers = tree.lists, sorted(tree.under(predicate, "aux", "cop"))
    modals = (i for i in helpers if tree.is_in(i, lists.modal) or tree.is_in(i, lists.prospective))
    modal = next((tree.lemmas[i] for i in modals), None)
    features = features_of(tree.words[verb].feats)
    time = TENSES.get(features.get("Tense", ""), PRESENT if modal else None)
    is_conditional = features.get("Mood") == "Cnd" or tree.is_in(verb, lists.prospective)
    if time in (PRESENT, None) and verb != predicate and tree.is_in(verb, lists.future):
        return Tense(FUTURE, modal)
    if time != FUTURE and _is_perfect(tree, predicate, helpers):
        return Tense(PAST, modal)
    return Tense(None if is_conditional or features.get("Mood") == "Imp" else time, modal)


def tense_of(tree: ClauseTree, predicate: int, reach: int = LONGEST_CHAIN) -> Tense:
    """Give a clause's tense. One without a finite verb may have that of the verb above it."""
    if (verb := finite_verb(tree, predicate)) is not None:
        return _own_tense(tree, predicate, verb)
    head, lists = tree.heads[predicate], tree.lists
    if head == predicate or not reach or tree.relations[predicate] not in ("conj", "xcomp"):
        return Tense()
    outer = tense_of(tree, head, reach - 1)
    if tree.relations[predicate] == "conj":
        return outer
    if tree.words[predicate].upos == "VERB" or tree.under(predicate, "cop"):
        if tree.lemmas[head] in lists.going and outer.time == PRESENT:
            return Tense(FUTURE, outer.modal)
        if tree.lemmas[head] in lists.modal_verbs and not tree.under(head, "obj"):
            return Tense(outer.time, tree.lemmas[head])
    is_simultaneous = lists.effects.get(tree.lemmas[head]) in ("achieving", "implying", "failing")
    return outer if is_simultaneous else Tense()
