"""A UD tree that is easy to walk, with its language's lists of words."""

from collections.abc import Container, Sequence

from ..treebank.sentence import Word
from ..util.caching import cached
from ._walking import WalkableTree
from .clause_words import NO_MATCH, ClauseWords, Match

SUBJECTS = "nsubj", "csubj"
FUNCTION_WORDS = "ADP", "SCONJ", "DET"


class ClauseTree(WalkableTree):
    """A sentence's words, their tree, and the `lists` of their language.

    `origins` lists, for each word, the words of the parser's own tree whose arcs attach it.
    """

    def __init__(
        self, words: Sequence[Word], lists: ClauseWords, origins: Sequence[tuple[int, ...]] = ()
    ) -> None:
        super().__init__(words)
        self.words, self.lists = words, lists
        self.origins = origins or [(i,) for i in range(len(words))]
        self._openers: dict[int, Match] = {}

    def spell_fixed(self, first: int) -> str:
        """Spell a fixed expression. Only its last word can be elided or contracted."""
        places = first, *self.under(first, "fixed")
        words = []
        for i in places:
            is_function_word = self.words[i].upos in FUNCTION_WORDS or self.forms[i][-1:] == "'"
            is_cut = len(self.forms[i]) == 1  # the "l" of Spanish "al"
            varies = is_function_word and (i == places[-1] or is_cut)
            words.append(self.lemmas[i] if varies else self.forms[i])
        return " ".join(words)

    def marker(self, head: int, *relations: str) -> str:
        """Spell the word's preposition or conjunction, with the rest of any fixed expression."""
        words = []
        for i in sorted(self.under(head, *relations)):
            if self.words[i].upos == "VERB" or self.under(i, "fixed"):  # "including", "due to"
                words.append(self.spell_fixed(i))
            elif i < head or self.words[i].upos == "ADP":
                words.append(self.lemmas[i])
        return " ".join(words)

    def opener(self, head: int) -> Match:
        """Find what introduces a clause or a phrase.

        A listed opener is read from the words, since parsers attach "far from" in many ways.
        """
        if head not in self._openers:
            self._openers[head] = self._find_opener(head)
        return self._openers[head]

    def _find_opener(self, head: int) -> Match:
        markers = [i for i in self.under(head, "mark", "case") if i < head]
        markers += [i for marker in markers for i in self.under(marker, "fixed")]
        ends = sorted(markers, reverse=True)
        if not markers:  # "when" and "où" are no conjunctions in UD
            ends = [i for i in self.under(head, "advmod", "obl") if i < head]
            ends = [i for i in ends if self.lemmas[i] in self.lists.relative]
        elif self.under(head, "aux", "cop") and not self.is_finite(head):  # "pour avoir"
            ends.insert(0, min(self.under(head, "aux", "cop")))
        for end in ends:
            match = self.phrase_ending_at(end, self.lists.openers)
            if match.text and (end in markers or len(match.words) > 1 or not markers):
                return match
        if not markers:
            return NO_MATCH
        return Match(self.marker(head, "mark", "case"), range(min(markers), max(markers) + 1))

    def is_finite(self, i: int) -> bool:
        return self.verbs_have(i, "VerbForm=Fin") or any(
            map(self.is_finite_verb, self.under(i, "aux"))
        )

    def is_finite_verb(self, i: int) -> bool:
        """An English modal is finite, though spaCy gives "'ll" and "wo" no feature that says so."""
        return "VerbForm=Fin" in self.words[i].feats or self.words[i].xpos == "MD"

    def is_nonfinite(self, i: int) -> bool:
        """Tell an infinitive, a gerund or a participle. Without features, it lacks a subject."""
        if self.is_finite(i):
            return False
        return self.verbs_have(i, "VerbForm=") or not self.under(i, *SUBJECTS)

    def is_person(self, i: int) -> bool:
        """Tell whether a word may stand for someone who acts. Any name may, but for a date."""
        if self.words[i].upos == "PROPN":
            return not self.is_in(i, self.lists.times)
        return self.is_in(i, self.lists.persons)

    @cached
    def top_down(self) -> list[int]:
        """The words, each after its head."""
        roots = [i for i, head in enumerate(self.heads) if i == head]
        return [i for root in roots for i in self.subtree(root)]

    @cached
    def edges(self) -> tuple[list[int], list[int]]:
        """The first word of each word's subtree, and the last."""
        first, last = list(range(len(self.words))), list(range(len(self.words)))
        for i in reversed(self.top_down):
            head = self.heads[i]
            if first[i] < first[head]:
                first[head] = first[i]
            if last[i] > last[head]:
                last[head] = last[i]
        return first, last

    def is_set_off(self, i: int, marks: Container[str] = (",",)) -> bool:
        """Tell whether one of these punctuation marks opens the word's phrase, or precedes it."""
        first = self.edges[0][i]
        return self.forms[first] in marks or first > 0 and self.forms[first - 1] in marks
