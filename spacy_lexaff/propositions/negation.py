"""Whether a clause's own words negate it, and which phrases they rule out."""

from ..grammar.clauses import SUBJECTS
from ..grammar.enhanced import EnhancedGraph
from .cues import SEPARATORS, Cues

NEGATIVE_FEATURES = "Polarity=Neg", "PronType=Neg"


class Negation:
    """Reads the negative words of one tree."""

    def __init__(self, graph: EnhancedGraph, cues: Cues) -> None:
        self.graph, self.tree, self.cues = graph, graph.tree, cues
        self.lists = lists = graph.tree.lists
        self._negative = set()
        for i, word in enumerate(self.tree.words):
            is_marked = any(feature in word.feats for feature in NEGATIVE_FEATURES)
            is_named = self.tree.is_in(i, lists.negative) and word.upos != "PROPN"
            if word.upos == "NOUN":  # "personne" is no negation with a determiner
                is_named = is_named and self.tree.under(i, "nmod") == self.tree.children[i]
            # English marks "unable" and the like as negative, but they negate no clause.
            if (is_named or is_marked and not lists.negative) and i not in cues.idle:
                self._negative.add(i)
        self._negated: dict[int, bool] = {}

    def _negators(self, head: int, *relations: str) -> list[int]:
        found = [i for i in self.tree.under(head, *relations) if i in self._negative]
        return found if self.tree.is_clause(head) else [i for i in found if i < head]

    def _follows_break(self, i: int) -> bool:
        """Tell whether a comma or a conjunction comes just before the word."""
        tree = self.tree
        return i > 0 and (tree.forms[i - 1] in SEPARATORS or tree.words[i - 1].upos == "CCONJ")

    def _is_negative_phrase(self, noun: int) -> bool:
        """Tell "nobody", "no passenger" and "neither Ann nor Bob"."""
        tree = self.tree
        if tree.is_clause(noun) or self.is_ruled_out(noun):
            return False
        if noun in self._negative or self._negators(noun, "det", "cc", "advmod", "amod"):
            return True
        return any(self._negators(i, "cc") for i in tree.under(noun, "conj")[:1])

    def _by_arguments(self, clause: int) -> bool:
        tree = self.tree
        core = tree.under(clause, "nsubj", "obj", "iobj")
        if tree.relations[clause] == "conj":  # "nobody came or called"
            core += [link.dependent for link in self.graph.under(clause, "nsubj")]
        if any(map(self._is_negative_phrase, core)):
            return True
        for i in tree.under(clause, "obl"):
            # "In no way" negates before its verb, and "to nobody" anywhere.
            is_negative = i in self._negative or i < clause and self._negators(i, "det")
            if is_negative and tree.opener(i).text not in self.lists.privative:
                if not tree.is_set_off(clause) and "," not in tree.forms[i + 1 : i + 2]:
                    return True
        return False

    def _by_adverbs(self, clause: int) -> bool:
        tree, lists = self.tree, self.lists
        adverbs = self._negators(clause, "advmod", "cc", "det", "aux", "expl")
        for i in tree.under(clause, "aux", "cop", "advmod"):  # "never again"
            if tree.relations[i] != "advmod" or i < clause:
                adverbs += self._negators(i, "advmod")
        # In "she saw Ann, not Bob", the adverb belongs to Bob.
        adverbs = [i for i in adverbs if i < clause or not self._follows_break(i)]
        if any(tree.lemmas[i] not in lists.weak_negative for i in adverbs):
            return True
        if not adverbs:
            return False
        # Alone, "ne" is part of "ne ... que" or "ne ... pas que", or says nothing.
        near = [*tree.under(clause, "advmod", "cc")]
        for i in tree.under(clause, "obj", "obl", "xcomp", "advcl", "advmod", "nsubj"):
            near += [j for j in tree.under(i, "advmod", "cc", "mark", "case") if j < i]
        for i in near:
            is_restriction = tree.lemmas[i] in lists.restrictive and not tree.is_finite(
                tree.heads[i]
            )
            is_own = tree.lemmas[i] in lists.restrictive and tree.heads[i] == clause
            if i > adverbs[0] and (is_restriction or is_own or i in self.cues.idle):
                return False
        has_partner = any(tree.lemmas[i] in lists.negative_partners for i in near)
        is_expletive = tree.under(clause, "mark") and tree.verbs_have(clause, "Mood=Sub")
        is_expletive = is_expletive or tree.opener(clause).text in lists.temporal
        return has_partner or not is_expletive

    def _by_first_conjunct(self, clause: int) -> bool:
        """Tell whether a negation reaches this conjunct, as in "did not eat or drink"."""
        tree = self.tree
        if tree.relations[clause] != "conj" or tree.is_finite(clause):
            return False
        if tree.under(clause, "aux", "cop", *SUBJECTS):
            return False
        if any(tree.lemmas[i] in self.lists.contrasting for i in tree.under(clause, "cc")):
            return False
        return self._negated.get(tree.heads[clause], False)

    def negates(self, clause: int) -> bool:
        """Tell whether the clause's own words negate it. Ask for a head before its conjuncts."""
        if clause not in self._negated:
            self._negated[clause] = clause in self.cues.negated or bool(
                self._negative
                and (
                    self._by_adverbs(clause)
                    or self._by_arguments(clause)
                    or self._by_first_conjunct(clause)
                )
            )
        return self._negated[clause]

    def _is_contrast(self, conjunct: int) -> bool:
        tree = self.tree
        return any(tree.lemmas[i] in self.lists.contrasting for i in tree.under(conjunct, "cc"))

    def is_ruled_out(self, noun: int) -> bool:
        """Tell a phrase such as "but not Tessel", "rather than Tessel" or "not Halden but"."""
        tree = self.tree
        start = tree.edges[0][noun]
        while start < noun and (tree.words[start].upos == "PUNCT" or self._is_conjunction(start)):
            start += 1
        if start and tree.phrase_ending_at(start - 1, self.lists.openers).text in (
            self.lists.excluding
        ):
            return True
        if not self._negative or tree.is_clause(noun):
            return False
        is_core = tree.relations[noun] in ("nsubj", "obj")
        if self._negators(noun, "advmod"):
            is_contrasted = any(map(self._is_contrast, tree.under(noun, "conj")))
            return is_contrasted or not is_core
        is_after_verb = start - 1 > self.cues.clause_of[tree.heads[noun]]
        if start - 1 in self._negative and is_after_verb and self._follows_break(start - 1):
            return tree.words[start - 1].upos != "CCONJ"
        return False

    def _is_conjunction(self, i: int) -> bool:
        tree = self.tree
        return "cc" in (tree.relations[i], tree.relations[tree.heads[i]])

    def left_out(self, first: int, conjuncts: list[int], is_negated: bool) -> set[int]:
        """Find the members of a coordination of which the fact is not said.

        Those are the ones that are ruled out and, in "not Halden but Tessel" with a negated
        verb, the one of which the opposite is said.
        """
        found = {i for i in (first, *conjuncts) if self.is_ruled_out(i)}
        for i in conjuncts:
            if is_negated and self._is_contrast(i):
                found.add(i)
            elif not is_negated and (i in self._negative or self._negators(i, "det")):
                found.add(i)  # "a car and no van"
        return found
