"""The Lefff's inflected forms (`.mlex`)."""

import re
from collections import defaultdict
from collections.abc import Iterator

from ...morphology.inflections import FormAnalysis
from ...morphology.spelling import fold, normalize
from ...util.errors import InputError
from ..conventions import Morphology, Rows

OPEN_CLASSES = {"nc": "NOUN", "adj": "ADJ", "v": "VERB", "adv": "ADV"}
CLASSES = OPEN_CLASSES | {"advneg": "ADV", "prep": "ADP", "coo": "CCONJ", "csu": "SCONJ"}
CLASSES |= {"det": "DET", "pro": "PRON", "prel": "PRON", "pri": "PRON", "pres": "INTJ"}
VERB_FORMS = {
    "P": "Mood=Ind|Tense=Pres|VerbForm=Fin",
    "F": "Mood=Ind|Tense=Fut|VerbForm=Fin",
    "I": "Mood=Ind|Tense=Imp|VerbForm=Fin",
    "J": "Mood=Ind|Tense=Past|VerbForm=Fin",
    "C": "Mood=Cnd|Tense=Pres|VerbForm=Fin",
    "Y": "Mood=Imp|Tense=Pres|VerbForm=Fin",
    "S": "Mood=Sub|Tense=Pres|VerbForm=Fin",
    "T": "Mood=Sub|Tense=Imp|VerbForm=Fin",
    "K": "Tense=Past|VerbForm=Part",
    "G": "Tense=Pres|VerbForm=Part",
    "W": "VerbForm=Inf",
}
AGREEMENT = {"m": "Gender=Masc", "f": "Gender=Fem", "s": "Number=Sing", "p": "Number=Plur"}
PREFIXES = "re ré r dé dés sur sous pré co anti auto hyper inter multi non super télé ultra micro"
WORD = re.compile(r"[^\W\d_]+(?:[-'][^\W\d_]+)*'?")


def _features(pos: str, codes: str) -> list[str]:
    """UD's features for the Lefff's codes: a string for each mood and tense."""
    shared = [AGREEMENT[code] for code in codes if code in AGREEMENT]
    if pos != "VERB":
        return ["|".join(shared) if pos in ("NOUN", "ADJ") else ""]
    if persons := [code for code in codes if code.isdigit()]:
        shared.append("Person=" + ",".join(persons))
    return ["|".join([VERB_FORMS[code], *shared]) for code in codes if code in VERB_FORMS]


def _readings(lines: list[list[str]]) -> Iterator[FormAnalysis]:
    """UD's lemma for a participle used as an adjective is its masculine, and for a feminine noun
    its own singular. A symbol that the Lefff spells out stays as it is."""
    feminine = {(line[0], line[2]) for line in lines if line[1] == "nc" and line[3] == "fs"}
    masculine = {
        line[2]: line[0] for line in lines if line[1] == "adj" and line[3] in ("Kms", "Km")
    }
    for form, category, lemma, codes in lines:
        if category in CLASSES and WORD.fullmatch(form) and WORD.fullmatch(lemma):
            pos, singular = CLASSES[category], form.removesuffix("s") if codes == "fp" else form
            if pos == "NOUN" and codes[:1] == "f" and (singular, lemma) in feminine:
                lemma = singular
            elif pos == "ADJ" and codes[:1] == "K":
                lemma = masculine.get(lemma, lemma)
            if form.islower() and not (pos == "ADJ" and codes[:1] == "G"):
                lemma = form if len(lemma) > 2 * len(form) + 1 and pos != "VERB" else lemma
                for feats in _features(pos, codes):
                    yield FormAnalysis(fold(form), pos, fold(lemma), feats)


def read_lefff_forms(rows: Rows) -> Morphology:
    """Each form's possible categories and inflections, and the lemmas of the open classes."""
    properties: dict[str, set[str]] = defaultdict(set)
    entries: dict[tuple[str, str, str], None] = {}
    lines = []
    for place, fields in rows:
        if len(fields) != 4:
            raise InputError(f"{place}: expected form, category, lemma and features.")
        form, category, lemma, features = fields
        lines.append([normalize(form), category, normalize(lemma), features.strip()])
        key = form if category == "np" else fold(form)
        properties[key].add(category)
        if category in ("v", "nc", "adj"):
            properties[key].update(category + code for code in features if code.isalnum())
        # The Lefff gives adjectival participles their verb's lemma; UD does not.
        if category in OPEN_CLASSES and not (category == "adj" and features[:1] in ("K", "G")):
            if " " not in form and lemma.replace("-", "").isalpha():
                entries[form, OPEN_CLASSES[category], lemma] = None
    return Morphology(
        dict(properties), list(entries), list(_readings(lines)), tuple(PREFIXES.split())
    )
