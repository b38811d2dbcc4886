"""Model-labelled French sentences of the kinds that news and parliament treebanks lack.

Imperatives, clitics, the second person, inversion, the subjunctive, dislocations and clefts are
built from patterns and a word list, with Sequoia's conventions. They teach syntax: their words are
combined at random.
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
FRAMES = 2 * ["things", "things", "people", "giving", "giving", "speaking", "about", "alone"]
FRAMES += ["putting", "removing"]
STRESSED = {"je": "moi", "tu": "toi", "il": "lui", "ils": "eux", "on": "nous"}
HAVE = Verb("avoir as a avons avez ont eu")
BE = Verb("être es est sommes êtes sont été")


class Patterns(Phrases):
    """Each public method builds one sentence's tree, without its final mark."""

    def _frame(self, verb_class: str | None = None) -> tuple[Verb, list[Node], list[Node]]:
        """A verb, its clitics in their order before it, and its other complements."""
        kind = verb_class or self.pick(FRAMES)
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
        elif kind in ("putting", "removing"):
            preposition = "de" if kind == "removing" else self.pick(["dans", "sur", "sous"])
            choices = [([], [self.thing(), self.place(preposition)])]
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

    def _clause(self, person: str, subject: list[Node], inverted: bool, mood: str = "Ind") -> Node:
        verb, clitics, complements = self._frame()
        (ne, pas), draw = self._negation(0.15), self.rng.random()
        if self.chance(0.08):
            head = finite = self.verb("oneself").finite(person, mood=mood)
            clitics = [self.pronoun(REFLEXIVE.get(person, "se"), "expl:pv")]
            complements = [self.topic()]
        elif draw < 0.1:
            finite = BE.finite(person, "AUX", "cop", mood=mood)
            quality = self.entry("qualities")
            form = quality + ("s" if AGREEMENT[person][0] == "Plur" else "")
            head, clitics, complements = Node(form, "ADJ", "root", lemma=quality), [], []
        elif draw < 0.35 and (clitics or any(part.label == "obj" for part in complements)):
            finite = HAVE.finite(person, "AUX", "aux:tense", mood=mood)
            head = Node(verb.participle, "VERB", "root", lemma=verb.lemma)
        elif draw < 0.5:
            head = finite = self.verb("modal").finite(person, mood=mood)
            clitics, complements = [], [self._infinitive("xcomp", [])]
        else:
            head = finite = verb.finite(person, future=self.chance(0.25), mood=mood)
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

    def statement(self, mood: str = "Ind") -> Node:
        if self.chance(0.25):
            return self._clause("il", [self.person("nsubj")], False, mood)
        if self.chance(0.12):
            return self._clause("ils", [self.group("nsubj")], False, mood)
        person = self.pick([*AGREEMENT, "tu", "tu", "tu", "je"])
        return self._clause(person, [self.pronoun(person, "nsubj")], False, mood)

    def _subordinate(self, label: str, mood: str, conjunction: str = "que") -> Node:
        """Give a clause after a conjunction, whose first word may come with its tag."""
        first, *que = conjunction.split()
        form, _, upos = first.partition("/")
        node, marks = self.statement(mood), [Node(form, upos or "SCONJ", "mark")]
        if que and upos == "ADP":
            marks.append(Node("que", "SCONJ", "mark"))
        elif que:
            marks[0].after = [Node("que", "SCONJ", "fixed")]
        node.label, node.before = label, marks + node.before
        return node

    def with_complement_clause(self) -> Node:
        """Build a sentence whose main verb or adjective decides the mood of its clause."""
        mood, person = self.pick(["Sub", "Sub", "Ind"]), self.pick([*AGREEMENT, "je", "je"])
        subject, clause = self.pronoun(person, "nsubj"), self._subordinate("ccomp", mood)
        if mood == "Sub" and self.chance(0.25):
            node, subject = (
                Verb("falloir - faut - - - fallu").finite("il"),
                self.pronoun("il", "expl:subj"),
            )
        elif self.chance(0.25):
            form = self.entry("feelings" if mood == "Sub" else "certainties")
            person = self.pick(["je", "je", "tu", "il", "on"])
            before = [self.pronoun(person, "nsubj"), BE.finite(person, "AUX", "cop")]
            return Node(form, "ADJ", "root", before=before, after=[clause], lemma=form)
        else:
            node = self.verb("wishing" if mood == "Sub" else "believing").finite(person)
        node.before, node.after = [subject], [clause]
        return node

    def with_adverbial_clause(self) -> Node:
        """Build a sentence in which a conjunction decides the mood."""
        mood = self.pick(["Sub", "Sub", "Ind"])
        conjunction = self.entry("subjunctive_marks" if mood == "Sub" else "indicative_marks")
        node = self.imperative() if self.chance(0.3) else self.statement()
        clause = self._subordinate("advcl", mood, conjunction)
        if self.chance(0.25):
            clause.after.append(punctuation(","))
            node.before.insert(0, clause)
        else:
            node.after.append(clause)
        return node

    def dislocation(self) -> Node:
        """Build a sentence with a phrase beside the clause, for which a pronoun stands inside."""
        person, draw = self.pick(["il", "elle", "il", "elle", "ils"]), self.rng.random()
        phrase = self.subject(person, "dislocated")
        if draw < 0.25:
            speaker, clitic = self.pick(["je", "tu", "on", "nous"]), {"il": "le", "elle": "la"}
            node = self.verb(self.pick(["things", "people"])).finite(speaker)
            node.before = [
                self.pronoun(speaker, "nsubj"),
                self.pronoun(clitic.get(person, "les"), "obj"),
            ]
            node.after = self._extras(0.6)
        elif draw < 0.35:
            before = [Node("c'", "PRON", "nsubj", lemma="ce"), BE.finite("il", "AUX", "cop")]
            node = Node(self.entry("adjectives"), "ADJ", "root", before=before)
        elif draw < 0.47:
            node = self.verb("affecting").finite("il")
            node.before = [Node("ça", "PRON", "nsubj", lemma="ça")]
            node.after = [self.adverb(self.pick(["vite", "beaucoup", "toujours"]))]
        else:
            if draw < 0.6:
                person = self.pick(list(STRESSED))
                phrase = self.pronoun(STRESSED[person], "dislocated")
            node = self._clause(person, [self.pronoun(person, "nsubj")], False)
        if self.chance(0.35):
            phrase.before.insert(0, punctuation(","))
            node.after.append(phrase)
        else:
            phrase.after.append(punctuation(","))
            node.before.insert(0, phrase)
        return node

    def cleft(self) -> Node:
        if self.chance(0.6):
            node, label = self.person("root"), "nsubj"
            clause = self._clause("il", [Node("qui", "PRON", "nsubj", lemma="qui")], False)
            clause.label = "advcl:cleft"
        else:
            node, label = self.adjunct(), "expl:subj"
            clause = self._subordinate("advcl:cleft", "Ind")
        before = [Node("c'", "PRON", label, lemma="ce"), BE.finite("il", "AUX", "cop")]
        node.label, node.before, node.after = "root", before + node.before, [clause]
        return node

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
    kinds += [(patterns.with_complement_clause, "...!"), (patterns.with_adverbial_clause, ".")] * 3
    kinds += [(patterns.dislocation, "..!")] * 3 + [(patterns.cleft, ".")]
    for number in range(count):
        build, marks = patterns.pick(kinds)
        root = build()
        root.after.append(punctuation(patterns.pick(marks)))
        found: list[Word] = flatten(root)
        yield Sentence(found, comments=[f"# sent_id = model-labelled-{number}"])
