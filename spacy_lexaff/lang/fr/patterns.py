"""Model-labelled French sentences of the kinds that news and parliament treebanks lack.

Imperatives, clitics, the second person and inversion are built from patterns and a word list,
with Sequoia's conventions. They teach syntax: their words are combined at random.
"""

import random
from collections.abc import Iterator
from pathlib import Path

import srsly

from ...treebank.sentence import Sentence, Word
from ...util.errors import InputError
from .phrases import AGREEMENT, Node, Phrases, Verb, flatten, punctuation

OBJECT_CLITICS = ["me", "te", "nous", "vous", "nous", "vous"]
REFLEXIVE = {"je": "me", "tu": "te", "nous": "nous", "vous": "vous"}
HAVE = Verb("avoir as a avons avez ont eu")
BE = Verb("être es est sommes êtes sont été")


class Patterns(Phrases):
    """Each public method builds one sentence's tree, without its final mark."""

    def _frame(self, verb_class: str | None = None) -> tuple[Verb, list[Node], list[Node]]:
        """A verb, its clitics in their order before it, and its other complements."""
        kind = verb_class or self.pick(
            ["things", "things", "people", "giving", "giving", "speaking", "about", "alone"]
        )
        direct = self.pronoun(self.pick(["le", "la", "les"]), "obj")
        dative = self.pronoun(self.pick([*OBJECT_CLITICS, "lui", "lui", "leur"]), "iobj")
        choices: list[tuple[list[Node], list[Node]]] = [([], [])]
        if kind == "things":
            choices = [([], [self.thing()])] * 4 + [([direct], [])]
        elif kind == "people":
            personal = self.pronoun(self.pick(OBJECT_CLITICS), "obj")
            choices = [([personal], [])] * 3 + [([direct], []), ([], [self.person("obj")])]
        elif kind == "speaking":
            choices = [([dative], [])] * 3 + [([], [self.recipient()])]
        elif kind == "about":
            choices = [([], [self.topic()])]
        elif kind == "giving":
            both = [direct, dative] if dative.form in ("lui", "leur") else [dative, direct]
            choices = [([dative], [self.thing()])] * 3 + [(both, [])] * 2
            choices.append(([], [self.thing(), self.recipient()]))
        clitics, complements = self.pick(choices)
        verb = self.verb(kind)
        if kind == "about" and verb.lemma == "parler" and self.chance(0.6):
            complements.append(self.recipient())
        return verb, clitics, complements + self._extras(0.45 if complements else 0.7)

    def _extras(self, chance: float) -> list[Node]:
        if not self.chance(chance):
            return []
        if self.chance(0.15):
            marks = self.pick([["avant", "de"], ["pour"], ["sans"], ["afin", "de"]])
            return [self._infinitive("advcl", marks)]
        return [self.adjunct() if self.chance(0.5) else self.adverb(self.entry("adverbs"))]

    def _infinitive(self, label: str, marks: list[str]) -> Node:
        verb, clitics, complements = self._frame()
        before = [Node(mark, "ADP", "mark") for mark in marks] + clitics
        return Node(verb.lemma, "VERB", label, "VerbForm=Inf", before, complements[:1], verb.lemma)

    def _negation(self, chance: float) -> tuple[list[Node], list[Node]]:
        if not self.chance(chance):
            return [], []
        return [self.adverb("ne")], [self.adverb(self.pick(["pas", "pas", "pas", "jamais"]))]

    def imperative(self) -> Node:
        person = self.pick(["tu"] * 5 + ["vous", "vous", "nous"])
        verb, clitics, complements = self._frame()
        if self.chance(0.08):
            verb, clitics = self.verb("trying"), []
            complements = [self._infinitive("xcomp", ["de"])]
        elif self.chance(0.08):
            verb, complements = self.verb("reflexive"), self._extras(0.5)
            clitics = [self.pronoun(REFLEXIVE[person], "expl:pv")]
        elif self.chance(0.04):
            verb, complements = self.verb("oneself"), [self.topic()]
            clitics = [self.pronoun(REFLEXIVE[person], "expl:pv")]
        elif self.chance(0.04):
            verb, clitics, complements = self.verb("giving"), [], self._extras(0.3)
            clitics = [self.pronoun("lui", "iobj"), self.pronoun("en", "iobj")]
        node, (ne, pas) = verb.imperative(person), self._negation(0.15)
        if ne:
            node.before, node.after = ne + clitics, pas + complements
        else:
            for clitic in clitics:
                clitic.form = "-" + {"me": "moi", "te": "toi"}.get(clitic.form, clitic.form)
            node.after = sorted(clitics, key=lambda clitic: clitic.label != "obj") + complements
        if self.chance(0.08):
            name = self.name("vocative")
            name.after = [punctuation(",")]
            node.before.insert(0, name)
        elif self.chance(0.1):
            second = self.verb("things").imperative(person)
            second.label, second.after = "conj", [self.thing()]
            second.before = [Node(self.pick(["et", "et", "puis"]), "CCONJ", "cc")]
            node.after.append(second)
        return node

    def _clause(self, person: str, subject: list[Node], inverted: bool) -> Node:
        verb, clitics, complements = self._frame()
        (ne, pas), draw = self._negation(0.15), self.rng.random()
        if self.chance(0.08):
            head = finite = self.verb("oneself").finite(person)
            clitics = [self.pronoun(REFLEXIVE.get(person, "se"), "expl:pv")]
            complements = [self.topic()]
        elif draw < 0.1:
            finite = BE.finite(person, "AUX", "cop")
            quality = self.entry("qualities")
            form = quality + ("s" if AGREEMENT[person][0] == "Plur" else "")
            head, clitics, complements = Node(form, "ADJ", "root", lemma=quality), [], []
        elif draw < 0.35 and (clitics or any(part.label == "obj" for part in complements)):
            finite = HAVE.finite(person, "AUX", "aux:tense")
            head = Node(verb.participle, "VERB", "root", lemma=verb.lemma)
        elif draw < 0.5:
            head = finite = self.verb("modal").finite(person)
            clitics, complements = [], [self._infinitive("xcomp", [])]
        else:
            head = finite = verb.finite(person, future=self.chance(0.25))
        before, after = subject + ne + clitics, pas
        if inverted:
            clitic = self.pronoun(person, "expl:subj" if subject else "nsubj")
            liaison = finite.form[-1] in "ae" and person[0] in "ieo"
            clitic.form = ("-t-" if liaison else "-") + person
            after = [clitic, *after]
        if head is finite:
            head.before, head.after = before, after + complements
        else:
            head.before, head.after = [*before, finite, *after], complements
        return head

    def statement(self) -> Node:
        if self.chance(0.3):
            return self._clause("il", [self.person("nsubj")], False)
        person = self.pick([*AGREEMENT, "tu", "tu", "tu", "je"])
        return self._clause(person, [self.pronoun(person, "nsubj")], False)

    def question(self) -> Node:
        if self.chance(0.15):
            subject = self.person("nsubj")
            feminine = subject.before and subject.before[0].form in ("la", "ma", "ta", "sa")
            node = self._clause("elle" if feminine else "il", [subject], True)
        else:
            node = self._clause(self.pick([p for p in AGREEMENT if p != "je"] + ["tu"]), [], True)
        if self.chance(0.3):
            node.before.insert(0, self.adverb(self.pick(["pourquoi", "comment", "quand"])))
        return node

    def inverted_statement(self) -> Node:
        node = self._clause(self.pick([p for p in AGREEMENT if p != "je"]), [], True)
        node.before.insert(0, self.adverb(self.pick(["peut-être", "ainsi", "aussi", "encore"])))
        return node


def generate(words: Path, count: int, seed: int = 0) -> Iterator[Sentence]:
    """`count` sentences built from the word lists in a YAML file."""
    if not words.is_file():
        raise InputError(f"{words}: no such file.")
    patterns = Patterns(srsly.read_yaml(words), random.Random(seed))
    kinds = [(patterns.imperative, "..!")] * 9 + [(patterns.statement, "....!?")] * 7
    kinds += [(patterns.question, "?")] * 3 + [(patterns.inverted_statement, ".")]
    for number in range(count):
        build, marks = patterns.pick(kinds)
        root = build()
        root.after.append(punctuation(patterns.pick(marks)))
        found: list[Word] = flatten(root)
        yield Sentence(found, comments=[f"# sent_id = model-labelled-{number}"])
