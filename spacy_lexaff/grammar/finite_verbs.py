"""A clause's finite verb, and the subjects that are dropped or are mere dummies."""

from functools import lru_cache

from .clauses import SUBJECTS, ClauseTree
from .enhanced import can_share_subject, is_passive


@lru_cache(maxsize=4096)
def features_of(feats: str) -> dict[str, str]:
    """Read a word's features."""
    return dict(part.partition("=")[::2] for part in feats.split("|"))


def finite_verb(tree: ClauseTree, predicate: int) -> int | None:
    """Find the word of a clause that has its person and its tense."""
    verbs = sorted([predicate, *tree.under(predicate, "aux", "cop")])
    return next(filter(tree.is_finite_verb, verbs), None)


def drops_subject(tree: ClauseTree, predicate: int) -> bool:
    """Tell whether a clause has a subject that only its verb's ending shows."""
    if not tree.lists.drops_subjects or not tree.is_finite(predicate):
        return False
    if tree.relations[predicate] in ("aux", "cop", "fixed") or tree.under(predicate, *SUBJECTS):
        return False
    if tree.has_label(predicate, "expl:impers", "expl:pass") or is_impersonal(tree, predicate):
        return False
    if tree.verbs_have(predicate, "Mood=Imp"):
        return False
    first = tree.heads[predicate]
    is_sharing = tree.relations[predicate] == "conj" and bool(tree.under(first, *SUBJECTS))
    return not (is_sharing and can_share_subject(tree, first, predicate))


def is_impersonal(tree: ClauseTree, predicate: int) -> bool:
    """Tell a verb such as "rain", whose subject is a dummy, also under an auxiliary verb."""
    verbs = predicate, *tree.under(predicate, "xcomp")
    if any(tree.lemmas[i] in tree.lists.impersonal for i in verbs):
        return True
    if tree.lemmas[predicate] in tree.lists.extraposing:
        clauses = tree.under(predicate, "ccomp", "csubj", "advcl", "xcomp", "acl")
        if tree.words[predicate].upos != "VERB":
            return any(i > predicate for i in clauses)
        # "It is known that" has a dummy, and "it knows that" has none.
        is_mental = tree.lemmas[predicate] in tree.lists.reporting | tree.lists.factive
        has_clause = any(tree.is_finite(i) and tree.relations[i] != "advcl" for i in clauses)
        if tree.lists.dummy and tree.under(predicate, "obj") and not is_mental:
            return True  # "il reste des doutes"
        return has_clause and (is_passive(tree, predicate) or not is_mental)
    objects = tree.under(predicate, "obj")
    return tree.lemmas[predicate] in tree.lists.ago and any(
        tree.is_in(i, tree.lists.times) for i in objects
    )
