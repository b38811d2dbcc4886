"""A UD tree that is easy to walk, with its language's lists of words."""

from collections.abc import Container, Sequence
from functools import cached_property
from typing import NamedTuple

from ..treebank.sentence import Word
from .clause_words import ClauseWords, PhraseIndex

SUBJECTS = "nsubj", "csubj"
FUNCTION_WORDS = "ADP", "SCONJ", "DET"


class Match(NamedTuple):
    """A phrase as a list spells it, and the words of the sentence that have it."""

    text: str
    words: range


NO_MATCH = Match("", range(0))


class ClauseTree:
    """A sentence's words with their dependents. `relations` are their labels without subtypes.

    `origins` lists, for each word, the words of the parser's own tree whose arcs attach it.
    """

    def __init__(
        self, words: Sequence[Word], lists: ClauseWords, origins: Sequence[tuple[int, ...]] = ()
    ) -> None:
        self.words, self.lists = words, lists
        self.origins = origins or [(i,) for i in range(len(words))]
        self.heads = [word.head for word in words]
        self.relations = [word.label.partition(":")[0] for word in words]
        self.forms = [word.form.lower().replace("’", "'") for word in words]
        self.lemmas = [
            form if word.lemma in ("", "_") else word.lemma.lower()
            for word, form in zip(words, self.forms)
        ]
        self.children: list[list[int]] = [[] for _ in words]
        self._by_relation: list[dict[str, list[int]]] = [{} for _ in words]
        self._labels: set[tuple[int, str]] = set()
        self._openers: dict[int, Match] = {}
        self._clauses = {i for i, word in enumerate(words) if word.upos in ("VERB", "AUX")}
        self._verb_features = [word.feats for word in words]
        for i, (head, relation) in enumerate(zip(self.heads, self.relations)):
            if head == i:
                continue
            self.children[head].append(i)
            self._by_relation[head].setdefault(relation, []).append(i)
            self._labels.add((head, words[i].label))
            if relation in ("cop", "nsubj", "csubj"):
                self._clauses.add(head)
            if relation in ("aux", "cop"):
                self._verb_features[head] += "|" + words[i].feats

    def under(self, head: int, *relations: str) -> list[int]:
        """List a word's dependents that have one of these relations."""
        found = self._by_relation[head]
        if len(relations) == 1:
            return [*found.get(relations[0], ())]
        if not found or found.keys().isdisjoint(relations):
            return []
        return [i for relation in relations for i in found.get(relation, ())]

    def has_label(self, head: int, *labels: str) -> bool:
        """Tell whether some dependent has one of these labels, subtype included."""
        return not self._labels.isdisjoint([(head, label) for label in labels])

    def is_in(self, i: int, listed: Container[str]) -> bool:
        """Tell whether a list has the word's lemma or its form."""
        return self.lemmas[i] in listed or self.forms[i] in listed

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

    def phrase_ending_at(self, last: int, index: PhraseIndex) -> Match:
        """Find the longest listed phrase that ends with a word, by its forms or its lemmas."""
        forms, lemmas = self.forms, self.lemmas
        if forms[last] not in index and lemmas[last] not in index:
            return NO_MATCH
        for text, words in index.get(forms[last], []) + index.get(lemmas[last], []):
            places = range(last + 1 - len(words), last + 1)
            if places.start >= 0 and all(w in (forms[i], lemmas[i]) for i, w in zip(places, words)):
                return Match(text, places)
        return NO_MATCH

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

    def is_clause(self, i: int) -> bool:
        """Tell a verb, or a word that has a copula or a subject."""
        return i in self._clauses

    def verbs_have(self, i: int, feature: str) -> bool:
        """Tell whether the word, one of its auxiliaries or its copula has a feature."""
        return feature in self._verb_features[i]

    def is_finite(self, i: int) -> bool:
        return self.verbs_have(i, "VerbForm=Fin")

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

    def subtree(self, i: int) -> list[int]:
        found = [i]
        for word in found:
            found += self.children[word]
        return found

    @cached_property
    def top_down(self) -> list[int]:
        """The words, each after its head."""
        roots = [i for i, head in enumerate(self.heads) if i == head]
        return [i for root in roots for i in self.subtree(root)]

    @cached_property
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
