"""Commands find the language of their text, and keep what the input already has."""

import csv
import json

import pytest

from ..commands import run, sentences

ENGLISH = "The committee approved the new budget after a long debate on Monday."
FRENCH = "Le conseil a voté le nouveau budget après un long débat."
GERMAN = "Der Ausschuss hat den neuen Haushalt nach einer langen Debatte beschlossen."
GARDEN_PATH = """# text = La petite brise la glace
1\tLa\tle\tDET\t_\t_\t3\tdet\t_\t_
2\tpetite\tpetit\tADJ\t_\t_\t3\tamod\t_\t_
3\tbrise\tbrise\tNOUN\t_\t_\t5\tnsubj\t_\t_
4\tla\tle\tPRON\t_\t_\t5\tobj\t_\t_
5\tglace\tglacer\tVERB\t_\t_\t0\troot\t_\t_

"""


def fact_rows(*args, **options):
    output = run("facts", *args, "--format", "jsonl", **options).stdout
    return [json.loads(line) for line in output.splitlines()]


def test_english_is_read_by_the_english_pipeline():
    result = run("parse", input=ENGLISH)
    assert "en_lexaff_md" in result.stderr
    assert [word.upos for word in sentences(result.stdout)[0].words[:3]] == ["DET", "NOUN", "VERB"]


def test_a_short_text_stays_french():
    assert "fr_lexaff_md" in run("parse", input="OK").stderr


def test_a_language_without_a_pipeline_is_refused():
    assert "is in German" in run("parse", input=GERMAN, code=1).stderr


def test_each_record_is_read_in_its_own_language(tmp_path):
    (table := tmp_path / "a.csv").write_text(f"text\n{ENGLISH}\n{FRENCH}\n", "utf-8")
    parsed = sentences(run("parse", table).stdout)
    assert [sentence.words[0].lemma for sentence in parsed] == ["the", "le"]
    refused = run("index", table, "--output", tmp_path / "a.db", code=1).stderr
    assert "a run of its own" in refused and not (tmp_path / "a.db").exists()


def test_the_trees_of_conllu_are_kept(tmp_path):
    (trees := tmp_path / "a.conllu").write_text(GARDEN_PATH, "utf-8")
    assert "La petite brise" in run("facts", trees).stdout
    run("index", trees, "--output", tmp_path / "a.db", "--workers", 1)
    assert run("search", tmp_path / "a.db", "glacer").stdout.startswith("glacer: 1 hit")


def test_a_piped_table_is_read_as_one():
    (row,) = fact_rows(input=f"id,text\nx7,{ENGLISH}\n")
    assert row["id"] == "x7"


@pytest.mark.parametrize("start", ["Oui.\r\n", "\ufeffOui. ", "\x1b[31mOui.\x1b[0m "])
def test_offsets_are_those_of_the_cell(tmp_path, start):
    cell = start + "Paul ferme la porte."
    with (tmp_path / "a.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([["id", "text"], [1, cell]])
    (row,) = fact_rows(tmp_path / "a.csv")
    assert cell[row["predicate"]["start"] : row["predicate"]["end"]] == "ferme"
