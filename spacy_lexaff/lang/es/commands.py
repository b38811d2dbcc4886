"""The imperative where it is spelt like another mood, and only an enclitic tells it."""

from spacy.attrs import LEMMA, MORPH, POS, SPACY
from spacy.parts_of_speech import IDS
from spacy.tokens import Token

from ...models.token_table import TokenTable

VERBS = IDS["VERB"], IDS["AUX"]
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


def mark_commands(table: TokenTable) -> None:
    """Give the imperative to each finite verb that has a pronoun written onto it."""
    tags, spaces = table.column(POS), table.column(SPACY)
    hosts = [
        row - 1
        for row in table.rows_with(POS, [IDS["PRON"]])
        if row and not spaces.item(row - 1) and tags.item(row - 1) in VERBS
    ]
    for verb in table.tokens_to_edit(hosts, [MORPH, LEMMA]):
        if verb.i + 1 < len(verb.doc):
            _mark_command(verb)
