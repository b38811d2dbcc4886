"""The imperative where it is spelt like another mood, and only an enclitic tells it."""

import numpy as np
from spacy.attrs import POS, SPACY
from spacy.parts_of_speech import IDS
from spacy.tokens import Doc, Token

from ...models._layout import token_columns

VERBS = np.array([IDS["VERB"], IDS["AUX"]], np.uint64)
PLURALS = {"d": "2", "mos": "1", "an": "3", "en": "3"}  # the person, by the ending
SINGULARS = "ven", "ten", "pon"


def _mark_command(verb: Token) -> None:
    features, form = verb.morph.to_dict(), verb.norm_
    if features.get("VerbForm") != "Fin":
        return
    if form == "di":  # not the past of "dar"
        verb.lemma_ = "decir"
    ending = next(filter(form.endswith, PLURALS), "") if not form.endswith(SINGULARS) else ""
    is_polite = form.endswith(("e", "é") if verb.lemma_.endswith("ar") else "a")
    person = PLURALS.get(ending) or ("3" if is_polite else "2")
    number = "Plur" if ending else "Sing"
    verb.set_morph({"Mood": "Imp", "Number": number, "Person": person, "VerbForm": "Fin"})


def mark_commands(docs: list[Doc]) -> None:
    """Give the imperative to each finite verb that has a pronoun written onto it."""
    table, offsets = token_columns(docs, [POS, SPACY])
    tags, spaces = table.T
    is_host = np.isin(tags[:-1], VERBS) & (spaces[:-1] == 0) & (tags[1:] == IDS["PRON"])
    places = np.flatnonzero(is_host)
    owners = np.searchsorted(offsets, places, "right") - 1
    for place, owner in zip(places.tolist(), owners.tolist()):
        if place + 1 < offsets[owner + 1]:
            _mark_command(docs[owner][place - offsets[owner]])
