"""Whether a clause is negated, and whether the writer asserts, asks, supposes or reports it."""

from ..grammar.clauses import SUBJECTS, ClauseTree
from ..grammar.enhanced import EnhancedGraph
from .arguments import surface_subjects

ASSERTED, ASKED, SUPPOSED, REPORTED = "asserted", "asked", "supposed", "reported"
NEGATIVE_FEATURES = "Polarity=Neg", "PronType=Neg"
# What these say holds whatever becomes of the clause around them.
PRESUPPOSED = "acl", "appos", "amod"
Status = tuple[str, int | None]  # and, for a report, the word that names its source


def _is_negative(tree: ClauseTree, i: int) -> bool:
    feats = tree.words[i].feats
    return tree.lemma(i) in tree.lists.negative or any(name in feats for name in NEGATIVE_FEATURES)


def is_negated(tree: ClauseTree, i: int) -> bool:
    core = tree.under(i, "nsubj", "obj")
    adverbs = tree.under(i, "advmod", "cc", "det", "aux")
    words = [*adverbs, *core, *(j for word in core for j in tree.under(word, "det"))]
    if negations := [j for j in words if _is_negative(tree, j)]:
        near = [j for word in (i, *tree.children[i]) for j in tree.under(word, "advmod", "cc")]
        undoing = [j for j in near if tree.lemma(j) in tree.lists.restrictive]
        # "Not only" and "ne ... que" negate nothing, but "ne ... pas" does.
        return len(negations) > 1 or not any(j > negations[0] for j in undoing)
    shares_auxiliary = not tree.is_finite(i) and not tree.under(i, "aux", "cop", *SUBJECTS)
    if tree.relations[i] == "conj" and shares_auxiliary:
        is_contrast = any(tree.lemma(j) in tree.lists.contrasting for j in tree.under(i, "cc"))
        return not is_contrast and is_negated(tree, tree.heads[i])
    return False


def _is_conditional(tree: ClauseTree, i: int) -> bool:
    return tree.marker(i, "mark") in tree.lists.conditional


def _is_supposed(tree: ClauseTree, i: int) -> bool:
    helpers = tree.under(i, "aux", "cop", "advmod")
    return (
        any("Mood=Cnd" in tree.words[j].feats for j in (i, *helpers))
        or any(tree.lemma(j) in tree.lists.modal for j in helpers)
        or any(_is_conditional(tree, j) for j in (i, *tree.under(i, "advcl")))
    )


def _speaker(graph: EnhancedGraph, verb: int) -> int | None:
    return next((link.dependent for link in surface_subjects(graph, verb)), None)


def _own_status(graph: EnhancedGraph, i: int) -> Status | None:
    """Give the status that the clause's own words decide."""
    tree = graph.tree
    if any("?" in tree.words[j].form for j in tree.under(i, "punct")):
        return ASKED, None
    is_bare = tree.relations[i] == "root" and not tree.under(i, *SUBJECTS)
    if "Mood=Imp" in tree.words[i].feats or is_bare and tree.words[i].xpos == "VB":
        return ASKED, None
    for j in tree.under(i, "parataxis"):
        if tree.lemma(j) in tree.lists.reporting and not tree.under(j, "obj", "ccomp"):
            return REPORTED, _speaker(graph, j)
    for j in tree.under(i, "obl"):
        if tree.marker(j, "case") in tree.lists.sourcing:
            return REPORTED, j
    return (SUPPOSED, None) if _is_supposed(tree, i) else None


def status_of(graph: EnhancedGraph, i: int) -> Status:
    """Climb from the clause until some word decides its status."""
    tree, lists = graph.tree, graph.tree.lists
    if tree.relations[i] == "parataxis" and tree.lemma(i) in lists.reporting:
        return _own_status(graph, i) or (ASSERTED, None)
    while not (status := _own_status(graph, i)):
        head, relation = tree.heads[i], tree.relations[i]
        is_infinitive = "VerbForm=Inf" in tree.words[i].feats and not tree.is_finite(i)
        is_implied = tree.lemma(head) in lists.implying and not is_negated(tree, head)
        if relation in ("xcomp", "ccomp") and not is_implied:
            if tree.lemma(head) not in lists.wishing:
                if relation == "ccomp" or tree.lemma(head) in lists.reporting:
                    return (ASKED if is_infinitive else REPORTED), _speaker(graph, head)
            return SUPPOSED, None
        if relation in ("advcl", "acl", "csubj") and is_infinitive:
            return SUPPOSED, None
        if tree.words[i].label == "acl" and tree.is_finite(i) and tree.under(i, "mark"):
            return (ASSERTED if is_implied else SUPPOSED), None  # "the rumour that she left"
        if head == i or relation in (*PRESUPPOSED, "parataxis"):
            return ASSERTED, None
        if relation in ("advcl", "conj") and tree.under(i, *SUBJECTS):
            # A full clause shares a report or a question, but not the other's modal.
            outer = status_of(graph, head)
            is_shared = outer[0] != SUPPOSED or relation == "conj" and _is_conditional(tree, head)
            return (
                outer
                if is_shared and (outer[0] != ASKED or relation == "conj")
                else (ASSERTED, None)
            )
        i = head
    return status
