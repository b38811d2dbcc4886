"""French words and phrases as small trees, for the sentence patterns."""

import random
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ...treebank.misc import NO_SPACE
from ...treebank.sentence import UNKNOWN_FEATS, Word

# For each subject: number, person, and which of a verb's five present forms it takes.
AGREEMENT = {
    "je": ("Sing", 1, 0),
    "tu": ("Sing", 2, 0),
    "il": ("Sing", 3, 1),
    "elle": ("Sing", 3, 1),
    "on": ("Sing", 3, 1),
    "nous": ("Plur", 1, 2),
    "vous": ("Plur", 2, 3),
    "ils": ("Plur", 3, 4),
    "elles": ("Plur", 3, 4),
}
FIRST_PERSON = {"avoir": "ai", "être": "suis", "aller": "vais"}
# The present subjunctive's stems, for the singular and then for "nous" and "vous".
SUBJUNCTIVE_STEMS = {
    "faire": ("fass", "fass"),
    "pouvoir": ("puiss", "puiss"),
    "vouloir": ("veuill", "voul"),
    "aller": ("aill", "all"),
}
SUBJUNCTIVES = {
    "être": ("sois", "sois", "soit", "soyons", "soyez", "soient"),
    "avoir": ("aie", "aies", "ait", "ayons", "ayez", "aient"),
}
SECOND_SINGULAR = "Emph=No|Number=Sing|Person=2|PronType=Prs"
PRONOUN_LEMMAS = {"je": "moi", "me": "moi", "tu": "toi", "te": "toi"}
DETERMINERS = {
    "masculine": ["le", "le", "un", "ce", "ton", "ton", "mon", "son", "votre"],
    "feminine": ["la", "la", "une", "cette", "ta", "ta", "ma", "sa", "notre"],
    "plural": ["les", "les", "des", "des", "tes", "tes", "ces", "vos", "mes"],
}
BEFORE_VOWEL = {"ce": "cet", "ma": "mon", "ta": "ton", "sa": "son"}
CONTRACTIONS = {"à le": "au", "à les": "aux", "de le": "du", "de les": "des"}
VOWELS = "aeéêiouh"
ELIDED = {"je", "me", "te", "se", "le", "la", "ne", "de", "que", "lorsque", "puisque"}


@dataclass
class Node:
    """A word with its dependents on either side."""

    form: str
    upos: str
    label: str
    feats: str = UNKNOWN_FEATS
    before: list["Node"] = field(default_factory=list)
    after: list["Node"] = field(default_factory=list)
    lemma: str = "_"


def punctuation(mark: str) -> Node:
    return Node(mark, "PUNCT", "punct", "_")


def flatten(root: Node) -> list[Word]:
    """The tree's words in order, with elision and a capital."""
    order: list[tuple[Node, Node]] = []

    def visit(node: Node, head: Node) -> None:
        for child in node.before:
            visit(child, node)
        order.append((node, head))
        for child in node.after:
            visit(child, node)

    visit(root, root)
    place = {id(node): i for i, (node, _) in enumerate(order)}
    words = [
        Word(node.form, node.lemma, node.upos, "_", node.feats, place[id(head)], node.label)
        for node, head in order
    ]
    for word, following in zip(words, words[1:]):
        if following.form[0] in VOWELS:
            word.form = BEFORE_VOWEL.get(word.form, word.form)
            if word.form in ELIDED:
                word.form = word.form[:-1] + "'"
        if word.form.endswith("'") or following.form[0] in "-.,":
            word.misc = NO_SPACE
    words[0].form = words[0].form[0].upper() + words[0].form[1:]
    return words


class Verb:
    """Conjugates an entry of the word list."""

    def __init__(self, entry: str) -> None:
        self.lemma, *forms = entry.split()
        self.regular = not forms
        if len(forms) < 6:
            stem = self.lemma[:-2]
            third = forms[0] if forms else stem + "e"
            soft = stem[:-1] + {"g": "ge", "c": "ç"}.get(stem[-1], stem[-1])
            forms = [third + "s", third, soft + "ons", stem + "ez", third + "nt", stem + "é"]
        *self.present, self.participle = forms

    def _node(self, form: str, person: str, mood: str, tense: str) -> Node:
        number, rank, _ = AGREEMENT[person]
        feats = f"Mood={mood}|Number={number}|Person={rank}|Tense={tense}|VerbForm=Fin"
        return Node(form, "VERB", "root", feats, lemma=self.lemma)

    def _without_s(self, person: str) -> str:
        form = self.present[AGREEMENT[person][2]]
        return form[:-1] if person in ("je", "tu") and form.endswith("es") else form

    def imperative(self, person: str) -> Node:
        return self._node(self._without_s(person), person, "Imp", "Pres")

    def _subjunctive(self, person: str) -> str:
        plural = self.present[2].removesuffix("ons").removesuffix("e").replace("ç", "c")
        stem, plural = SUBJUNCTIVE_STEMS.get(self.lemma, (self.present[4][:-3], plural))
        forms = stem + "e", stem + "es", stem + "e", plural + "ions", plural + "iez", stem + "ent"
        return SUBJUNCTIVES.get(self.lemma, forms)[AGREEMENT[person][2] + (person != "je")]

    def finite(
        self,
        person: str,
        upos: str = "VERB",
        label: str = "root",
        future: bool = False,
        mood: str = "Ind",
    ) -> Node:
        slot, future = AGREEMENT[person][2], future and self.regular and mood == "Ind"
        form = self.present[slot]
        if mood == "Sub":
            form = self._subjunctive(person)
        elif future:
            form = self.lemma + ("ai" if person == "je" else ["as", "a", "ons", "ez", "ont"][slot])
        elif person == "je":
            form = FIRST_PERSON.get(self.lemma) or self._without_s(person)
        node = self._node(form, person, mood, "Fut" if future else "Pres")
        node.upos, node.label = upos, label
        return node


class Phrases:
    """Draws words and phrases from comma-separated lists."""

    def __init__(self, lists: dict[str, str], rng: random.Random) -> None:
        self.lists = {name: [e.strip() for e in text.split(",")] for name, text in lists.items()}
        self.rng = rng

    def pick(self, choices: Sequence[Any]) -> Any:
        return self.rng.choice(choices)

    def chance(self, probability: float) -> bool:
        return self.rng.random() < probability

    def entry(self, name: str) -> str:
        return self.pick(self.lists[name])

    def verb(self, kind: str) -> Verb:
        return Verb(self.entry(kind))

    def adverb(self, form: str) -> Node:
        return Node(form, "ADV", "advmod")

    def name(self, label: str) -> Node:
        return Node(self.entry("names"), "PROPN", label)

    def pronoun(self, form: str, label: str) -> Node:
        feats = SECOND_SINGULAR if form in ("tu", "te") else UNKNOWN_FEATS
        return Node(form, "PRON", label, feats, lemma=PRONOUN_LEMMAS.get(form, "_"))

    def _noun(self, determiner: str, form: str, label: str) -> Node:
        lemma = "son" if determiner in ("ton", "ta", "tes") else "_"
        return Node(form, "NOUN", label, before=[Node(determiner, "DET", "det", lemma=lemma)])

    def person(self, label: str) -> Node:
        if self.chance(0.25):
            return self.name(label)
        determiner, form = self.entry("persons").split()
        return self._noun(determiner, form, label)

    def _after(self, preposition: str, node: Node) -> Node:
        """Add the preposition, contracted with an article where French does so."""
        article = node.before[0].form if node.before else ""
        article = "l'" if article == "le" and node.form[0] in VOWELS else article
        merged = CONTRACTIONS.get(f"{preposition} {article}")
        node.before[: 1 if merged else 0] = [Node(merged or preposition, "ADP", "case")]
        return node

    def group(self, label: str) -> Node:
        return self._noun(self.pick(DETERMINERS["plural"]), self.entry("groups"), label)

    def recipient(self) -> Node:
        several = self._noun("les", self.entry("groups"), "obl:arg")
        return self._after("à", several if self.chance(0.25) else self.person("obl:arg"))

    def subject(self, person: str, label: str) -> Node:
        """Give a noun phrase that agrees with the third-person pronoun."""
        if person == "ils":
            return self.group(label)
        gender = "masculine" if person == "il" else "feminine"
        determiners = set(DETERMINERS[gender])
        persons = [p.split() for p in self.lists["persons"] if p.split()[0] in determiners]
        thing = self.pick(sorted(determiners - {"un", "une"})), self.entry(gender)
        determiner, form = self.pick(persons) if self.chance(0.6) else thing
        return self._noun(determiner, form, label)

    def place(self, preposition: str) -> Node:
        """Give where a verb of putting or of taking away moves its object."""
        article, form = self.entry("holders").split()
        return self._after(preposition, self._noun(article, form, "obl:arg"))

    def _countable(self, determiner: str | None, label: str) -> Node:
        gender, plural = self.pick(["masculine", "feminine"]), determiner or self.chance(0.3)
        form = self.entry(gender)
        ending = "" if not plural else "x" if form.endswith("au") else "s"
        determiner = determiner or self.pick(DETERMINERS["plural" if plural else gender])
        node = self._noun(determiner, form if form[-1] == "s" else form + ending, label)
        if self.chance(0.15):
            node.after = [Node(self.entry("adjectives") + ("s" if plural else ""), "ADJ", "amod")]
        return node

    def topic(self) -> Node:
        """An argument with "de", whose "du" and "des" look like articles."""
        if self.chance(0.4):
            return self._after("de", self._countable("les", "obl:arg"))
        gender = self.pick(["masculine", "masculine", "feminine"])
        return self._after("de", self._noun(DETERMINERS[gender][0], self.entry(gender), "obl:arg"))

    def _kind(self) -> Node:
        """An object whose prepositional phrase says what kind it is."""
        article, form, *phrase = self.entry("kinds").split()
        node = self._noun(article, form, "obj")
        before = [Node(phrase[0], "ADP", "case"), *(Node(w, "DET", "det") for w in phrase[1:-1])]
        node.after = [Node(phrase[-1], "NOUN", "nmod", before=before)]
        return node

    def thing(self) -> Node:
        """A direct object."""
        if self.chance(0.05):
            return self._kind()
        if self.chance(0.05):
            return self._noun("du", self.entry("masses"), "obj")
        node = self._countable(None, "obj")
        if self.chance(0.06) and node.before[0].form in ("le", "la", "les"):
            node.after.append(self._after("de", self._countable("les", "nmod")))
        if self.chance(0.05):
            node.before.insert(0, punctuation('"'))
            node.after.append(punctuation('"'))
        return node

    def adjunct(self) -> Node:
        preposition, *rest = self.entry("adjuncts").split()
        if len(rest) == 1:
            return self._after(preposition, Node(rest[0], "NOUN", "obl:mod"))
        return self._after(preposition, self._noun(rest[0], rest[1], "obl:mod"))
