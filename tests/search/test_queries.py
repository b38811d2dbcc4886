"""A query is cut as the corpus was, and a mistaken one is refused."""

import csv
import json

import pytest

import spacy_lexaff

from ..commands import run

TEXTS = {
    "fr": "Aujourd'hui, quelqu'un parle du projet au voisin. Madame mange du pain avec monsieur "
    "et va à Paris.",
    "en": "O'Brien didn't like the long-term plan, and the others did like it.",
}
ANY = {"LEFT_ID": "top", "REL_OP": ">>", "RIGHT_ATTRS": {}}


@pytest.fixture(scope="module")
def corpora(tmp_path_factory):
    folder, made = tmp_path_factory.mktemp("corpora"), {}
    for lang, text in TEXTS.items():
        (folder / lang).write_text(text, "utf-8")
        made[lang] = spacy_lexaff.index(folder / lang, folder / f"{lang}.db")
    return made


@pytest.mark.parametrize(
    "lang, word, hits",
    [
        ("fr", "aujourd'hui", 1),
        ("fr", "quelqu’un", 1),
        ("fr", "du", 2),
        ("fr", "au", 1),
        ("en", "O'Brien", 1),
        ("en", "didn't", 1),
        ("en", "long-term plan", 1),
    ],
)
def test_words_are_found_as_people_type_them(corpora, lang, word, hits):
    assert corpora[lang].search(word).count == hits


def test_a_form_names_its_lemma_and_can_be_found_alone(corpora):
    assert "“monsieur”" in corpora["fr"].search("madame").note
    assert corpora["fr"].search("madame", exact=True).count == 1


@pytest.mark.parametrize(
    "options, cause",
    [
        (["parler", "--relation", "sujett"], "subject"),
        (["parl*"], "wildcard"),
        (["--pattern", '[{"RIGHT_ID": "a", "RIGHT_ATTRS": {"LEMMA": {"REGEX": "("}}}]'], "valid"),
        (
            [
                "--pattern",
                json.dumps(
                    [{"RIGHT_ID": "top", "RIGHT_ATTRS": {}}]
                    + [{**ANY, "RIGHT_ID": name} for name in "abcdefg"]
                ),
            ],
            "too many ways",
        ),
    ],
)
def test_a_mistaken_query_is_an_error(corpora, options, cause):
    assert cause in run("search", corpora["fr"].path, *options, code=1).stderr


def test_a_table_holds_no_formula_or_escape_code(tmp_path):
    record = {"id": "\x1b[2J=1+1", "text": "=SOMME(A1) dit le client."}
    (tmp_path / "a.jsonl").write_text(json.dumps(record))
    corpus = spacy_lexaff.index(tmp_path / "a.jsonl", tmp_path / "a.db")
    table = run("search", corpus.path, "client", "--format", "tsv").stdout
    _, cells = csv.reader(table.splitlines(), dialect="excel-tab")
    assert "\x1b" not in table and not any(cell.startswith("=") for cell in cells)
