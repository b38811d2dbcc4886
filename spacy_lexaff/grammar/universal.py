"""Recasting another scheme's tree in Universal Dependencies, as far as its clauses need."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

from ..treebank.sentence import Word
from .clause_words import ClauseWords
from .clauses import ClauseTree
from .scheme import Scheme, load_scheme, schemes

# What a scheme's `universal` table can name, besides UD's labels.
MARKED, ATTRIBUTE = "object-of-marker", "attribute"
NOMINALS = "NOUN", "PROPN", "PRON", "NUM"


@lru_cache(maxsize=16)
def _universal_labels(scheme: Scheme) -> Mapping[str, str]:
    """Give UD's label for each of the scheme's own. A scheme of UD needs none."""
    if "universal" not in scheme.data and scheme.name in schemes:
        scheme = load_scheme(scheme.name)  # a pipeline's stored copy may lack the table
    return scheme.data.get("universal", {})


def has_universal_labels(scheme: Scheme) -> bool:
    """Whether the scheme is UD, where no marker is a head, or says how to become UD."""
    return bool(_universal_labels(scheme)) or not any(rule.get("via") for rule in scheme.markers)


class _Recasting:
    def __init__(self, words: Sequence[Word], labels: Mapping[str, str]) -> None:
        self.words = [replace(word, label=labels.get(word.label, word.label)) for word in words]
        self.origins: list[tuple[int, ...]] = [(i,) for i in range(len(words))]

    def _promote(self, child: int, label: str) -> None:
        """Put a word in the place of its head, which becomes its dependent under `label`."""
        words, head = self.words, self.words[child].head
        for i, word in enumerate(words):
            if word.head == head and i not in (head, child):
                word.head = child
                self.origins[i] += (child,)
        is_root = words[head].head == head
        words[child].head = child if is_root else words[head].head
        words[child].label = words[head].label
        words[head].head, words[head].label = child, label
        self.origins[child] += self.origins[head]

    def markers(self) -> None:
        """Hang each preposition from its object."""
        words = self.words
        for i, word in enumerate(words):
            if word.label == MARKED and words[word.head].upos not in NOMINALS:
                self._promote(i, "mark" if word.upos in ("VERB", "AUX") else "case")
                above = words[word.head]
                if word.label == "obl" and above.upos in ("ADP", "VERB") and word.head + 2 <= i:
                    if above.label == "obl":  # the first word of "out of" or "according to"
                        self._promote(i, "case")
                if word.label == "iobj":
                    word.label = "obl"
                if word.label == "obl" and word.upos in ("VERB", "AUX"):
                    word.label = "advcl"
                if word.label in ("obl", "advcl") and words[word.head].upos in NOMINALS:
                    word.label = "nmod" if word.label == "obl" else "acl"
            elif word.label == MARKED:
                word.label = "nmod"

    def copulas(self, tree: ClauseTree) -> None:
        """Hang each copula from its attribute or, failing that, from its first phrase."""
        for i, word in enumerate(self.words):
            attributes = tree.under(i, ATTRIBUTE)
            if tree.lemmas[i] == tree.lists.copula[0] and word.upos in ("AUX", "VERB"):
                if tree.under(i, "expl") and attributes:  # "there is a cat"
                    self.words[attributes.pop(0)].label = "nsubj"
                elif attributes := attributes or [j for j in tree.under(i, "obl") if j > i][:1]:
                    self._promote(attributes.pop(0), "cop")
            for other in attributes:
                self.words[other].label = "xcomp"

    def vocatives(self, tree: ClauseTree) -> None:
        """Tell "Ann, come here" from "come here Monday": a name that a comma sets off."""
        for i, word in enumerate(self.words):
            if word.label == "obl:unmarked" and word.upos == "PROPN" and tree.is_person(i):
                after = tree.forms[i + 1 : i + 2]
                if tree.is_set_off(i) or "," in after:
                    word.label = "vocative"

    def clauses(self, tree: ClauseTree) -> None:
        words = self.words
        for i, word in enumerate(words):
            if word.label == "conj" and words[word.head].label == "conj":  # a chain
                self.origins[i] += self.origins[word.head]
                word.head = words[word.head].head
            elif word.label == "aux" and word.upos == "PART":
                word.label = "mark"
            elif word.label == "ccomp" and i < word.head:
                if tree.lemmas[word.head] not in tree.lists.reporting:  # two clauses run together
                    word.label = "parataxis"
            elif word.label == "ccomp" and not tree.is_finite(i):
                for subject in tree.under(i, "nsubj")[:1]:  # "made him leave"
                    if not tree.under(i, "mark") and not tree.under(word.head, "obj"):
                        words[subject].head, words[subject].label = word.head, "obj"
                        self.origins[subject] += (i,)
                        word.label = "xcomp"
        for i, word in enumerate(words):
            if word.label == "cc":
                later = (j for j in tree.under(word.head, "conj") if j > i)
                word.head = next(later, word.head)


def universal_tree(words: Sequence[Word], scheme: Scheme, lists: ClauseWords) -> ClauseTree:
    if not has_universal_labels(scheme):
        raise ValueError(
            f"The scheme '{scheme.name}' is not UD, and has no `universal` table of UD's labels."
        )
    if not (labels := _universal_labels(scheme)):
        return ClauseTree(words, lists)
    recasting = _Recasting(words, labels)
    recasting.markers()
    recasting.copulas(ClauseTree(recasting.words, lists))
    tree = ClauseTree(recasting.words, lists)
    recasting.vocatives(tree)
    recasting.clauses(tree)
    return ClauseTree(recasting.words, lists, recasting.origins)
