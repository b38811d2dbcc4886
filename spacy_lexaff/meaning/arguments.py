"""A predicate's arguments under the roles that they have in the active voice."""

from collections.abc import Iterator
from typing import NamedTuple

from ..grammar.clauses import SUBJECTS, ClauseTree
from ..grammar.enhanced import EnhancedGraph, Link, is_passive

SUBJECT, OBJECT, ATTRIBUTE, CLAUSE = "subject", "object", "attribute", "clause"
CAUSER, MODIFIER = "causer", "modifier"
AGENTS = "obl:agent", "obj:agent", "iobj:agent"
COMPLEMENTS = "obj", "iobj", "ccomp", "xcomp", "obl", "advcl"


class Filler(NamedTuple):
    """A word in a role. `path` has the words whose basic arcs put it there."""

    role: str
    head: int
    path: tuple[int, ...]


def _is_participle(graph: EnhancedGraph, i: int) -> bool:
    word = graph.tree.words[i]
    return "VerbForm=Part" in word.feats and "Tense=Past" in word.feats or word.xpos == "VBN"


def reads_as_passive(graph: EnhancedGraph, i: int) -> bool:
    """Whether the verb is passive, by its own marks or as a past participle without auxiliary."""
    tree = graph.tree
    if tree.lemma(i) in tree.lists.unaccusative:
        return False
    if is_passive(tree, i) or tree.has_label(i, "expl:pass"):
        return True
    if not _is_participle(graph, i) or tree.under(i, "aux", *SUBJECTS):
        return False
    if tree.relations[i] == "conj":
        return reads_as_passive(graph, tree.heads[i])
    return tree.relations[i] != "root"


def surface_subjects(graph: EnhancedGraph, i: int) -> list[Link]:
    """Find a clause's subjects, also where Enhanced UD leaves them understood.

    A participle has the noun that it modifies, and an adverbial clause its main clause's subject.
    """
    tree, path = graph.tree, tuple[int, ...]()
    while not (found := graph.under(i, *SUBJECTS)):
        head, relation = tree.heads[i], tree.relations[i]
        is_infinitive = "VerbForm=Inf" in tree.words[i].feats
        if tree.has_label(i, "expl", "expl:subj"):
            return []
        if relation in ("acl", "amod") and not is_infinitive and not tree.under(i, "mark"):
            # In "the book that [you] gave me", the noun has another role already.
            has_role = any(link.dependent == head for link in graph.links[i])
            return [] if has_role else [Link(head, "nsubj", (i, *path))]
        if relation not in ("advcl", "conj", "xcomp") or relation == "advcl" and tree.is_finite(i):
            return []
        if relation == "conj" and not tree.is_clause(head):
            return []
        if relation == "advcl" and not _is_participle(graph, i):
            # In "it was done to please them", the one who pleases is the missing agent.
            if reads_as_passive(graph, head) or is_infinitive and tree.under(head, "cop"):
                return []
        i, path = head, (i, *path)
    return [Link(link.dependent, link.label, link.path + path) for link in found]


def _role(graph: EnhancedGraph, link: Link, is_passive_verb: bool) -> str:
    tree, lists, relation = graph.tree, graph.tree.lists, link.relation
    verb = tree.heads[link.path[0]]
    if link.label in AGENTS:
        obliques = tree.under(verb, "obl") if relation == "obj" else ()
        has_agent = any(tree.marker(i, "case") == lists.agent for i in obliques)
        is_second = relation == "obj" and (has_agent or tree.has_label(verb, "obl:agent"))
        return OBJECT if is_second else SUBJECT
    if relation == "obj":
        return OBJECT
    if relation in ("ccomp", "xcomp"):
        return CLAUSE if tree.is_clause(link.dependent) else ATTRIBUTE
    if marker := graph.marker(link):
        is_agent = relation == "obl" and marker == lists.agent
        is_agent = is_agent and (is_passive_verb or tree.has_label(verb, "aux:caus"))
        return SUBJECT if is_agent else marker
    if preposition := lists.clitic_prepositions.get(tree.lemma(link.path[0])):
        return preposition
    return lists.dative if relation == "iobj" else MODIFIER


def _first_conjuncts(graph: EnhancedGraph, links: list[Link]) -> list[Link]:
    tree, dependents = graph.tree, {link.dependent for link in links}
    return [
        link
        for link in links
        if tree.relations[link.dependent] != "conj" or tree.heads[link.dependent] not in dependents
    ]


def _under_adverbials(tree: ClauseTree, predicate: int) -> Iterator[Filler]:
    """Find the phrases under an adverbial that serves as a preposition, such as "on top of"."""
    for first in tree.under(predicate, "advmod"):
        if (rest := tree.under(first, "fixed")) or tree.has_label(first, "obl:arg"):
            words = [tree.words[i].form.lower() for i in (first, *rest)]
            for i in (i for i in tree.under(first, "obl") if i > first):
                yield Filler(" ".join([*words, tree.marker(i, "case")]).strip(), i, (i, first))


def fillers(graph: EnhancedGraph, predicate: int) -> tuple[Filler | None, list[Filler]]:
    """Give the predicate's surface subject and its other arguments, each by its first conjunct."""
    tree = graph.tree
    passive = tree.words[predicate].upos == "VERB" and reads_as_passive(graph, predicate)
    others = [
        Filler(_role(graph, link, passive), link.dependent, link.path)
        for link in _first_conjuncts(graph, sorted(graph.under(predicate, *COMPLEMENTS)))
        if link.label != "advcl:relcl" and tree.words[link.dependent].upos != "ADP"
    ]
    others += _under_adverbials(tree, predicate)
    role = OBJECT if passive else SUBJECT
    if passive and any(filler.role == OBJECT for filler in others):  # "she was given a book"
        role = tree.lists.dative
    if tree.has_label(predicate, "aux:caus"):
        role = CAUSER
    subjects = _first_conjuncts(graph, surface_subjects(graph, predicate))
    return (Filler(role, subjects[-1].dependent, subjects[-1].path) if subjects else None), others
