"""Enhanced Universal Dependencies, from a basic tree. Ellipsis is left as the tree has it."""

import re
from collections.abc import Container
from typing import NamedTuple

from .clauses import SUBJECTS, ClauseTree

MARKERS = {"nmod": ("case",), "obl": ("case",), "acl": ("mark", "case"), "advcl": ("mark", "case")}
UNMARKED_SUBTYPES = "poss", "agent", "relcl", "unmarked", "desc", "cleft"
# A later conjunct does not share these relations with the first.
UNSHARED = "root", "conj", "parataxis", "punct", "list", "discourse", "dep"
RELATIVE_CLAUSES = "acl:relcl", "advcl:relcl"
NOT_LETTERS = re.compile(r"[\W\d_]+")
LONGEST_PATH = 12  # a subject is not passed on through more arcs than this


class Link(NamedTuple):
    """A dependent of some head. `path` has the words whose basic arcs make it one."""

    dependent: int
    label: str
    path: tuple[int, ...]

    @property
    def relation(self) -> str:
        return self.label.partition(":")[0]


def is_passive(tree: ClauseTree, i: int) -> bool:
    return "Voice=Pass" in tree.words[i].feats or tree.has_label(i, "aux:pass", "nsubj:pass")


def _agreement(tree: ClauseTree, i: int) -> dict[str, str]:
    """Give the features of a clause's finite verb."""
    for j in (*tree.under(i, "aux", "cop"), i):
        if "VerbForm=Fin" in tree.words[j].feats:
            return dict(feature.partition("=")[::2] for feature in tree.words[j].feats.split("|"))
    return {}


def can_share_subject(tree: ClauseTree, first: int, second: int) -> bool:
    """Tell whether a later conjunct is no command, and agrees with the first."""
    if "Mood=Imp" in tree.words[second].feats or tree.has_label(second, "expl:impers"):
        return False
    if not tree.lists.drops_subjects:
        return True
    one, other = _agreement(tree, first), _agreement(tree, second)
    return all(one[name] == other[name] for name in {"Person", "Number"} & {*one} & {*other})


def governor_names(tree: ClauseTree, governor: int, opener: str) -> list[str]:
    """Give the names under which a list may have a governor, the most specific first."""
    lemma = tree.lemmas[governor]
    particles = [i for i in tree.under(governor, "compound") if i > governor]
    if particles:
        lemmas = [f"{lemma} {tree.lemmas[particles[0]]}", lemma]
    elif tree.has_label(governor, "expl:pv"):
        lemmas = [tree.lists.pronominal(lemma), lemma]
    else:
        lemmas = [lemma]
    return [name for lemma in lemmas for name in (f"{lemma} {opener}", lemma)]


def is_listed(tree: ClauseTree, governor: int, opener: str, listed: Container[str]) -> bool:
    """Tell whether a list has the governor, alone or with this opener."""
    return any(name in listed for name in governor_names(tree, governor, opener))


def _conjunctions(tree: ClauseTree) -> dict[int, str]:
    """Give each conjunct a conjunction: its own, or else that of a later one or an earlier."""
    found = {}
    for head in range(len(tree.words)):
        waiting, latest = [], ""
        for conjunct in tree.under(head, "conj"):
            waiting.append(conjunct)
            own = [i for i in tree.under(conjunct, "cc") if tree.words[i].label == "cc"]
            if own:
                latest = " ".join(tree.lemmas[i] for i in (own[0], *tree.under(own[0], "fixed")))
                found.update(dict.fromkeys(waiting, latest))
                waiting = []
        found.update(dict.fromkeys(waiting, latest))
    return found


class EnhancedGraph:
    """Each word's dependents as Links.

    `antecedents` has those of the relative pronouns, and `predicative` those of the ones that
    head their clause, as in "chairman, which he still is".
    """

    def __init__(self, tree: ClauseTree) -> None:
        self.tree = tree
        self.antecedents: dict[int, int] = {}
        self.predicative: dict[int, int] = {}
        self._links: list[dict[str, list[Link]]] = [{} for _ in tree.words]
        for i, (head, word) in enumerate(zip(tree.heads, tree.words)):
            if head != i:
                own = self._links[head].setdefault(tree.relations[i], [])
                own.append(Link(i, word.label, (i,)))
        for i in tree.top_down:
            if tree.words[i].label in RELATIVE_CLAUSES:
                self._resolve_relative(i)
            elif tree.relations[i] == "conj":
                self._share_with_conjunct(i)
            elif tree.relations[i] == "xcomp":
                self._control(i)

    def under(self, head: int, *relations: str) -> list[Link]:
        """List a word's links that have one of these relations."""
        found = self._links[head]
        return [link for relation in relations for link in found.get(relation, ())]

    def _add(self, head: int, link: Link) -> None:
        if len(link.path) <= LONGEST_PATH:
            self._links[head].setdefault(link.relation, []).append(link)

    def _relative_pronoun(self, clause: int) -> int | None:
        """Find the first relative word that comes before the clause's verb, in the clause."""
        tree = self.tree
        open_words = [clause]
        for i in open_words:
            word = tree.words[i]
            if i <= clause and tree.is_in(i, tree.lists.possessive_relative):
                return i
            if i <= clause and tree.relations[i] not in ("mark", "det", "case"):
                is_named = word.upos != "DET" and tree.lemmas[i] in tree.lists.relative
                if is_named or "PronType=Rel" in word.feats:
                    return i
            open_words += (j for j in tree.children[i] if tree.relations[j] not in ("acl", "conj"))
        return None

    def _replace_pronoun(self, pronoun: int, noun: int, path: tuple[int, ...]) -> None:
        """Give a relative pronoun's place to its antecedent, to which it then refers."""
        tree = self.tree
        head, label = tree.heads[pronoun], tree.words[pronoun].label
        self.antecedents[pronoun] = noun
        self._links[head][tree.relations[pronoun]].remove(Link(pronoun, label, (pronoun,)))
        self._add(head, Link(noun, {"advmod": "obl", "det": "nmod"}.get(label, label), path))
        self._add(noun, Link(pronoun, "ref", path))

    def _resolve_relative(self, clause: int) -> None:
        tree, noun = self.tree, self.tree.heads[clause]
        pronoun = self._relative_pronoun(clause)
        if pronoun == clause:
            self.predicative[pronoun] = noun
            self._add(noun, Link(pronoun, "ref", (pronoun,)))
        elif pronoun is not None:
            self._replace_pronoun(pronoun, noun, (pronoun, clause))
        elif tree.words[clause].label == "acl:relcl" and tree.under(clause, *SUBJECTS):
            self._fill_missing_object(clause, noun)

    def _fill_missing_object(self, clause: int, noun: int) -> None:
        """Without a pronoun, the noun is the object that the innermost verb lacks."""
        tree, verb = self.tree, clause
        if tree.is_in(noun, tree.lists.times) or tree.is_in(noun, tree.lists.circumstances):
            return  # "the day she left"
        while inner := [i for i in tree.under(verb, "xcomp") if tree.words[i].upos == "VERB"]:
            verb = inner[0]
        is_stranded = any(tree.words[i].upos == "ADP" for i in tree.under(verb, "obl"))
        is_complete = is_stranded or tree.under(verb, "obj", "ccomp") or is_passive(tree, verb)
        if tree.words[verb].upos == "VERB" and not is_complete:
            self._add(verb, Link(noun, "obj", (clause, verb)))

    def _share_with_conjunct(self, i: int) -> None:
        tree, first = self.tree, self.tree.heads[i]
        if tree.relations[first] not in UNSHARED and first not in self.antecedents:
            self._add(tree.heads[first], Link(i, tree.words[first].label, (first, i)))
        if tree.words[first].label in RELATIVE_CLAUSES:
            pronoun = self._relative_pronoun(i)
            if pronoun is not None and tree.heads[pronoun] == i:
                self._replace_pronoun(pronoun, tree.heads[first], (pronoun, i, first))
        if self.under(i, *SUBJECTS) or tree.has_label(i, "expl", "expl:subj"):
            return
        is_predicate = tree.is_clause(i) or tree.under(first, "cop")
        if is_predicate and can_share_subject(tree, first, i):
            for link in self.under(first, *SUBJECTS):
                label = link.label
                if label.endswith(":outer") and not tree.is_finite(i):
                    continue  # "the plan is to sell and leave"
                if is_passive(tree, i):
                    label = f"{link.relation}:pass"
                elif label.endswith(":pass") and (tree.is_finite(i) or tree.under(i, "aux", "cop")):
                    label = link.relation
                self._add(i, Link(link.dependent, label, (*link.path, i)))
        if tree.words[i].upos == "VERB" and not tree.under(i, "obj", "ccomp", "xcomp"):
            for link in self.under(first, "obj"):  # "she buys and sells cars"
                if link.dependent > i:
                    self._add(i, Link(link.dependent, link.label, (*link.path, i)))

    def recipients(self, verb: int) -> list[Link]:
        """Find a verb's indirect objects, with or without their preposition."""
        tree = self.tree
        marked = [
            link
            for link in self.under(verb, "obl")
            if link.label == "obl:arg" and self.marker(link) == tree.lists.dative
        ]
        bare = [
            link
            for link in self.under(verb, "iobj")
            if tree.lemmas[link.dependent] not in tree.lists.clitic_prepositions
        ]
        return bare or marked

    def controllers(self, verb: int, complement: int, subjects: list[Link]) -> list[Link]:
        """Find the arguments that are also the subject of the verb's complement.

        An object controls if there is one, and else the subject. The language lists the
        exceptions: verbs like "promise", and verbs like "forbid", whose object may go unsaid.
        """
        tree, lists = self.tree, self.tree.lists
        objects = self.under(verb, "obj")
        if not tree.is_clause(complement):
            return objects or subjects
        opener = tree.opener(complement).text
        if is_listed(tree, verb, opener, lists.subject_control):
            return subjects
        if found := objects or self.recipients(verb):
            return found
        is_own_object = is_passive(tree, verb) or tree.has_label(verb, "expl:pv")
        is_state = "VerbForm=Part" in tree.words[verb].feats and not tree.under(verb, "aux")
        if not (is_own_object or is_state) and is_listed(tree, verb, opener, lists.object_control):
            return []
        return subjects

    def _control(self, i: int) -> None:
        tree, verb = self.tree, self.tree.heads[i]
        if not tree.under(i, *SUBJECTS):
            subjects = self.under(verb, *SUBJECTS)
            inner = [link for link in subjects if not link.label.endswith(":outer")]
            for link in self.controllers(verb, i, inner):
                relation = "csubj" if link.relation == "csubj" else "nsubj"
                label = f"{relation}:pass:xsubj" if is_passive(tree, i) else f"{relation}:xsubj"
                self._add(i, Link(link.dependent, label, (*link.path, i)))

    def marker(self, link: Link) -> str:
        """Give a dependent's preposition or conjunction, which a conjunct may share."""
        tree, relations = self.tree, MARKERS.get(link.relation, ("case",))
        is_resolved = self.antecedents.get(link.path[0]) == link.dependent
        words = link.path[:1] if is_resolved else (link.dependent, link.path[0])
        markers = [tree.marker(i, *relations) for i in words]
        if link.relation == "advcl":  # "when" is an adverb in UD
            adverbs = [tree.lemmas[i] for i in tree.under(link.dependent, "advmod")[:1]]
            markers += tree.lists.relative.intersection(adverbs)
        return next(filter(None, markers), "")

    def _full_label(self, link: Link, conjunction: str, registered_only: bool) -> str:
        lists, marker = self.tree.lists, ""
        if link.relation == "conj":
            marker = conjunction
        elif link.relation in MARKERS and not link.label.endswith(UNMARKED_SUBTYPES):
            marker = self.marker(link)
        marker = NOT_LETTERS.sub(" ", marker).strip()
        if registered_only and (link.relation, marker) not in lists.registered:
            return link.label
        return f"{link.label}:{marker.replace(' ', '_')}" if marker else link.label

    def arcs(self, registered_only: bool = False) -> list[list[tuple[int, str]]]:
        """List each word's (head, label) pairs. A root is its own head.

        With `registered_only`, a label only has a case marker that UD's validator knows.
        """
        tree, conjunctions = self.tree, _conjunctions(self.tree)
        found = [{(i, "root")} if head == i else set() for i, head in enumerate(tree.heads)]
        for head, groups in enumerate(self._links):
            for link in self.under(head, *groups):
                if link.dependent == head:
                    continue
                conjunction = conjunctions.get(link.dependent, "")
                label = self._full_label(link, conjunction, registered_only)
                if link.relation in SUBJECTS:
                    found[link.dependent].add((self.predicative.get(head, head), label))
                else:
                    found[link.dependent].add((head, label))
                is_shared = link.relation in SUBJECTS and link.path != (link.dependent,)
                if is_shared and link.path[0] not in self.antecedents:
                    # A shared subject may be several conjuncts.
                    for other in tree.under(link.dependent, "conj"):
                        if other != head:
                            found[other].add((head, link.label))
        return list(map(sorted, found))
