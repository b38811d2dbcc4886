"""A fact's kind, tense, time, place and amount, and its way out. The texts are model-written."""

import csv
import io
import json
import pickle

import pytest
import spacy

import spacy_lexaff
from spacy_lexaff.annotations.values import amount_value, time_value

from ..commands import run
from ..conftest import SAMPLE, SPANISH
from ..helpers import assert_pass_rate

ARTICLES = SAMPLE / "articles.csv"
# A text, a fact's lemma, one of its fields or roles, and what that should be.
CASES = {
    "en": [
        ("Norvex bought Halden.", "buy", "tense", "past"),
        ("Norvex has bought Halden.", "buy", "tense", "past"),
        ("Norvex will buy Halden.", "buy", "tense", "future"),
        ("Norvex is going to buy Halden.", "buy", "tense", "future"),
        ("Norvex can buy Halden.", "buy", "modal", "can"),
        ("Norvex has to sell Halden.", "sell", "modal", "have"),
        ("The mill closed two years ago.", "close", "time", "two years ago"),
        ("The mill closed for two years.", "close", "time", None),
        ("The vote took place at the end of March.", "take", "time", "the end of March"),
        ("She signed it on Friday in Lisbon.", "sign", "place", "Lisbon"),
        ("She signed it in anger.", "sign", "place", None),
        ("Sales rose 4.5% last year.", "rise", "amount", "4.5%"),
        ("The court imposed a fine of £2m.", "impose", "amount", "£2m"),
        ("The firm hired 300 people.", "hire", "amount", None),
        ("Norvex's purchase of Halden angered the staff.", "purchase", "subject", "Norvex"),
        ("Norvex's purchase of Halden angered the staff.", "purchase", "status", "asserted"),
        ("Regulators blocked Norvex's purchase of Halden.", "purchase", "status", "supposed"),
        ("The planned sale of the mill angered the staff.", "sale", "status", "supposed"),
        ("He denied the theft of the car.", "theft", "status", "supposed"),
        ("Norvex CEO Ann Lee resigned.", "be", "attribute", "Norvex CEO"),
        ("Norvex CEO Ann Lee resigned.", "be", "kind", "apposition"),
        ("The mill is old.", "be", "kind", "copula"),
    ],
    "fr": [
        ("Le maire est parti hier.", "partir", "tense", "past"),
        ("Le maire est parti hier.", "partir", "time", "hier"),
        ("Le maire va fermer la piscine.", "fermer", "tense", "future"),
        ("Le maire peut fermer la piscine.", "fermer", "modal", "pouvoir"),
        ("L'usine a fermé il y a deux ans.", "fermer", "time", "il y a deux ans"),
        ("L'usine a fermé le 3 mai 2021.", "fermer", "time", "le 3 mai 2021"),
        ("Ils ont signé le contrat à Lyon.", "signer", "place", "Lyon"),
        ("La ville a versé 3 millions d'euros au club.", "verser", "amount", "3 millions d'euros"),
        ("La vente de l'usine par Norvex a choqué.", "vente", "subject", "Norvex"),
        ("La vente de l'usine par Norvex a choqué.", "vente", "object", "l'usine"),
        ("Le juge a interdit la vente de l'usine.", "vente", "status", "supposed"),
    ],
    SPANISH: [
        ("El alcalde ha cerrado la piscina.", "cerrar", "tense", "past"),
        ("El alcalde va a cerrar la piscina.", "cerrar", "tense", "future"),
        ("El alcalde puede cerrar la piscina.", "cerrar", "modal", "poder"),
        ("La fábrica cerró hace dos años.", "cerrar", "time", "hace dos años"),
        ("La fábrica cerró el pasado jueves.", "cerrar", "time", "el pasado jueves"),
        ("Firmaron el contrato en Sevilla.", "firmar", "place", "Sevilla"),
        ("Firmaron el contrato en Sevilla.", "firmar", "subject", ""),
        ("Las ventas subieron un 4 por ciento.", "subir", "amount", "4 por ciento"),
        ("Tras la venta de la fábrica por Norvex, hubo huelga.", "venta", "subject", "Norvex"),
    ],
}


@pytest.fixture(scope="module")
def english():
    return spacy_lexaff.load("en")


@pytest.mark.parametrize("model", CASES, ids=["en", "fr", "es"])
def test_fields(model):
    nlp = spacy_lexaff.load(model)

    def is_right(case):
        text, lemma, field, wanted = case
        for fact in nlp(text)._.facts:
            if fact.lemma == lemma:
                roles = {argument.role: argument.span for argument in fact.arguments}
                value = getattr(fact, field, roles.get(field))
                return getattr(value, "text", value) == wanted
        return False

    assert_pass_rate(CASES[model], is_right, 0.88)


def test_a_clause_about_the_weather_is_no_time():
    facts = spacy_lexaff.load(SPANISH)("No salimos porque hizo mal tiempo.")._.facts
    assert facts and all(fact.time is None for fact in facts)


def test_a_fact_still_unpacks(english):
    (fact,) = english("Norvex bought Halden on Monday.")._.facts
    lemma, arguments, parts, negated, status, source, prob, predicate = fact
    role, span, head = arguments[0]
    assert (lemma, role, span.text, fact.time.text) == ("buy", "subject", "Norvex", "Monday")


@pytest.mark.parametrize(
    "lang, text, tense, value",
    [
        ("en", "Tuesday", "past", "2024-05-28"),
        ("en", "Friday", "past", "2024-05-31"),
        ("en", "last Friday", "past", "2024-05-24"),
        ("en", "Tuesday", "future", "2024-06-04"),
        ("en", "Monday morning", "past", "2024-05-27"),
        ("en", "May 3", "past", "2024-05-03"),
        ("en", "May 31", "past", "2024-05-31"),
        ("en", "December", "past", "2023-12"),
        ("en", "next month", "future", "2024-06"),
        ("en", "last week", "past", "2024-W21"),
        ("en", "two years ago", "past", "2022"),
        ("en", "2019", "past", "2019"),
        ("en", "30 days", "future", None),
        ("en", "6:45 a.m.", "past", None),
        ("en", "the weekend", "past", None),
        ("en", "the 1990s", "past", None),
        ("fr", "mars 2022", "past", "2022-03"),
        ("fr", "le 3 mai 2021", "past", "2021-05-03"),
        ("fr", "hier", "past", "2024-05-30"),
        ("fr", "mardi prochain", "future", "2024-06-04"),
        ("es", "octubre de 2020", "past", "2020-10"),
        ("es", "el pasado jueves", "past", "2024-05-30"),
        ("es", "hace dos años", "past", "2022"),
        ("es", "mañana", "future", "2024-06-01"),
    ],
)
def test_time_values(blank, lang, text, tense, value):
    assert time_value(blank(lang, text), "2024-05-31", tense) == value


@pytest.fixture(scope="module")
def blank():
    pipelines = {lang: spacy.blank(lang) for lang in ("en", "fr", "es")}
    return lambda lang, text: pipelines[lang](text)[:]


@pytest.mark.parametrize(
    "lang, text, value",
    [
        ("en", "$4,500", (4500, "USD")),
        ("en", "£1.2bn", (1.2e9, "GBP")),
        ("en", "$1.125 billion", (1.125e9, "USD")),
        ("en", "three million euros", (3e6, "EUR")),
        ("en", "4.5 per cent", (4.5, "%")),
        ("fr", "1,5 milliard d'euros", (1.5e9, "EUR")),
        ("fr", "12 000 €", (12000, "EUR")),
        ("es", "1.250.000 pesos", (1.25e6, None)),
        ("es", "3.500 millones de dólares", (3.5e9, "USD")),
    ],
)
def test_amount_values(blank, lang, text, value):
    assert amount_value(blank(lang, text)) == value


def test_a_dict_is_the_commands_json(english, tmp_path):
    pandas = pytest.importorskip("pandas")
    articles = pandas.read_csv(ARTICLES)
    records = [
        fact.to_dict(article.published)
        for article in articles.itertuples()
        for fact in english(article.text)._.facts
    ]
    options = "--model", "en", "--format", "jsonl", "--date-field", "published"
    printed = list(map(json.loads, run("facts", ARTICLES, *options).stdout.splitlines()))
    assert [{key: own[key] for key in records[0]} for own in printed] == records
    assert pickle.loads(pickle.dumps(records)) == records
    pandas.DataFrame(records).to_parquet(tmp_path / "facts.parquet")
    assert pandas.read_parquet(tmp_path / "facts.parquet").time[1]["value"] == "2024-05-28"


def test_the_table_resolves_across_paragraphs():
    text = "Ann Lee joined Norvex in Ghent on Monday.\n\nShe paid $40 for a desk."
    printed = run("facts", "--model", "en", "--date", "2024-05-31", input=text).stdout
    joined, paid = csv.DictReader(io.StringIO(printed), delimiter="\t")
    assert (joined["place"], joined["time_value"], joined["tense"]) == (
        "Ghent",
        "2024-05-27",
        "past",
    )
    assert (paid["subject"], paid["subject_referent"]) == ("She", "Ann Lee")
    assert (float(paid["amount_number"]), paid["amount_currency"]) == (40, "USD")


@pytest.mark.parametrize(
    "options, cause",
    [(["--date", "31/05/2024"], "not written like"), (["--date-field", "day"], "no field 'day'")],
)
def test_a_wrong_date_is_named(options, cause):
    assert cause in run("facts", ARTICLES, "--model", "en", *options, code=1).stderr


def test_the_graph_joins_articles_by_their_names():
    networkx = pytest.importorskip("networkx")
    printed = run("facts", ARTICLES, "--model", "en", "--format", "graphml").stdout
    graph = networkx.parse_graphml(printed.encode(), force_multigraph=True)
    edges = {(a, data["lemma"], b, data["document"]) for a, b, data in graph.edges(data=True)}
    assert {("Norvex", "buy", "Halden", "a1"), ("Maria Okafor", "leave", "Norvex", "a3")} <= edges
    assert graph.nodes["Maria Okafor"]["type"] == "PER" and "She" not in graph


def test_parse_gives_entities_in_json():
    printed = run("parse", "--model", "en", "--format", "jsonl", input="Ann Lee left on May 3.")
    assert json.loads(printed.stdout)["entities"] == [
        {"text": "Ann Lee", "label": "PER", "start": 0, "end": 7},
        {"text": "May 3", "label": "DATE", "start": 16, "end": 21},
    ]
