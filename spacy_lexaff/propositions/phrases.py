"""The words of an argument: where it starts and ends, and which conjuncts it has."""

from collections.abc import Sequence
from typing import NamedTuple

from ..grammar.clauses import SUBJECTS, ClauseTree
from ..references.mentions import Entity, Extent
from .appositions import continues_name
from .arguments import CLAUSE, Filler
from .negation import Negation

# Of a copula's attribute, the dependents that belong to the clause.
CLAUSE_LEVEL = (
    *SUBJECTS,
    *("cop", "aux", "mark", "advcl", "expl", "obl", "discourse", "vocative", "ccomp", "xcomp"),
)
BRACKETS = {"(": ")", "[": "]", "“": "”", "«": "»", '"': '"'}


class Phrase(NamedTuple):
    """An argument's role, its head word and its own words."""

    role: str
    head: int
    extent: Extent


class Group(NamedTuple):
    """A phrase for each conjunct, and the extent of them all with their preposition."""

    phrases: list[Phrase]
    extent: Extent


class Phrases:
    """Cuts a tree into phrases. Its `entities` stay whole."""

    def __init__(self, tree: ClauseTree, negation: Negation, entities: Sequence[Entity]) -> None:
        self.tree, self.negation = tree, negation
        self._name_at: dict[int, Extent] = {}
        for start, end, _ in entities:
            self._name_at.update(dict.fromkeys(range(start, end), (start, end)))
        # For each word, the unbroken run of its subtree around it.
        self._runs = [(i, i + 1) for i in range(len(tree.words))]
        for i in reversed(tree.top_down):
            if tree.children[i]:
                self._runs[i] = self._run(i, set())
        self._groups: dict[tuple, Group | None] = {}

    def _run(self, head: int, without: set[int]) -> Extent:
        start, end = head, head + 1
        children = self.tree.children[head]
        for i in reversed(children):
            if self._runs[i][1] == start and i not in without:
                start = self._runs[i][0]
        for i in children:
            if self._runs[i][0] == end and i not in without:
                end = self._runs[i][1]
        return start, end

    def extent(self, head: int, without: set[int]) -> Extent:
        """Find the unbroken run of the head's subtree, less some branches and outer punctuation."""
        words = self.tree.words
        low, high = start, end = self._run(head, without) if without else self._runs[head]
        while start < head and words[start].upos == "PUNCT":
            start += 1
        while end - 1 > head and words[end - 1].upos == "PUNCT":
            end -= 1
        if (start, end) == (low, high):
            return start, end
        # A bracket that is open inside gets its other half.
        forms = self.tree.forms
        for opening, closing in BRACKETS.items():
            can_close = end < high and forms[end] == closing
            can_open = start > low and forms[start - 1] == opening
            if can_close or can_open:
                inside = forms[start:end]
                is_unpaired = sum(map(inside.count, {opening, closing})) % 2
                if is_unpaired and can_close:
                    end += 1
                elif is_unpaired:
                    start -= 1
        return start, end

    def with_whole_name(self, extent: Extent, head: int, predicate: int) -> Extent:
        """Widen an extent that would cut the name or the date to which its head belongs."""
        start, end = self._name_at.get(head, extent)
        if start <= predicate < end:
            return extent
        return min(start, extent[0]), max(end, extent[1])

    def _asides(self, head: int) -> set[int]:
        """List the dependents that comment on a noun without saying which one is meant."""
        tree = self.tree
        if not tree.children[head]:
            return set()
        found = set(tree.under(head, "parataxis", "cc", "dislocated"))
        found.update(i for i in tree.under(head, "appos") if not continues_name(tree, i))
        clauses = tree.under(head, "acl", "advcl")
        adverbs = [i for i in tree.under(head, "advmod") if i > head]
        found.update(filter(tree.is_set_off, clauses + adverbs))
        if not tree.is_in(head, tree.lists.times) and tree.words[head].upos != "NUM":
            found.update(filter(self._is_age, tree.under(head, "nmod")))
        return found

    def _is_age(self, i: int) -> bool:
        """Tell the ", 47," or ", de 47 años," that follows a name."""
        tree = self.tree
        is_count = tree.is_in(i, tree.lists.times) and bool(tree.under(i, "nummod"))
        return (is_count or tree.words[i].upos == "NUM") and tree.is_set_off(i)

    def _is_same_name(self, first: int, conjunct: int) -> bool:
        """Tell "Marsh & Dunn" from two names."""
        tree = self.tree
        if any(tree.forms[i] == "&" for i in tree.under(conjunct, "cc")):
            return tree.words[first].upos == tree.words[conjunct].upos == "PROPN"
        if tree.is_in(conjunct, tree.lists.name_endings):
            return True
        return first in self._name_at and self._name_at[first] == self._name_at.get(conjunct)

    def _clause_level(self, head: int) -> set[int]:
        """List the dependents that a copula's attribute has as the head of its clause."""
        tree = self.tree
        copulas = tree.under(head, "cop")
        if not copulas:
            return set()
        if tree.words[head].upos == "VERB":  # "the plan is to sell the firm"
            return {*tree.under(head, *SUBJECTS), *copulas}
        found = set(tree.under(head, *CLAUSE_LEVEL))
        for i in tree.under(head, "advmod"):
            if i < copulas[0] < head or tree.is_in(i, tree.lists.negative):
                found.add(i)
        return found | {i for i in tree.under(head, "conj") if tree.is_clause(i)}

    def _branch_to(self, head: int, predicate: int) -> set[int]:
        """Give the head's dependent under which the predicate lies, if it does."""
        first, last = self.tree.edges
        if not first[head] <= predicate <= last[head]:
            return set()
        return {i for i in self.tree.children[head] if first[i] <= predicate <= last[i]}

    def group(self, filler: Filler, predicate: int, is_negated: bool = False) -> Group | None:
        """Give an argument's phrases, or None if the text rules them all out."""
        around = self._branch_to(filler.head, predicate)
        if around or filler.head == predicate:
            return self._group(filler, predicate, is_negated, around)
        key = filler.role, filler.head, filler.relation, is_negated
        if key not in self._groups:  # many conjuncts may share one subject
            self._groups[key] = self._group(filler, predicate, is_negated, around)
        return self._groups[key]

    def _group(
        self, filler: Filler, predicate: int, is_negated: bool, around: set[int]
    ) -> Group | None:
        tree, head = self.tree, filler.head
        is_own_clause = head == predicate or bool(around)
        if tree.is_clause(head) and not is_own_clause:
            marks = {*tree.under(head, "mark", "case"), *tree.opener(head).words}
            without = set() if filler.role == CLAUSE else marks
            phrase = Phrase(filler.role, head, self.extent(head, without))
            return Group([phrase], self.extent(head, set()))
        outside = around | (self._clause_level(head) if is_own_clause else set())
        later = [i for i in tree.under(head, "conj") if i not in outside]
        conjuncts: list[int] = []
        for i in later:
            if not self._is_same_name(conjuncts[-1] if conjuncts else head, i):
                conjuncts.append(i)
        left_out = self.negation.left_out(head, conjuncts, is_negated)
        if is_own_clause:
            left_out.discard(head)
        if around and min(around) < min(conjuncts, default=0):
            left_out.update(conjuncts)  # the clause speaks of the first conjunct alone
        if filler.relation == "appos":
            left_out.update(conjuncts)
        members = [i for i in (head, *conjuncts) if i not in left_out]
        if not members:
            return None
        phrases = [self._phrase(filler.role, i, outside, conjuncts, predicate) for i in members]
        # What is ruled out in the middle ends the group.
        gap = min((i for i in left_out if i > members[0]), default=len(tree.words))
        kept = [phrase.extent for phrase in phrases if phrase.head < gap]
        start, end = min(start for start, _ in kept), max(end for _, end in kept)
        if around or head in left_out:
            return Group(phrases, (start, end))
        without = outside | self._asides(head)
        if len(members) > 1 and not left_out:
            end = max(end, self.extent(head, without)[1])
        # A surface subject never has a preposition: any that it has belongs to another clause.
        if filler.relation != "nsubj":
            start = min(start, self._start_with_preposition(filler, without, predicate))
        if len(members) > 1:
            start = min([start, *tree.under(head, "cc")])  # "neither Ann nor Bob"
        return Group(phrases, (start, end))

    def without(self, group: Group, misplaced: set[int]) -> Group:
        """End a group before any phrase in it that belongs to its governor."""
        start, end = group.extent
        first = self.tree.edges[0]
        cut = min((first[i] for i in misplaced if start < first[i] < end), default=end)
        if cut <= group.phrases[0].head:
            return group
        phrases = [own for own in group.phrases if own.head < cut]
        phrases = [p._replace(extent=(p.extent[0], min(p.extent[1], cut))) for p in phrases]
        return Group(phrases, (start, cut))

    def _start_with_preposition(self, filler: Filler, without: set[int], predicate: int) -> int:
        tree, head = self.tree, filler.head
        above = tree.heads[head]
        if above != predicate and tree.relations[above] == "advmod" and above in filler.path:
            head = above  # with the preposition's first words
        return self.extent(head, without)[0]

    def _phrase(
        self, role: str, head: int, outside: set[int], conjuncts: list[int], predicate: int
    ) -> Phrase:
        tree = self.tree
        without = self._asides(head) | set(tree.under(head, "case"))
        without.update(i for i in tree.children[head] if i in outside)
        if tree.under(head, "conj"):
            without.update(conjuncts)
        extent = self.with_whole_name(self.extent(head, without), head, predicate)
        return Phrase(role, head, extent)
