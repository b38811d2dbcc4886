"""Enhanced Universal Dependencies, from a basic tree. Ellipsis is left as the tree has it."""

import re
from typing import NamedTuple

from .clauses import SUBJECTS, ClauseTree

MARKERS = {"nmod": ("case",), "obl": ("case",), "acl": ("mark", "case"), "advcl": ("mark", "case")}
UNMARKED_SUBTYPES = "poss", "agent", "relcl", "unmarked", "desc", "cleft"
# A later conjunct does not share these relations with the first.
UNSHARED = "root", "conj", "parataxis", "punct", "list", "discourse", "dep"
RELATIVE_CLAUSES = "acl:relcl", "advcl:relcl"
NOT_LETTERS = re.compile(r"[\W\d_]+")


class Link(NamedTuple):
    """A dependent of some head. `path` has the words whose basic arcs make it one."""

    dependent: int
    label: str
    path: tuple[int, ...]

    @property
    def relation(self) -> str:
        return self.label.partition(":")[0]


def conjunction(tree: ClauseTree, i: int) -> str:
    """Find the conjunction of a conjunct: its own, or else that of a later one or an earlier."""
    others = tree.under(tree.heads[i], "conj")
    ordered = [j for j in others if j >= i] + [j for j in reversed(others) if j < i]
    found = next(
        (k for j in ordered for k in tree.children[j] if tree.words[k].label == "cc"), None
    )
    return "" if found is None else "_".join(map(tree.lemma, (found, *tree.under(found, "fixed"))))


def is_passive(tree: ClauseTree, i: int) -> bool:
    return "Voice=Pass" in tree.words[i].feats or tree.has_label(i, "aux:pass", "nsubj:pass")


class EnhancedGraph:
    """`links` has each word's dependents. `antecedents` has those of the relative pronouns."""

    def __init__(self, tree: ClauseTree) -> None:
        self.tree, words = tree, tree.words
        self.links = [[Link(i, words[i].label, (i,)) for i in own] for own in tree.children]
        self.antecedents: dict[int, int] = {}
        for i in tree.top_down():
            if words[i].label in RELATIVE_CLAUSES:
                self._resolve_relative(i)
            if (relation := tree.relations[i]) == "conj":
                self._share_with_conjunct(i)
            if relation == "xcomp":
                self._control(i)

    def under(self, head: int, *relations: str) -> list[Link]:
        return [link for link in self.links[head] if link.relation in relations]

    def _relative_pronoun(self, clause: int) -> int | None:
        """Find the first relative word that comes before the clause's verb, in the clause."""
        tree, open_words = self.tree, [clause]
        for i in open_words:
            word = tree.words[i]
            is_listed = word.upos != "DET" and tree.lemma(i) in tree.lists.relative
            if i <= clause and tree.relations[i] not in ("mark", "det", "case"):
                if is_listed or "PronType=Rel" in word.feats:
                    return i
            open_words += (j for j in tree.children[i] if tree.relations[j] not in ("acl", "conj"))
        return None

    def _replace_pronoun(self, pronoun: int, noun: int, path: tuple[int, ...]) -> None:
        """Give a relative pronoun's place to its antecedent, to which it then refers."""
        label, links = self.tree.words[pronoun].label, self.links[self.tree.heads[pronoun]]
        self.antecedents[pronoun] = noun
        links.remove(Link(pronoun, label, (pronoun,)))
        links.append(Link(noun, "obl" if label == "advmod" else label, path))
        self.links[noun].append(Link(pronoun, "ref", path))

    def _resolve_relative(self, clause: int) -> None:
        tree, noun = self.tree, self.tree.heads[clause]
        if (pronoun := self._relative_pronoun(clause)) is not None:
            if pronoun != clause:
                self._replace_pronoun(pronoun, noun, (pronoun, clause))
        elif tree.words[clause].label == "acl:relcl":
            # Without a pronoun, the noun is the object that the innermost verb lacks.
            verb = clause
            while inner := [i for i in tree.under(verb, "xcomp") if tree.words[i].upos == "VERB"]:
                verb = inner[0]
            if tree.words[verb].upos == "VERB" and not tree.under(verb, "obj", "ccomp"):
                if tree.under(clause, *SUBJECTS) and not is_passive(tree, verb):
                    self.links[verb].append(Link(noun, "obj", (clause, verb)))

    def _share_with_conjunct(self, i: int) -> None:
        tree, first = self.tree, self.tree.heads[i]
        if tree.relations[first] not in UNSHARED and first not in self.antecedents:
            self.links[tree.heads[first]].append(Link(i, tree.words[first].label, (first, i)))
        if tree.words[first].label in RELATIVE_CLAUSES:
            if (pronoun := self._relative_pronoun(i)) is not None and tree.heads[pronoun] == i:
                self._replace_pronoun(pronoun, tree.heads[first], (pronoun, i, first))
        if self.under(i, *SUBJECTS) or tree.has_label(i, "expl", "expl:subj"):
            return
        is_predicate = tree.is_clause(i) or tree.under(first, "cop")
        if is_predicate and "Mood=Imp" not in tree.words[i].feats:
            for link in self.under(first, *SUBJECTS):
                label = link.label
                if is_passive(tree, i):
                    label = f"{link.relation}:pass"
                elif label.endswith(":pass") and (tree.is_finite(i) or tree.under(i, "aux", "cop")):
                    label = link.relation
                self.links[i].append(Link(link.dependent, label, (*link.path, i)))
        if tree.words[i].upos == "VERB" and not tree.under(i, "obj", "ccomp", "xcomp"):
            for link in self.under(first, "obj"):  # "she buys and sells cars"
                if link.dependent > i:
                    self.links[i].append(Link(link.dependent, link.label, (*link.path, i)))

    def controllers(self, verb: int, of_infinitive: bool) -> list[Link]:
        """Find the arguments that are also the subject of the verb's complement.

        The language lists the verbs like "promise". For others the frame decides: an object
        controls if there is one, and else the subject.
        """
        tree = self.tree
        objects = self.under(verb, "obj")
        if tree.lemma(verb) in tree.lists.subject_control:
            objects = objects if not of_infinitive else []
        elif of_infinitive and not objects:
            objects = self.under(verb, "iobj") or [
                link
                for link in self.links[verb]
                if link.label == "obl:arg"
                and tree.marker(link.dependent, "case") == tree.lists.dative
            ]
        return objects or self.under(verb, *SUBJECTS)

    def _control(self, i: int) -> None:
        tree = self.tree
        if not tree.under(i, *SUBJECTS):
            for link in self.controllers(tree.heads[i], tree.is_clause(i)):
                relation = "csubj" if link.relation == "csubj" else "nsubj"
                label = f"{relation}:pass:xsubj" if is_passive(tree, i) else f"{relation}:xsubj"
                self.links[i].append(Link(link.dependent, label, (*link.path, i)))

    def marker(self, link: Link) -> str:
        """Give a dependent's preposition or conjunction, which a conjunct may share."""
        tree, relations = self.tree, MARKERS.get(link.relation, ("case",))
        is_resolved = self.antecedents.get(link.path[0]) == link.dependent
        words = link.path[:1] if is_resolved else (link.dependent, link.path[0])
        markers = [tree.marker(i, *relations) for i in words]
        if link.relation == "advcl":  # "when" is an adverb in UD
            adverbs = map(tree.lemma, tree.under(link.dependent, "advmod")[:1])
            markers += tree.lists.relative.intersection(adverbs)
        return next(filter(None, markers), "")

    def _full_label(self, link: Link) -> str:
        marker = ""
        if link.relation == "conj":
            marker = conjunction(self.tree, link.dependent)
        elif link.relation in MARKERS and not link.label.endswith(UNMARKED_SUBTYPES):
            marker = self.marker(link)
        marker = NOT_LETTERS.sub("_", marker).strip("_")
        return f"{link.label}:{marker}" if marker else link.label

    def arcs(self) -> list[list[tuple[int, str]]]:
        """List each word's (head, label) pairs. A root is its own head."""
        heads = self.tree.heads
        found = [{(i, "root")} if head == i else set() for i, head in enumerate(heads)]
        for head, links in enumerate(self.links):
            for link in links:
                if link.dependent != head:
                    found[link.dependent].add((head, self._full_label(link)))
                    if link.relation in SUBJECTS and link.path != (link.dependent,):
                        # A shared subject may be several conjuncts.
                        for other in self.tree.under(link.dependent, "conj"):
                            if other != head and link.path[0] not in self.antecedents:
                                found[other].add((head, link.label))
        return list(map(sorted, found))
