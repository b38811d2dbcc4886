"""A dictionary of forms, induced from the lists of spacy-lookups-data and from raw text.

Those lists have one lemma for each form, and no features. So "fines" is only a form of "finar".
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from spacy.util import load_language_data, registry

from ...morphology.inflections import FormAnalysis
from ..conventions import Morphology
from .conjugation import conjugate, participle_of
from .enclitics import PLAIN

PREFIXES = tuple("re des pre sobre sub anti auto co ex hiper inter multi semi super ultra".split())
AFTER_DETERMINER = re.compile(r"\b(?:[Uu]na?|[Ee]l|del|[Ss]u|[Mm]i|[Tt]u|[Cc]ada) ([^\W\d_]{3,})\b")
MIN_DETERMINED = 3  # uses after a determiner, for a word to count as a noun
INFINITIVE_ENDINGS = "ar", "er", "ir", "ír"
PRONOMINAL = "arse", "erse", "irse"
MIN_VERB_FORMS = 12
ADJECTIVE_ENDINGS = "o", "e", "l", "ar", "or", "ista", "és", "án", "ón", "z", "í"


def _plural(word: str, known: Iterable[str]) -> str:
    """Give a word's plural. The `known` forms tell where it gains an accent, as "jóvenes" does."""
    if word[-1] in "aeiouáéó":
        return f"{word}s"
    if word[-1] == "z":
        return f"{word[:-1]}ces"
    is_stressed_last = word[-2:] != word[-2:].translate(PLAIN)
    if word[-1] in "sx" and not is_stressed_last and len(word) > 3:
        return word  # "paraguas", "crisis"
    for form in known:
        if form.translate(PLAIN) == f"{word}es".translate(PLAIN):
            return form
    if word[-1] not in "dlnrjsxyíú":
        return f"{word}s"
    return word[:-2] + word[-2:].translate(PLAIN) + "es" if word[-1] in "ns" else f"{word}es"


def _feminine(word: str) -> str | None:
    if word.endswith("o"):
        return f"{word[:-1]}a"
    if word.endswith(("dor", "tor", "sor", "és", "án", "ón", "ñol")):
        return word[:-2] + word[-2:].translate(PLAIN) + "a"
    return None


def _nominal(form: str, pos: str, lemma: str, known: Iterable[str]) -> Iterator[FormAnalysis]:
    yield FormAnalysis(form, pos, lemma, "Number=Sing")
    yield FormAnalysis(_plural(form, known), pos, lemma, "Number=Plur")


def _readings(lines: Iterable[str]) -> Iterator[FormAnalysis]:
    tables = registry.lookups.get("es")
    index = {pos: set(words) for pos, words in load_language_data(tables["lemma_index"]).items()}
    forms: dict[str, list[str]] = defaultdict(list)
    for form, lemma in load_language_data(tables["lemma_lookup"]).items():
        forms[lemma.removesuffix("se") if lemma.endswith(PRONOMINAL) else lemma].append(form)
    counts = Counter(word for line in lines for word in AFTER_DETERMINER.findall(line))
    determined = {word for word, count in counts.items() if count >= MIN_DETERMINED}
    conjugated = {lemma for lemma, own in forms.items() if len(own) >= MIN_VERB_FORMS}
    verbs = {word for word in conjugated | index["verb"] if word.endswith(INFINITIVE_ENDINGS)}
    nominals = forms.keys() - verbs
    nouns = nominals | index["noun"] | (determined - verbs)
    adjectives = index["adj"] | {word for word in nominals if word.endswith(ADJECTIVE_ENDINGS)}
    for lemma in filter(str.isalpha, sorted(verbs)):
        adjectives.add(participle_of(lemma))
        for form, features in conjugate(lemma, forms[lemma]):
            yield FormAnalysis(form, "VERB", lemma, features)
    for pos, lemmas in (("NOUN", nouns), ("ADJ", adjectives)):
        for lemma in sorted(word for word in lemmas if word.isalpha() and len(word) > 1):
            yield from _nominal(lemma, pos, lemma, forms[lemma])
            feminine = _feminine(lemma)
            if feminine and pos == "ADJ":
                yield from _nominal(feminine, pos, lemma, ())
            elif feminine in forms[lemma]:
                yield from _nominal(feminine, pos, feminine, ())


def induce_morphology(lines: Iterable[str]) -> Morphology:
    """Conjugate the listed verbs, and inflect the listed adjectives and the nouns of the text."""
    readings = [reading for reading in dict.fromkeys(_readings(lines)) if reading.form.islower()]
    properties: dict[str, set[str]] = defaultdict(set)
    for form, pos, _, features in readings:
        properties[form].update([pos, *(f"{pos} {feature}" for feature in features.split("|"))])
    lemmas = list(dict.fromkeys(reading[:3] for reading in readings))
    return Morphology(dict(properties), lemmas, readings, PREFIXES)
