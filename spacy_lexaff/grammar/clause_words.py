"""The words of a language that decide how its clauses are read."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from functools import cached_property
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import srsly

Lemmas = frozenset[str]
# For the last word of some phrases: each of them with its words, the longest first.
PhraseIndex = dict[str, list[tuple[str, list[str]]]]
# The lists of words that govern a clause. Of two that have an entry, the first one counts.
EFFECTS = (
    "failing",
    "denying",
    "requesting",
    "wishing",
    "achieving",
    "implying",
    "factive",
    "reporting",
)


def lemma_set(text: str) -> Lemmas:
    """Split a list at its spaces. An underscore joins the words of one entry."""
    return frozenset(word.replace("_", " ") for word in text.split())


class Match(NamedTuple):
    """A phrase as a list spells it, and the words of the sentence that have it."""

    text: str
    words: range


NO_MATCH = Match("", range(0))


def _indexed(*lists: Iterable[str]) -> PhraseIndex:
    index = defaultdict(list)
    for phrase in sorted(set().union(*lists), key=lambda phrase: (-phrase.count(" "), phrase)):
        words = phrase.split()
        if words:
            index[words[-1]].append((phrase, words))
    return dict(index)


@dataclass(frozen=True)
class ClauseWords:
    """Every field is optional. Without them, only labels and UD's features are read.

    An opener is what introduces a clause or a phrase, such as "if" or "instead of". A governor
    is a verb, an adjective or a noun, alone ("manage") or with an opener ("accuse of").
    """

    # Function words.
    relative: Lemmas = frozenset()  # pronouns and adverbs that open a relative clause
    possessive_relative: Lemmas = frozenset()  # determiners that do so, such as "whose"
    dative: str = "recipient"  # the preposition that an indirect object stands for
    clitic_prepositions: Mapping[str, str] = field(default_factory=dict)  # for other clitics
    agent: str = ""  # the preposition of a passive's agent
    genitive: str = ""  # the preposition of a possessor
    complementizer: str = ""  # the opener that a finite complement has if it shows none
    reflexive: str = ""  # the pronoun in a pronominal verb's lemma; after it, if it starts with "-"
    copula: tuple[str, str] = ("be", "is")  # its lemma, and the form that words an apposition
    elision: tuple[str, str] = ("", "")  # the reflexive's short form, and the letters before which
    drops_subjects: bool = False  # whether a finite verb's ending can stand for its subject
    # Under the names of some relations, the markers that UD's validator allows in their labels.
    registered_markers: Mapping[str, str] = field(default_factory=dict)

    # Negation.
    negative: Lemmas = frozenset()  # adverbs, determiners, pronouns and conjunctions that negate
    weak_negative: Lemmas = frozenset()  # those that a restriction undoes, such as "ne"
    restrictive: Lemmas = frozenset()  # such restrictions: the "que" of "ne ... que"
    negative_partners: Lemmas = frozenset()  # adverbs that negate only with them: "ne ... plus"
    negating: Lemmas = frozenset()  # phrases that negate their clause, such as "no longer"
    not_negating: Lemmas = frozenset()  # phrases that only look so, such as "not only"
    contrasting: Lemmas = frozenset()  # conjunctions such as "but", which end a negation
    excluding: Lemmas = frozenset()  # openers of what is ruled out, such as "rather than"
    privative: Lemmas = frozenset()  # openers such as "without"

    # What a clause's own words say of its status.
    modal: Lemmas = frozenset()  # auxiliaries of possibility and duty
    prospective: Lemmas = frozenset()  # those that are only a future in reported speech
    doubting: Lemmas = frozenset()  # adverbs and phrases such as "perhaps"
    approximating: Lemmas = frozenset()  # adverbs such as "almost"
    hearsay: Lemmas = frozenset()  # adverbs and phrases such as "allegedly"
    sourcing: Lemmas = frozenset()  # openers of a source, such as "according to"
    citing: Lemmas = frozenset()  # openers of a clause that names a source: "as Ann said"
    conditional: Lemmas = frozenset()  # openers such as "if", which suspend the main clause too
    unrealized: Lemmas = frozenset()  # openers of what need not happen, such as "so that"
    temporal: Lemmas = frozenset()  # openers of a clause that only holds if it is in the past
    concessive: Lemmas = frozenset()  # openers of a clause that holds, even in the subjunctive
    accompanying: Lemmas = frozenset()  # openers of a non-finite clause that holds: "by", "after"
    free_choice: Lemmas = frozenset()  # determiners and pronouns such as "any" and "whoever"

    # Governors, by what they say of their clause.
    achieving: Lemmas = frozenset()  # it holds, and fails if they are negated: "manage"
    implying: Lemmas = frozenset()  # it holds, unless they are negated: "force"
    factive: Lemmas = frozenset()  # it holds in any case: "regret"
    failing: Lemmas = frozenset()  # it does not hold: "fail", "prevent from", "false"
    reporting: Lemmas = frozenset()  # their subject says so: "say", "accuse of"
    denying: Lemmas = frozenset()  # their subject says the opposite
    requesting: Lemmas = frozenset()  # their subject asks for it
    wishing: Lemmas = frozenset()  # it is wished for, feared or doubted

    # Who does what a non-finite clause says.
    subject_control: Lemmas = frozenset()  # governors whose subject does, even beside an object
    object_control: Lemmas = frozenset()  # governors whose object does, and never their subject
    controlling_alone: Lemmas = frozenset()  # those whose subject does, if no person is beside it
    topics: Lemmas = frozenset()  # openers such as "about", after which anyone might
    same_subject: Lemmas = frozenset()  # openers after which the main clause's subject does
    purpose: Lemmas = frozenset()  # openers after which its object might do so too
    reason: Lemmas = frozenset()  # openers such as the "for" of "fined for speeding"
    infinitival_relative: Lemmas = frozenset()  # openers as in "the first woman to fly"
    ranking: Lemmas = frozenset()  # adjectives such as "first" and "only"
    own_acts: Lemmas = frozenset()  # nouns whose possessor does it, such as "decision"
    given_acts: Lemmas = frozenset()  # nouns whose recipient does it, such as "order"
    having: Lemmas = frozenset()  # verbs whose subject has their object
    giving: Lemmas = frozenset()  # verbs whose indirect object gets their object
    doing: Lemmas = frozenset()  # verbs whose subject does the act that their object names
    causing: Lemmas = frozenset()  # verbs after which an infinitive's subject can follow it
    unaccusative: Lemmas = frozenset()  # verbs whose bare past participle is active

    # Kinds of noun.
    persons: Lemmas = frozenset()  # nouns and pronouns for people and bodies of people
    times: Lemmas = frozenset()  # days, months and units of time
    circumstances: Lemmas = frozenset()  # others that stand for an adverb: "the way she left"
    addresses: Lemmas = frozenset()  # nouns that label a place or a passage: "street", "page"
    name_endings: Lemmas = frozenset()  # such as "Inc." and "Jr."
    name_tails: Lemmas = frozenset()  # other words that a firm's name can lose, such as "Holdings"
    men: Lemmas = frozenset()  # nouns and titles that only men have
    women: Lemmas = frozenset()  # and those that only women have
    organizations: Lemmas = frozenset()  # nouns such as "airline" and "ministry"
    institutions: Lemmas = frozenset()  # those that need no name, such as "court"
    places: Lemmas = frozenset()  # nouns such as "airport" and "village"
    offices: Lemmas = frozenset()  # titles that say what someone is, such as "CEO"

    # References.
    # The personal pronouns and possessives, under their person, number and gender, as "3 Sing ?".
    pronouns: Mapping[str, str] = field(default_factory=dict)
    impersonal: Lemmas = frozenset()  # verbs whose subject is a dummy, such as "rain"
    dummy: str = ""  # the pronoun that they have
    extraposing: Lemmas = frozenset()  # predicates whose subject is one if a clause follows
    # The words that can take a name's place, for a singular of each gender or type of entity.
    stand_ins: Mapping[str, str] = field(default_factory=dict)

    # When, where and how much.
    future: Lemmas = frozenset()  # auxiliaries of the future, such as "will"
    going: Lemmas = frozenset()  # verbs that make a future of an infinitive, such as "aller"
    perfect: Lemmas = frozenset()  # auxiliaries that make a past of a participle
    modal_verbs: Lemmas = frozenset()  # those that govern an infinitive, such as "pouvoir"
    dates: Lemmas = frozenset()  # the `times` that name a day, a month or an hour by themselves
    time_parts: Lemmas = frozenset()  # such as the "end" of "the end of May"
    not_times: Lemmas = frozenset()  # words that never say when, such as "age" and "every"
    hours: Lemmas = frozenset()  # the `dates` that name no day, such as "noon"
    parts_of_day: Lemmas = frozenset()  # such as "morning"
    last_or_next: Mapping[str, int] = field(default_factory=dict)  # -1 for "last", 1 for "next"
    this: Lemmas = frozenset()  # the determiners of "this year"
    ago: Lemmas = frozenset()  # words that count a time back from now
    at_times: Lemmas = frozenset()  # prepositions of a point in time
    at_hours: Lemmas = frozenset()  # those before an hour
    until_times: Lemmas = frozenset()  # those of a limit in time, such as "since"
    at_places: Lemmas = frozenset()  # prepositions of where something happens
    inside: Lemmas = frozenset()  # those after which any unknown name is a place
    currencies: Mapping[str, str] = field(default_factory=dict)  # their words, by ISO code or "%"
    decimal_mark: str = ","
    scales: Mapping[str, int] = field(default_factory=dict)  # the power of ten of "million"

    # Nouns that name an event.
    transitive_events: Lemmas = frozenset()  # "of" marks their object, as with "purchase"
    intransitive_events: Lemmas = frozenset()  # it marks their subject, as with "arrival"
    ambiguous_events: Lemmas = frozenset()  # it can mark either, as with "approval of the board"
    by_phrases: Lemmas = frozenset()  # other ways to mark their agent
    not_events: Lemmas = frozenset()  # nouns that only look so
    planned: Lemmas = frozenset()  # adjectives that leave open whether one happens
    witnessing: Lemmas = frozenset()  # verbs and openers after which one has happened: "welcome"
    thwarting: Lemmas = frozenset()  # predicates whose subject may never happen, such as "fail"

    # The ceiling and the power of a fact's `prob`. benchmarks/meaning/facts.py fits them.
    calibration: tuple[float, float] = (1.0, 1.0)

    @classmethod
    def of_folder(cls, folder: Path) -> "ClauseWords":
        """Read all the lists in a language's folder."""
        return cls.read(*sorted(folder.glob("*.yml")))

    @classmethod
    def read(cls, *paths: Path) -> "ClauseWords":
        """Read YAML files whose keys are the fields. The lists of several files add up."""
        defaults = cls()
        names = {own.name for own in fields(cls)}
        values: dict[str, Any] = {}
        for path in paths:
            for name, value in srsly.read_yaml(path).items():
                if name not in names:
                    raise ValueError(f"{path}: ClauseWords has no field {name!r}.")
                if isinstance(getattr(defaults, name), frozenset):
                    value = lemma_set(value) | values.get(name, frozenset())
                values[name] = tuple(value) if isinstance(value, list) else value
        return cls(**values)

    @cached_property
    def effects(self) -> dict[str, str]:
        """For each governor, the name of its list among EFFECTS."""
        found: dict[str, str] = {}
        for name in reversed(EFFECTS):
            found.update(dict.fromkeys(getattr(self, name), name))
        return found

    @cached_property
    def openers(self) -> PhraseIndex:
        """The openers that some list names."""
        of_status = self.conditional, self.unrealized, self.temporal, self.concessive
        of_control = self.same_subject, self.purpose, self.reason, self.accompanying
        others = self.excluding, self.privative, self.sourcing, self.citing
        return _indexed(*of_status, *of_control, *others)

    @cached_property
    def cues(self) -> PhraseIndex:
        """The adverbs and set phrases that bear on the clause in which they stand."""
        return _indexed(
            self.negating, self.not_negating, self.doubting, self.hearsay, self.sourcing
        )

    @cached_property
    def agreements(self) -> dict[str, list[str]]:
        """For each personal pronoun, its person, number and gender. An unknown one is empty."""
        found = {}
        for agreement, forms in self.pronouns.items():
            values = [value.strip("?") for value in agreement.split()]
            found.update(dict.fromkeys(forms.split(), values))
        return found

    @cached_property
    def bodies(self) -> Lemmas:
        """The nouns for bodies of people, with or without a name."""
        return self.organizations | self.institutions

    @cached_property
    def has_neuter(self) -> bool:
        """Whether things have a pronoun of their own, as with "it"."""
        return any(agreement.endswith("Neut") for agreement in self.pronouns)

    @cached_property
    def currency_codes(self) -> dict[str, str]:
        """For each word or sign of a currency, its ISO code: "?" if unsure, or "%"."""
        return {word: code for code, words in self.currencies.items() for word in lemma_set(words)}

    @cached_property
    def registered(self) -> set[tuple[str, str]]:
        """The registered markers, each after a relation that may have it."""
        found: set[tuple[str, str]] = set()
        for relations, markers in self.registered_markers.items():
            found.update(product(relations.split(), lemma_set(markers)))
        return found

    def pronominal(self, verb: str) -> str:
        """Give the lemma of a verb with its reflexive pronoun."""
        if self.reflexive.startswith("-"):
            return verb + self.reflexive[1:]
        short, letters = self.elision
        if verb.startswith(tuple(letters)):
            return short + verb
        return f"{self.reflexive} {verb}".strip()
