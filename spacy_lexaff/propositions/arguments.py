"""A predicate's arguments under the roles that they have in the active voice."""

from collections.abc import Iterator
from typing import NamedTuple

from ..grammar.enhanced import EnhancedGraph, Link
from .confidence import Rule
from .control import Subjects, reads_as_passive

SUBJECT, OBJECT, ATTRIBUTE, CLAUSE = "subject", "object", "attribute", "clause"
CAUSER, MODIFIER = "causer", "modifier"
COMPLEMENTS = "obj", "iobj", "ccomp", "xcomp", "obl", "advcl"


class Filler(NamedTuple):
    """A word in a role. `path` has the words whose basic arcs put it there.

    `relation` is its place in the clause as it is worded, such as "nsubj" for a passive's object.
    """

    role: str
    head: int
    path: tuple[int, ...]
    relation: str
    rule: Rule = Rule.TREE


class Arguments:
    """Finds the arguments of a tree's predicates. A coordination goes by its first conjunct."""

    def __init__(self, graph: EnhancedGraph) -> None:
        self.graph, self.tree, self.lists = graph, graph.tree, graph.tree.lists
        self.subjects = Subjects(graph)
        self._found: dict[int, list[Filler]] = {}

    def of(self, predicate: int) -> list[Filler]:
        """List the predicate's arguments. Its surface subject, if it has one, comes first."""
        if predicate not in self._found:
            self._found[predicate] = self._find(predicate)
        return self._found[predicate]

    def _find(self, predicate: int) -> list[Filler]:
        tree = self.tree
        is_passive = tree.words[predicate].upos == "VERB" and reads_as_passive(tree, predicate)
        fillers = []
        for link in self._first_conjuncts(sorted(self.graph.under(predicate, *COMPLEMENTS))):
            if link.label != "advcl:relcl" and tree.words[link.dependent].upos != "ADP":
                role = self._role(link, is_passive)
                if (
                    role == MODIFIER
                    and link.relation == "advcl"
                    and tree.is_set_off(link.dependent)
                ):
                    continue  # ", adding that sales fell" is a fact of its own
                fillers.append(Filler(role, link.dependent, link.path, link.relation))
        fillers += self._under_adverbials(predicate)
        links, rule = self.subjects.of(predicate)
        if not links:
            return fillers
        role = OBJECT if is_passive else SUBJECT
        if is_passive and any(filler.role == OBJECT for filler in fillers):
            role = self.lists.dative  # "she was given a book"
        if tree.has_label(predicate, "aux:caus"):
            role = CAUSER
        subjects = self._first_conjuncts(links)
        if len(subjects) > 1:
            rule = Rule.RIVALS
        elif is_passive and tree.under(predicate, "nsubj"):
            rule = rule if tree.under(predicate, "aux", "expl") else Rule.HEADLINE
        return [Filler(role, subjects[-1].dependent, subjects[-1].path, "nsubj", rule), *fillers]

    def _first_conjuncts(self, links: list[Link]) -> list[Link]:
        tree = self.tree
        dependents = {link.dependent for link in links}
        return [
            link
            for link in links
            if tree.relations[link.dependent] != "conj"
            or tree.heads[link.dependent] not in dependents
        ]

    def _is_agent(self, link: Link, verb: int, is_passive: bool) -> bool:
        """Tell "by the mayor" from "by 1990", "by mistake" and "passed by the coast"."""
        tree, noun = self.tree, link.dependent
        if not is_passive and not tree.has_label(verb, "aux:caus"):
            return False
        word = tree.words[noun]
        if word.upos in ("NUM", "SYM") and not tree.under(noun, "nmod"):
            return False
        if tree.is_in(noun, self.lists.times) or tree.is_in(noun, self.lists.circumstances):
            return False
        if tree.is_person(noun):
            return True
        is_bare = word.upos == "NOUN" and not tree.under(noun, "det", "nmod", "nummod")
        return link.label == "obl:agent" and (not is_bare or "Number=Plur" in word.feats)

    def _role(self, link: Link, is_passive: bool) -> str:
        tree, lists, relation = self.tree, self.lists, link.relation
        verb = tree.heads[link.path[0]]
        if link.label == "iobj:agent":
            return SUBJECT
        if link.label == "obj:agent":
            markers = [tree.marker(i, "case") for i in tree.under(verb, "obl")]
            has_agent = lists.agent in markers or tree.has_label(verb, "obl:agent")
            return OBJECT if has_agent else SUBJECT
        if relation == "obj":
            return OBJECT
        if relation in ("ccomp", "xcomp"):
            return CLAUSE if tree.is_clause(link.dependent) else ATTRIBUTE
        marker = self.graph.marker(link)
        if link.label == "obl:agent" or relation == "obl" and marker and marker == lists.agent:
            if not lists.agent or self._is_agent(link, verb, is_passive):
                return SUBJECT
        opener = tree.opener(link.dependent)
        if opener.text in lists.excluding and opener.words.start >= tree.edges[0][link.dependent]:
            return opener.text  # spaCy's labels leave only the "of" of "instead of"
        if marker:
            return marker
        if preposition := lists.clitic_prepositions.get(tree.lemmas[link.path[0]]):
            return preposition
        return lists.dative if relation == "iobj" else MODIFIER

    def _under_adverbials(self, predicate: int) -> Iterator[Filler]:
        """Find the phrases under an adverbial that serves as a preposition, such as "on top of"."""
        tree = self.tree
        for first in tree.under(predicate, "advmod"):
            rest = tree.under(first, "fixed")
            if rest or tree.has_label(first, "obl:arg"):
                words = [tree.forms[i] for i in (first, *rest)]
                for i in tree.under(first, "obl"):
                    if i > first:
                        role = " ".join([*words, tree.marker(i, "case")]).strip()
                        yield Filler(role, i, (i, first), "obl")
