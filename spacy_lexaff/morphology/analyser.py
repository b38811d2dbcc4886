"""A word's tag, features and possible lemmas: the tagger's guess, set right by a dictionary."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from .inflections import FormAnalysis, Inflections
from .lemma_choice import LemmaChoice
from .spelling import clean, fold, is_picture, unaccented

OPEN = ("NOUN", "VERB", "ADJ", "ADV")
CLOSED = ("PRON", "DET", "ADP", "CCONJ", "SCONJ")
# What it costs to overrule the tagger on a feature.
COSTS = {"VerbForm": 4.0, "Number": 1.5, "Person": 1.2, "Mood": 1.0, "Tense": 1.1, "Gender": 1.3}
MAX_COST = 1.3  # context can overrule one feature, but not the number or the verb form
MIN_WORD = 3  # letters; shorter words are too often symbols or initials to be retagged


class LemmaOption(NamedTuple):
    """`cost` says how far its features are from the tagger's."""

    lemma: str
    feats: str
    cost: float = 0.0


class WordAnalysis(NamedTuple):
    """Only the context can choose between the `options`."""

    pos: str
    options: tuple[LemmaOption, ...]

    @classmethod
    def sure(cls, pos: str, lemma: str, feats: str) -> "WordAnalysis":
        return cls(pos, (LemmaOption(lemma, feats),))


@lru_cache(maxsize=4096)
def _parse(feats: str) -> dict[str, str]:
    return dict(part.split("=", 1) for part in feats.split("|") if "=" in part)


@lru_cache(maxsize=20_000)
def _cost(allowed: str, guessed: str) -> float:
    """Measure how far an analysis's features are from the tagger's."""
    tagged = _parse(guessed)
    return sum(
        COSTS.get(name, 1.0)
        for name, values in _parse(allowed).items()
        if name in tagged and tagged[name] not in values.split(",")
    )


@lru_cache(maxsize=20_000)
def _agreed(allowed: str, guessed: str, same_pos: bool) -> str:
    """The tagger's features where the reading allows them, and otherwise the reading's."""
    known, tagged = _parse(allowed), _parse(guessed)
    is_participial = "VerbForm" not in known and tagged.get("VerbForm") == "Part"  # an adjective
    fresh = not same_pos or (known.get("VerbForm") != tagged.get("VerbForm") and not is_participial)
    feats = {} if fresh else dict(tagged)
    if "Mood" in known and "Tense" not in known:
        feats.pop("Tense", None)  # the dictionary gives this mood no tense
    for name, values in known.items():
        # Treebanks leave out the agreement of a participle that cannot agree.
        optional = known.get("VerbForm") == "Part" and not fresh and values in ("Masc", "Sing")
        if tagged.get(name) in values.split(","):
            feats[name] = tagged[name]
        elif name in feats or not optional:
            feats[name] = values.rpartition(",")[2]
    return "|".join(f"{name}={feats[name]}" for name in sorted(feats))


def _class(pos: str) -> str:
    return "VERB" if pos == "AUX" else pos


@dataclass
class MorphAnalyser:
    """`seen` has the treebanks' lemmas by folded form and tag, where the paradigms do not give
    them, and `genders` the usual gender of first names."""

    inflections: Inflections
    seen: dict[str, dict[str, str]]
    genders: dict[str, str]
    choice: LemmaChoice
    prefixes: list[str]

    def to_dict(self) -> dict[str, Any]:
        parts = {"inflections": self.inflections.to_dict(), "choice": self.choice.to_dict()}
        return vars(self) | parts

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "MorphAnalyser":
        inflections, choice = (
            Inflections.from_dict(data["inflections"]),
            LemmaChoice(**data["choice"]),
        )
        return cls(inflections, data["seen"], data["genders"], choice, data["prefixes"])

    def _readings(self, word: str, typed: str, pos: str) -> list[FormAnalysis]:
        """Find the analyses with the accents as typed, or all if some may have been left out."""
        found = self.inflections.readings(word)
        exact = [reading for reading in found if reading.form == word]
        if typed.isascii() and (typed != word or all(r.pos != _class(pos) for r in exact)):
            own = [reading for reading in found if reading.pos == _class(pos)]
            return own or exact or found
        return exact or [reading for reading in found if reading.form[1:] == word[1:]]

    def _derived(self, word: str, pos: str) -> list[FormAnalysis]:
        """An unknown word as a compound, as a known word with a prefix, or by analogy."""
        cuts = [len(p) for p in self.prefixes if word.startswith(p) and len(word) > len(p) + 3]
        for cut in [word.rfind("-") + 1] if "-" in word[1:-1] else cuts:
            known = self.inflections.readings(word[cut:])
            if own := [r for r in known if r.pos == pos and r.form == word[cut:]]:
                return [reading._replace(lemma=word[:cut] + reading.lemma) for reading in own]
        return self.inflections.guesses(word, pos) if word.replace("-", "").isalpha() else []

    def _retag(self, found: list[FormAnalysis], pos: str, seen: dict[str, str]) -> str:
        """The tag, unless neither the dictionary nor the treebanks allow it for this word."""
        tags = {reading.pos for reading in found}
        if _class(pos) in tags or pos in seen or not tags.intersection(OPEN):
            return pos
        finite = tags == {"VERB"} and all("Fin" in reading.feats for reading in found)
        if pos in CLOSED or _class(pos) == "VERB" or (pos in OPEN and finite):
            own = (reading for reading in found if reading.pos in OPEN)
            return max(own, key=lambda reading: self.choice.count(reading.pos, reading.lemma)).pos
        return pos

    def _name(self, text: str, feats: str) -> WordAnalysis:
        if gender := self.genders.get(unaccented(text.lower())):
            feats = f"Gender={gender}|Number=Sing"
        return WordAnalysis.sure("PROPN", text, feats)

    def analyse(self, typed: str, text: str, pos: str, feats: str) -> WordAnalysis:
        """Analyse a token as `typed`, whose clean spelling is `text`, tagged `pos` and `feats`."""
        if is_picture(typed):
            return WordAnalysis.sure("SYM", typed, "")
        word = fold(text)
        if word[0].isdigit() and not word.replace(":", "").strip("0123456789") and ":" in word:
            return WordAnalysis.sure("NUM", text, "NumType=Card")
        if pos == "PROPN":
            return self._name(text if "\n" in typed else clean(typed), feats)
        symbol = len(text) < MIN_WORD and text != word and text[-1] != "."
        roman = pos == "NUM" and text.isupper() and not text.strip("IVXLCDM")
        if pos in ("PUNCT", "X", "SYM") or roman or (symbol and pos in ("NOUN", "ADJ")):
            return WordAnalysis.sure(pos, typed if pos == "PUNCT" else text, feats)
        seen = self.seen.get(word) or {}
        if word[0] == "-" and word[-1] != "-" and pos not in (*seen, "ADV"):
            word = word.rpartition("-")[2]  # a clitic
            seen = self.seen.get(word) or {}
        spelt = word if typed == word else fold(typed)
        found = self._readings(word, spelt.rpartition("-")[2] if typed[0] == "-" else spelt, pos)
        if not found and not seen and typed.islower() and unaccented(word) in self.genders:
            return self._name(text.title(), "")
        new, kind = pos, _class(pos)
        own = [reading for reading in found if reading.pos == kind]
        if found and not own and len(word) >= MIN_WORD:
            new = self._retag(found, pos, seen)
            kind = _class(new)
            own = [reading for reading in found if reading.pos == kind]
        if kind not in OPEN:
            plain = text if word[0].isdigit() else word
            return WordAnalysis.sure(new, seen.get(new) or (own[0].lemma if own else plain), feats)
        if not own:
            return WordAnalysis.sure(
                new, seen.get(new) or self._other(text, word, found, new, feats), feats
            )
        if len(own) > 1:
            own.sort(key=lambda r: (_cost(r.feats, feats), r.form != word, r.feats))
        options: dict[str, LemmaOption] = {}
        least = _cost(own[0].feats, feats)
        for reading in own:
            lemma = seen.get(new) or reading.lemma
            if lemma not in options and (cost := _cost(reading.feats, feats) - least) <= MAX_COST:
                options[lemma] = LemmaOption(lemma, _agreed(reading.feats, feats, new == pos), cost)
        return WordAnalysis(new, tuple(options.values()))

    def _other(self, text: str, word: str, found: list[FormAnalysis], pos: str, feats: str) -> str:
        """The lemma of a word that the dictionary lacks under this tag."""
        coded = text[1:] != text[1:].lower() or any(map(str.isdigit, text))
        if (coded and not found) or not any(map(str.isalpha, text)):
            return text  # an acronym or a symbol
        # Nouns and adjectives turn into each other, and participles into either.
        if pos in ("NOUN", "ADJ") and (kin := [r for r in found if r.pos in ("NOUN", "ADJ")]):
            own = [r for r in kin if pos == "ADJ" or "Fem" not in r.feats]
            if own:
                return min(own, key=lambda reading: _cost(reading.feats, feats)).lemma
        readings = self._derived(word, _class(pos))
        return min(readings, key=lambda r: _cost(r.feats, feats)).lemma if readings else word
