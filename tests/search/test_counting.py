"""Fields, conditions on them, tables of counts, and the arrangement of hits."""

import csv
import json
import shutil
import sqlite3
from contextlib import closing

import pytest

import spacy_lexaff

from ..commands import run, sentences
from ..conftest import ROOT, SPANISH

TABLE = """id,Genre,year,text
a,fiction,1850,Le chat mange la soupe. Il dort. Le chien mange un os.
b,fiction,1905,Marie mange une pomme.
c,presse,1990,Paul parle du projet de loi.
d,presse,inconnue,Le ministre boit un café.
"""
OBJECTS = "pattern { e: V -[obj]-> O }"
TREEBANK = """# newdoc id = one
# meta::genre = news
# sent_id = 1
# speaker = Ann
1\tIl\til\tPRON\t_\t_\t2\tnsubj\t_\t_
2\tdort\tdormir\tVERB\t_\t_\t0\troot\t_\t_

# sent_id = 2
1\tDors\tdormir\tVERB\t_\t_\t0\troot\t_\t_

# newdoc id = two
# genre = letter
# sent_id = 3
1\tDormez\tdormir\tVERB\t_\t_\t0\troot\t_\t_

"""


def indexed(folder, name, text, **options):
    (folder / name).write_text(text, "utf-8")
    return spacy_lexaff.index(folder / name, folder / "corpus.db", **{"model": "fr", **options})


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    return indexed(tmp_path_factory.mktemp("corpus"), "texts.csv", TABLE)


def columns(table, *names):
    return [tuple(row[name] for name in names) for row in table.rows]


def table_of(*command):
    printed = run(*command, "--format", "tsv").stdout
    return list(csv.DictReader(printed.splitlines(), dialect="excel-tab"))


@pytest.mark.parametrize(
    "conditions, ids",
    [
        (["genre=Fiction"], "aab"),
        (["genre = fiction", "year>=1900"], "b"),
        (["genre!=fiction"], "d"),
        (["id=b|d"], "bd"),
        (["year=1905.0"], "b"),
        (["year<1900-06"], "aa"),
        (["genre~^pr", "file=texts.csv"], "d"),
    ],
)
def test_conditions_restrict_a_search(corpus, conditions, ids):
    part = corpus.where(*conditions)
    assert "".join(hit.id for hit in part.search(OBJECTS)) == ids
    eaten = len(ids.replace("d", ""))
    assert part.search("manger").count == part.search("manger", relation="object").count == eaten


@pytest.mark.parametrize(
    "condition, cause",
    [
        ("auteur=Zola", "no field 'auteur'. It has Genre, year"),
        ("genre=roman", "There are fiction, presse"),
        ("genre>3", "No genre is a number"),
        ("year>hier", "needs a number"),
        ("year>2000", "no text where year>2000"),
        ("fiction", "Write a condition"),
    ],
)
def test_a_mistaken_condition_is_an_error(corpus, condition, cause):
    assert cause in run("search", corpus.path, "le", "--where", condition, code=1).stderr


def test_texts_that_a_condition_cannot_test_are_named(corpus):
    assert "inconnue" in corpus.where("year>1800").search("manger").note


def test_counts_with_rates_and_dispersion(corpus):
    found = corpus.search(OBJECTS)
    words = {"a": 15, "b": 5, "c": 7, "d": 6}
    eating, drinking = found.count_by("V.lemma").rows
    assert (eating["V.lemma"], eating["count"], eating["documents"]) == ("manger", 3, 2)
    assert eating["per_million"] == round(3e6 / sum(words.values()), 1)
    shares = [size / sum(words.values()) for size in words.values()]
    gaps = [abs(seen - share) for seen, share in zip([2 / 3, 1 / 3, 0, 0], shares)]
    assert eating["dispersion"] == round(sum(gaps) / 2, 2) and drinking["dispersion"] == 0.82
    assert eating["expected"] == round(sum(hit.prob for hit in found if hit.id != "d"), 1)
    by_genre = found.count_by("genre", "V.lemma")
    assert columns(by_genre, "genre", "per_million") == [("fiction", 150_000), ("presse", 76_923.1)]
    by_century = columns(found.count_by("year/100"), "year/100", "count")
    assert by_century == [("1800", 2), ("1900", 1), ("_", 1)]
    assert columns(found.count_by("id"), "count") == [(2,), (1,), (0,), (1,)]
    assert columns(found.count_by("e.label", "e.delta"), "e.label", "e.delta") == [("obj", "2")]
    assert not corpus.search("introuvable").count_by("lemma").rows


def test_the_expected_count_shows_a_doubtful_arc(tmp_path):
    corpus = indexed(tmp_path, "a.txt", "Il voit un homme avec des jumelles. " * 10)
    (row,) = corpus.search('pattern { H -> N; N [form="jumelles"] }').count_by("H.lemma").rows
    assert row["count"] == 10 and 3 < row["expected"] < 9.9


def test_a_word_list(corpus):
    rows = table_of("words", corpus.path, "--upos", "verb", "--min-count", 2)
    assert [(row["lemma"], row["count"]) for row in rows] == [("manger", "3")]
    assert "." not in [row["form"] for row in table_of("words", corpus.path, "--count-by", "form")]


def test_a_relation_has_a_direction(corpus):
    def collocates(**options):
        return [hit.nodes["collocate"]["lemma"] for hit in corpus.search("projet", **options)]

    assert collocates(relation="de") == ["loi"]
    assert collocates(relation="de", role="dependent") == ["parler"]
    assert collocates(relation="de", role="either") == ["parler", "loi"]
    assert "as the dependent" in corpus.search("soupe", relation="object").note


def test_hits_are_sorted_sampled_and_shown_in_context(corpus):
    def objects(*options):
        rows = table_of("search", corpus.path, OBJECTS, *options)
        return " ".join(row["O.lemma"] for row in rows)

    assert objects() == "soupe os pomme café"
    assert objects("--sort", "O.form") == "café os pomme soupe"
    assert objects("--sort", "left") == "soupe os pomme café"
    assert objects("--sort", "hit") == "café soupe os pomme"
    samples = [objects("--sample", 2, "--seed", seed) for seed in (1, 1, 2, 3, 4)]
    assert samples[0] == samples[1] and len(set(samples)) > 1 and len(samples[0].split()) == 2
    _, second, third, _ = table_of("search", corpus.path, OBJECTS, "--context", 1)
    assert (second["before"], second["after"], second["year"]) == ("Il dort.", "", "1850")
    assert third["before"] == ""  # It opens its document.


def test_two_parts_are_compared_for_all_words_or_for_one(tmp_path):
    texts = {1850: "Il boit du vin. Le cheval dort. ", 1990: "Il boit un café. Le moteur tourne. "}
    records = (json.dumps({"year": year, "text": text * 20}) for year, text in texts.items())
    corpus = indexed(tmp_path, "a.jsonl", "\n".join(records))
    early = "--where", "year<1900"
    assert "café" not in run("lookup", "boire", "--corpus", corpus.path, *early).stdout
    whole = json.loads(run("compare", corpus.path, *early, "--json").stdout)
    assert "cheval (noun)" in [row["item"] for row in whole["keywords"]["first"]]
    options = "--against", "year>=1900", "--word", "buvait", "--json"
    assert "no noun" in run("compare", corpus.path, *early, *options, code=1).stderr
    one = corpus.where("year<1900").compare(corpus.where("year>=1900"), word="boit")
    leading = [one["collocations"][side][0]["item"] for side in ("first", "second")]
    assert leading == ["objects: vin", "objects: café"] and not one["keywords"]["first"]


def test_a_sketch_has_a_least_count(corpus):
    assert "soupe" in str(corpus.sketch("manger"))
    assert "soupe" not in run("lookup", "manger", "--corpus", corpus.path, "--min-count", 2).stdout


def test_conllu_gives_its_documents_and_their_comments(tmp_path):
    corpus = indexed(tmp_path, "a.conllu", TREEBANK)
    table = corpus.search("dormir").count_by("genre")
    assert columns(table, "genre", "count", "documents") == [("letter", 1, 1), ("news", 2, 1)]
    assert [hit.id for hit in corpus.where("speaker=Ann").search("dormir")] == ["1"]


def test_a_table_gives_files_their_fields_without_parsing_them_again(tmp_path):
    corpus = indexed(tmp_path, "Été.txt", "Le chat dort.")
    indexed(tmp_path, "hiver.txt", "Le chien dort.")
    (table := tmp_path / "fields.csv").write_bytes("fichier;auteur\nété;Zoé\n".encode("cp1252"))
    said = run("index", "--metadata", table, "--output", corpus.path).stderr
    assert "no row for 1 of the files" in said and "hiver.txt" in said
    indexed(tmp_path, "Été.txt", "Le rat dort.")
    (hit,) = spacy_lexaff.Corpus(corpus.path).where("auteur=Zoé").search("dormir")
    assert (hit.text, hit.fields) == ("Le rat dort.", {"auteur": "Zoé"})


def test_a_request_sees_the_words_of_cut_tokens(tmp_path):
    corpus = indexed(tmp_path, "a.txt", "Habla del tiempo.", model=str(SPANISH))
    found = corpus.search('pattern { N -[det]-> D; D [form="el"] }')
    (sentence,) = sentences("".join(found.conllu()))
    assert [word.form for word in sentence.words if "Hit" in word.misc] == ["el", "tiempo"]


def test_an_older_corpus_that_cannot_be_written_is_read_from_a_copy(tmp_path, monkeypatch):
    path = shutil.copy(ROOT / "tests/releases/v4/corpus.db", tmp_path)
    monkeypatch.setattr("os.access", lambda *arguments: False)
    assert spacy_lexaff.Corpus(path).search(OBJECTS).count_by("V.lemma").rows
    with closing(sqlite3.connect(path)) as database:
        assert database.execute("PRAGMA user_version").fetchone() == (1,)
