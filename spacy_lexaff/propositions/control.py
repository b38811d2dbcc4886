"""Who does what a clause says, where it has no subject of its own.

A wrong subject is worse than none, so each rule gives none where its evidence is weak.
"""

from typing import NamedTuple

from ..grammar.clauses import SUBJECTS, ClauseTree
from ..grammar.enhanced import (
    LONGEST_PATH,
    RELATIVE_CLAUSES,
    EnhancedGraph,
    Link,
    can_share_subject,
    is_listed,
    is_passive,
)
from .confidence import Rule

NOUNS = "NOUN", "PROPN", "PRON"


class Subject(NamedTuple):
    """The words that are a clause's subject, and the least sure rule that says so."""

    links: list[Link]
    rule: Rule = Rule.TREE


NOBODY = Subject([])


def is_past_participle(tree: ClauseTree, i: int) -> bool:
    word = tree.words[i]
    return "VerbForm=Part" in word.feats and "Tense=Past" in word.feats or word.xpos == "VBN"


def reads_as_passive(tree: ClauseTree, i: int) -> bool:
    """Tell whether a verb is passive, by its own marks or as a participle without auxiliary."""
    if tree.lemmas[i] in tree.lists.unaccusative:
        return False
    if is_passive(tree, i) or tree.has_label(i, "expl:pass"):
        return True
    if not is_past_participle(tree, i) or tree.under(i, "aux", *SUBJECTS):
        return False
    first = tree.heads[i] if tree.relations[i] == "conj" else i
    if is_passive(tree, first):
        return True
    is_bare = is_past_participle(tree, first) and not tree.under(first, "aux", *SUBJECTS)
    return is_bare and tree.relations[first] != "root"


def governor_of(tree: ClauseTree, clause: int) -> int:
    """Find the word on which a clause depends for its meaning, which is most often its head.

    The head may be part of the opener, as in "on suspicion of stealing". Parsers also hang the
    clause of "accuse Ann of lying" from Ann.
    """
    head, opener = tree.heads[clause], tree.opener(clause)
    above = tree.heads[head]
    if head in opener.words and not tree.under(head, "cop", *SUBJECTS):
        return above
    if opener.text and tree.relations[head] in ("obj", "iobj", "obl") and not tree.is_clause(head):
        name = f"{tree.lemmas[above]} {opener.text}"
        is_own = f"{tree.lemmas[head]} {opener.text}" in tree.lists.effects
        if name in tree.lists.object_control and not is_own and tree.is_nonfinite(clause):
            return above
    return head


class Subjects:
    """The surface subject of each clause of a tree, also where Enhanced UD leaves it unsaid."""

    def __init__(self, graph: EnhancedGraph) -> None:
        self.graph, self.tree, self.lists = graph, graph.tree, graph.tree.lists
        self._found: dict[int, Subject] = {}
        for i in self.tree.top_down:
            if self.tree.is_clause(i) or self.tree.relations[i] in ("xcomp", "acl", "amod"):
                self._found[i] = self._find(i)

    def of(self, clause: int) -> Subject:
        return self._found.get(clause, NOBODY)

    def _find(self, clause: int) -> Subject:
        tree = self.tree
        if stated := self.graph.under(clause, *SUBJECTS):
            inner = [link for link in stated if not link.label.endswith(":outer")]
            is_controlled = tree.relations[clause] == "xcomp" and tree.heads[clause] != clause
            return Subject(inner or stated, Rule.COMPLEMENT if is_controlled else Rule.TREE)
        if tree.heads[clause] == clause or tree.has_label(clause, "expl", "expl:subj"):
            return NOBODY
        links, rule = self._understood(clause)
        links = [link._replace(path=(*link.path, clause)) for link in links]
        return Subject([link for link in links if len(link.path) <= LONGEST_PATH], rule)

    def _passed_on(self, clause: int, rule: Rule) -> Subject:
        """Give a clause's subject for a clause under it."""
        links, own_rule = self.of(clause)
        return Subject(links, min(rule, own_rule, key=Rule.reliability))

    def _understood(self, clause: int) -> Subject:
        tree = self.tree
        head, relation = tree.heads[clause], tree.relations[clause]
        if relation == "conj":
            is_outer = tree.has_label(head, "nsubj:outer")
            is_shared = can_share_subject(tree, head, clause) and not is_outer
            return self.of(head) if is_shared else NOBODY
        if relation == "xcomp" or relation == "ccomp" and tree.is_nonfinite(clause):
            links = self.graph.controllers(head, clause, self.of(head).links)
            if links == self.of(head).links:
                return self._passed_on(head, Rule.COMPLEMENT)
            return Subject(links, Rule.COMPLEMENT)
        opener = tree.opener(clause).text
        if relation in ("acl", "amod") and not opener:
            return self._of_modifier(clause, head)
        if not tree.is_nonfinite(clause) or relation not in ("advcl", "acl", "obl", "nmod"):
            return NOBODY
        governor = governor_of(tree, clause)
        if (
            tree.words[governor].upos in NOUNS
            or tree.relations[clause] == "acl"
            and head == governor
        ):
            return self._under_noun(clause, governor, opener)
        return self._under_verb(clause, governor, opener)

    def _of_modifier(self, clause: int, noun: int) -> Subject:
        """Give a participle the noun that it modifies."""
        tree = self.tree
        if "VerbForm=Inf" in tree.words[clause].feats:
            return NOBODY
        if tree.words[clause].label in RELATIVE_CLAUSES:
            # In "the book that [you] gave me", the noun has another role already.
            if self.graph.under(noun, "ref") or self.lists.drops_subjects:
                return NOBODY
        elif tree.is_finite(clause):
            return NOBODY
        return Subject([Link(noun, "nsubj", ())], Rule.PARTICIPLE)

    def _persons(self, links: list[Link]) -> list[Link]:
        return [link for link in links if self.tree.is_person(link.dependent)]

    def _datives(self, verb: int) -> list[Link]:
        """Find the persons to whom a verb's action goes, whatever their label."""
        graph = self.graph
        obliques = self._persons(graph.under(verb, "obl"))
        marked = [link for link in obliques if graph.marker(link) == self.lists.dative]
        return graph.recipients(verb) or marked

    def _under_verb(self, clause: int, verb: int, opener: str) -> Subject:
        """Find who does an adverbial clause, or a complement that has a preposition."""
        tree, lists = self.tree, self.lists
        name = f"{tree.lemmas[verb]} {opener}"
        objects = self.graph.under(verb, "obj") or self.graph.recipients(verb)
        is_undergone = reads_as_passive(tree, verb) or tree.words[verb].upos == "ADJ"
        if name in lists.subject_control and not reads_as_passive(tree, verb):
            return self._passed_on(verb, Rule.LISTED)
        # One hires a person to do a thing, but pays a fee to do it oneself.
        is_own_aim = opener in lists.purpose and objects and not self._persons(objects)
        if name in lists.object_control and clause > verb and not is_own_aim:
            if is_undergone:
                return self._passed_on(verb, Rule.LISTED)
            obliques = self._persons(self.graph.under(verb, "obl"))
            targets = [link for link in obliques if self._is_target(verb, link)]
            if tree.has_label(verb, "expl:pv") and not targets:
                return self._passed_on(verb, Rule.LISTED)
            return Subject(targets or objects, Rule.LISTED)
        if opener in lists.infinitival_relative and objects:  # "met the first pilot to fly"
            noun = objects[0].dependent
            if self._is_ranked(noun) and tree.is_person(noun) and self._is_gap(clause, noun):
                return Subject(objects, Rule.NOUN)
        subject = self._passed_on(verb, Rule.ADVERBIAL)
        is_person = bool(self._persons(subject.links))
        rivals = self._persons(objects)
        if opener in lists.reason:
            rivals = rivals or self._persons(self.graph.under(verb, "obl"))
            return subject if is_person and (is_undergone or not rivals) else NOBODY
        if opener and opener not in lists.same_subject and opener not in lists.purpose:
            is_known = name in lists.controlling_alone and not is_undergone and not rivals
            is_state = tree.words[verb].upos == "ADJ" and opener not in lists.topics
            return subject if is_person and (is_known or is_state) else NOBODY
        if reads_as_passive(tree, clause):  # "Built in 1900, the house ..."
            return subject
        if is_undergone or tree.under(verb, "cop") and opener in lists.purpose:
            # In "it was done to please them", the one who pleases is the missing agent.
            is_timed = opener in lists.temporal or not opener or not reads_as_passive(tree, verb)
            return subject if is_person and is_timed else NOBODY
        first = tree.edges[0][clause]
        if not opener and first - 1 > verb and tree.is_person(first - 1):  # "on Reed driving off"
            return NOBODY
        if rivals and clause > verb and self._may_take_object(clause, verb, opener):
            return NOBODY
        return subject

    def _is_target(self, verb: int, link: Link) -> bool:
        """Tell the person of "blame it on Ann" or "shout at Ann", by the verb's preposition."""
        marker = self.graph.marker(link)
        if marker == self.lists.dative and not self._persons(self.graph.under(verb, "obj")):
            return True
        return f"{self.tree.lemmas[verb]} {marker}" in self.lists.object_control

    def _may_take_object(self, clause: int, verb: int, opener: str) -> bool:
        """Tell the clauses that may speak of the object, as "arrested him after driving off"."""
        lists = self.lists
        if opener in lists.purpose:
            return True
        if not opener:
            return not self.tree.is_set_off(clause)
        reasons = (f"{self.tree.lemmas[verb]} {reason}" for reason in lists.reason)
        return opener in lists.temporal and not lists.object_control.isdisjoint(reasons)

    def _under_noun(self, clause: int, noun: int, opener: str) -> Subject:
        """Find who does the infinitive or the gerund under a noun."""
        tree, lists = self.tree, self.lists
        if is_listed(tree, noun, opener, lists.own_acts):
            return self._owner(noun) or self._receiver(noun) or NOBODY
        is_earned = opener in lists.reason and not tree.is_person(noun)  # "a prize for writing"
        if is_earned or is_listed(tree, noun, opener, lists.given_acts):
            return self._receiver(noun) or NOBODY
        if tree.under(noun, "cop") and opener not in lists.infinitival_relative:
            return self._under_verb(clause, noun, opener)
        if opener in lists.infinitival_relative and self._is_gap(clause, noun):
            if tree.under(noun, "cop") and self.of(noun).links:  # "she was the first to fly"
                return self._passed_on(noun, Rule.NOUN)
            return Subject([Link(noun, "nsubj", ())], Rule.NOUN)
        return NOBODY

    def _is_ranked(self, noun: int) -> bool:
        tree = self.tree
        return any(
            tree.lemmas[i] in self.lists.ranking or "NumType=Ord" in tree.words[i].feats
            for i in (noun, *tree.under(noun, "amod", "nummod", "det"))
        )

    def _is_gap(self, clause: int, noun: int) -> bool:
        """Tell "the first woman to fly" and "a plumber to fix it" from "a book to read"."""
        tree, lists = self.tree, self.lists
        if tree.is_in(noun, lists.times) or tree.is_in(noun, lists.circumstances):
            return False
        is_complete = bool(tree.under(clause, "obj", "ccomp", "xcomp", "cop"))
        is_complete = is_complete or is_passive(tree, clause)
        if any(tree.words[i].upos == "ADP" for i in tree.under(clause, "obl")):
            return False  # "someone to share it with"
        if self._is_ranked(noun):
            return is_complete or tree.is_person(noun) or tree.words[noun].upos != "NOUN"
        return is_complete and tree.is_person(noun)

    def _owner(self, noun: int) -> Subject | None:
        """Find the possessor of a noun such as "decision"."""
        tree, lists = self.tree, self.lists
        for link in self.graph.under(noun, "nmod"):
            is_marked = self.graph.marker(link) in (lists.genitive, lists.agent)
            if link.label == "nmod:poss" and not tree.is_in(link.dependent, lists.times):
                return Subject([link], Rule.NOUN)
            if is_marked and tree.is_person(link.dependent):
                return Subject([link], Rule.NOUN)
        return None

    def _receiver(self, noun: int) -> Subject | None:
        """Find who has or gets a noun such as "right", from the verb whose object it is."""
        tree, lists, verb = self.tree, self.lists, self.tree.heads[noun]
        if tree.relations[noun] != "obj":
            return None
        is_given = tree.lemmas[verb] in lists.giving
        if is_given and not reads_as_passive(tree, verb):
            links = self._datives(verb)
        elif is_given or tree.lemmas[verb] in lists.having:
            links = self.of(verb).links
        elif tree.lemmas[verb] in lists.doing and tree.lemmas[noun] in lists.own_acts:
            links = [] if reads_as_passive(tree, verb) else self.of(verb).links
        else:
            return None
        return Subject([link._replace(path=(*link.path, noun)) for link in links], Rule.NOUN)
