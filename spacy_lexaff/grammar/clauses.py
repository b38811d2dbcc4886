"""A UD tree that is easy to walk, and the words of a language that decide how its clauses read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ..treebank.sentence import Word

Lemmas = frozenset[str]
SUBJECTS = "nsubj", "csubj"


def lemma_set(text: str) -> Lemmas:
    """Split a list at its spaces. An underscore joins the words of one entry."""
    return frozenset(word.replace("_", " ") for word in text.split())


@dataclass(frozen=True)
class ClauseWords:
    """Every field is optional. Without them, only labels and UD's features are read."""

    relative: Lemmas = frozenset()  # pronouns and adverbs that open a relative clause
    negative: Lemmas = frozenset()  # adverbs, determiners and pronouns that negate
    restrictive: Lemmas = frozenset()  # those that undo a negation before them, as in "not only"
    contrasting: Lemmas = frozenset()  # conjunctions such as "but", which end a negation
    conditional: Lemmas = frozenset()  # conjunctions such as "if"
    modal: Lemmas = frozenset()  # auxiliaries and adverbs of possibility
    reporting: Lemmas = frozenset()  # verbs of saying
    wishing: Lemmas = frozenset()  # verbs whose clause is wished for or doubted
    implying: Lemmas = frozenset()  # verbs whose complement holds if they do, such as "manage"
    sourcing: Lemmas = frozenset()  # prepositions such as "according to"
    causing: Lemmas = frozenset()  # verbs after which an infinitive's subject can follow it
    subject_control: Lemmas = frozenset()  # verbs whose subject controls, even beside an object
    unaccusative: Lemmas = frozenset()  # verbs whose bare past participle is active
    dative: str = "recipient"  # the preposition that an indirect object stands for
    clitic_prepositions: Mapping[str, str] = field(default_factory=dict)  # for other clitics
    agent: str = ""  # the preposition of a passive's agent
    reflexive: str = ""  # the pronoun in a pronominal verb's lemma; after it, if it starts with "-"
    copula: tuple[str, str] = ("be", "is")  # its lemma, and the form that words an apposition
    elision: tuple[str, str] = ("", "")  # the reflexive's short form, and the letters before which

    def pronominal(self, verb: str) -> str:
        """Give the lemma of a verb with its reflexive pronoun."""
        if self.reflexive.startswith("-"):
            return verb + self.reflexive[1:]
        short, letters = self.elision
        return (
            short + verb if verb.startswith(tuple(letters)) else f"{self.reflexive} {verb}".strip()
        )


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
        self.children: list[list[int]] = [[] for _ in words]
        self._by_relation: list[dict[str, list[int]]] = [{} for _ in words]
        for i, head in enumerate(self.heads):
            if head != i:
                self.children[head].append(i)
                self._by_relation[head].setdefault(self.relations[i], []).append(i)

    def under(self, head: int, *relations: str) -> list[int]:
        """List a word's dependents that have one of these relations."""
        found = self._by_relation[head]
        if not found or found.keys().isdisjoint(relations):
            return []
        return [i for relation in relations for i in found.get(relation, ())]

    def has_label(self, head: int, *labels: str) -> bool:
        return any(self.words[i].label in labels for i in self.children[head])

    def lemma(self, i: int) -> str:
        word = self.words[i]
        return (word.form if word.lemma in ("", "_") else word.lemma).lower()

    def marker(self, head: int, *relations: str) -> str:
        """Spell the word's preposition or conjunction, with the rest of any fixed expression."""
        words = []
        for i in sorted(self.under(head, *relations)):
            if self.words[i].upos == "VERB" or self.under(i, "fixed"):  # "including", "due to"
                words += [self.words[j].form.lower() for j in (i, *self.under(i, "fixed"))]
            elif i < head or self.words[i].upos == "ADP":
                words.append(self.lemma(i))
        return " ".join(words)

    def is_clause(self, i: int) -> bool:
        return self.words[i].upos in ("VERB", "AUX") or bool(self.under(i, "cop", *SUBJECTS))

    def is_finite(self, i: int) -> bool:
        return any("VerbForm=Fin" in self.words[j].feats for j in (i, *self.under(i, "aux", "cop")))

    def subtree(self, i: int) -> list[int]:
        found = [i]
        for word in found:
            found += self.children[word]
        return found

    def top_down(self) -> list[int]:
        """List the words so that each comes after its head."""
        return [j for i, head in enumerate(self.heads) if i == head for j in self.subtree(i)]
