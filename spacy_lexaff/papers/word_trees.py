"""A UD tree's arcs with its alternations undone, so that one pattern matches them all."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

from ..morphology.spelling import fold
from ..treebank.sentence import Word
from ..treebank.validity import universal

SELF = "<self>"  # stands for any reflexive pronoun
ACTIVE, PASSIVE, PRONOMINAL, PRONOMINAL_WITH_OBJECT = VOICES = range(4)
CANONICAL = {"nsubj:pass": "obj", "obl:agent": "nsubj", "iobj": "obl"}
SHARED = ("obj", "amod")  # a conjunct has these relations too


def is_reflexive(word: Word) -> bool:
    return word.upos == "PRON" and ("Reflex=Yes" in word.feats or word.label == "expl:pv")


def key_of(word: Word) -> str:
    return SELF if is_reflexive(word) else fold(word.form if word.lemma == "_" else word.lemma)


class WordTree:
    """A sentence's words, with what matching asks of them again and again."""

    def __init__(self, words: Sequence[Word]) -> None:
        self.words = words
        self.keys = list(map(key_of, words))
        self.children: list[list[int]] = [[] for _ in words]
        for dep, word in enumerate(words):
            if 0 <= word.head != dep:
                self.children[word.head].append(dep)

    def child(self, head: int, *labels: str) -> int | None:
        """The first child with one of these labels, with or without its subtype."""
        own = ((i, self.words[i].label) for i in self.children[head])
        return next((i for i, label in own if label in labels or universal(label) in labels), None)

    def _modified_as(self, verb: int) -> str | None:
        """The function, in its clause, of the noun that a verb modifies."""
        for i in self.children[verb]:
            if "PronType=Rel" in self.words[i].feats:
                return CANONICAL.get(self.words[i].label, universal(self.words[i].label))
        if self.child(verb, "obj") is not None:
            return None
        return "nsubj" if "Tense=Pres|VerbForm=Part" in self.words[verb].feats else "obj"

    @cached_property
    def arcs(self) -> dict[tuple[int, int], str]:
        """The label of each (head, dependent). A passive subject is an object, as is the noun
        in "the decision taken" and "the decision that she took"."""
        found = {}
        for dep, word in enumerate(self.words):
            if not 0 <= (head := word.head) != dep:
                continue
            label = (
                "expl" if is_reflexive(word) else CANONICAL.get(word.label, universal(word.label))
            )
            clause = label == "acl" or label == "amod" and word.upos == "VERB"
            if clause and word.upos == "VERB" and (function := self._modified_as(dep)):
                found[dep, head] = function
            else:
                found[head, dep] = label
        for (head, dep), label in list(found.items()):
            for other in self.children[dep] if label in SHARED else ():
                if self.words[other].label == "conj":
                    found[head, other] = label
        return found

    @cached_property
    def neighbours(self) -> dict[int, set[int]]:
        found = defaultdict(set)
        for head, dep in self.arcs:
            found[head].add(dep)
            found[dep].add(head)
        return found

    def voice(self, verb: int) -> int:
        word = self.words[verb]
        has_object = any(
            universal(self.words[i].label) in ("obj", "ccomp") and not is_reflexive(self.words[i])
            for i in self.children[verb]
        )
        if any(is_reflexive(self.words[i]) for i in self.children[verb]):
            return PRONOMINAL_WITH_OBJECT if has_object else PRONOMINAL
        marked = self.child(verb, "aux:pass", "nsubj:pass", "obl:agent") is not None
        bare = "Tense=Past|VerbForm=Part" in word.feats and universal(word.label) in (
            "acl",
            "advcl",
        )
        return PASSIVE if marked or bare and self.child(verb, "aux") is None else ACTIVE
