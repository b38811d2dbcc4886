"""A user's own corpus: indexing, sketches, concordances and comparisons."""

import csv
import json

import pytest

import spacy_lexaff
from spacy_lexaff.search.database import CorpusFile

from ..commands import assert_valid, run, sentences
from ..conftest import DEV, SAMPLE

RECORDS = {
    "a": "Marie mange une pomme de terre. Paul a mangé des pommes de terre <b>chaudes</b>.",
    "b": "Elle se souvient du voyage. Nous nous souvenons de ce voyage.",
    "c\td": "Le chat mange la soupe. Le chien mange. Elle rencontre Paul au marché.",
}
OBJECTS = [
    {"RIGHT_ID": "verb", "RIGHT_ATTRS": {"LEMMA": "manger"}},
    {"LEFT_ID": "verb", "REL_OP": ">", "RIGHT_ID": "object", "RIGHT_ATTRS": {"DEP": "obj"}},
]


def write_records(path):
    path.write_text("".join(json.dumps({"id": k, "text": v}) + "\n" for k, v in RECORDS.items()))
    return path


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    folder = tmp_path_factory.mktemp("corpus")
    return spacy_lexaff.index(write_records(folder / "notes.jsonl"), folder / "corpus.db")


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    return spacy_lexaff.index(SAMPLE / "raw.txt", tmp_path_factory.mktemp("sample") / "sample.db")


def marked(found):
    hits = ["+".join(hit.text[start:end] for start, end in hit.spans) for hit in found]
    assert found.count == len(hits)
    return hits


@pytest.mark.parametrize(
    "query, hits",
    [
        ({"word": "manger"}, ["mange", "mangé", "mange", "mange"]),
        ({"word": "Pommes"}, ["pomme", "pommes"]),
        ({"word": "manger", "collocate": "soupe"}, ["mange+soupe"]),
        ({"word": "chat", "relation": "subject"}, ["chat mange"]),
        ({"word": "manger", "collocate": "soupe", "relation": "subject"}, []),
        ({"word": "rencontrer", "collocate": "Paul"}, ["rencontre Paul"]),
        ({"word": "rencontrer", "collocate": "Marie"}, []),
        ({"word": "manger", "frame": "manger"}, ["chien mange"]),
        ({"word": "pommes de terre"}, ["pomme de terre", "pommes de terre"]),
        ({"word": "se souvenir"}, ["se souvient", "nous souvenons"]),
        ({"word": "le chien"}, ["Le chien"]),
        ({"word": "introuvable"}, []),
        ({"pattern": OBJECTS}, ["mange+pomme", "mangé+pommes", "mange+soupe"]),
    ],
)
def test_searches(corpus, query, hits):
    assert marked(corpus.search(**query)) == hits


def test_doubtful_hits_can_be_left_out(sample):
    anything = [{**OBJECTS[0], "RIGHT_ATTRS": {}}, {**OBJECTS[1], "RIGHT_ATTRS": {}}]
    every, sure = (sample.search(pattern=anything, min_prob=least) for least in (0, 0.9))
    assert 0 < sure.count < every.count and list(sure) == [hit for hit in every if hit.prob >= 0.9]


@pytest.mark.parametrize("word", ["parler", "voisin", "faire", "porte"])
def test_each_count_of_a_sketch_is_that_of_its_concordance(sample, word):
    for entry in sample.sketch(word, 50)["entries"] or pytest.fail("no sketch"):
        for column in entry["relations"]:
            for row in column["collocates"]:
                hits = sample.search(entry["lemma"], row["lemma"], column["heading"])
                assert len(marked(hits)) == row["count"] or column["heading"] == "and/or"
        for row in entry["frames"]:
            assert len(marked(sample.search(entry["lemma"], frame=row["frame"]))) == row["count"]


def test_expressions_have_sketches_and_names_have_none(corpus):
    (entry,) = corpus.sketch("se souvient")["entries"]
    assert (entry["lemma"], entry["frames"][0]["frame"]) == ("se souvenir", "se souvenir de N")
    assert entry["relations"][0]["collocates"][0]["lemma"] == "voyage"
    assert "object of" in str(corpus.sketch("pommes de terre"))
    assert "Names are left out" in str(corpus.sketch("Paul"))
    assert "seen together once" in str(corpus.sketch("manger la soupe"))


def test_the_commands(corpus, tmp_path):
    search = "search", corpus.path, "manger"
    lines = run(*search, "--limit", 2).stdout.splitlines()
    assert lines[0] == "manger: 4 hits, of which the first 2" and "notes.jsonl:a" in lines[1]
    assert lines[1].index("[") == lines[2].index("[")
    rows = csv.DictReader(run(*search, "--format", "tsv").stdout.splitlines(), dialect="excel-tab")
    assert [(row["id"], row["hit"]) for row in rows][2] == ("c d", "mange")
    run("search", corpus.path, "voyage", "--format", "conllu", "--output", tmp_path / "hits.conllu")
    assert_valid(tmp_path / "hits.conllu")
    found = run("search", corpus.path, "--pattern", json.dumps(OBJECTS), "--format", "conllu")
    assert [w.form for w in sentences(found.stdout)[0].words if "Hit" in w.misc] == [
        "mange",
        "pomme",
    ]
    assert "&lt;" in run(*search, "--format", "html").stdout
    for options, cause in {
        ("--pattern", "["): "neither JSON",
        ("--pattern", '[{"RIGHT_ID": 1}]'): "no DependencyMatcher pattern",
        ("--pattern", json.dumps(OBJECTS).replace("DEP", "ENT_TYPE")): "stores no entities",
        (): "Search for",
    }.items():
        assert cause in run("search", corpus.path, *options, code=1).stderr


def test_a_collocate_opens_its_concordance(corpus, browser, tmp_path):
    run("lookup", "manger", "--corpus", corpus.path, "--html", page := tmp_path / "page.html")
    (tab := browser.new_page()).goto(page.as_uri())
    tab.get_by_role("button", name="pomme").click()
    lines = tab.locator(".lines:visible tr").all_inner_texts()
    assert len(lines) == 2 and "<b>chaudes</b>" in lines[1]


def test_comparing(corpus, tmp_path):
    (tmp_path / "a.txt").write_text("Le chat boit la soupe. Il parle du chat.\n" * 40)
    (tmp_path / "b.txt").write_text("Le chien ronge un os. Il parle au chien.\n" * 40)
    first, second = (spacy_lexaff.index(tmp_path / f"{n}.txt", tmp_path / f"{n}.db") for n in "ab")
    found = first.compare(second)
    leading = [
        found[part][side][0]["item"]
        for part in ("keywords", "frames")
        for side in ("first", "second")
    ]
    assert leading == ["chat (noun)", "chien (noun)", "parler de N", "parler à N"]
    assert "boire + soupe (object)" in str(found) and "Nothing" in str(first.compare(first))
    assert "chat (noun)" in run("compare", first.path).stdout


def test_indexing_resumes_and_takes_more_files(tmp_path, monkeypatch):
    options = "--output", (path := tmp_path / "corpus.db"), "--workers", 1
    monkeypatch.setattr("spacy_lexaff.corpus.inputs.ITEMS", 5)
    add = CorpusFile.add
    with monkeypatch.context() as patch:
        patch.setattr(CorpusFile, "add", lambda *a: add(*a) if not a[1].items else 1 / 0)
        with pytest.raises(ZeroDivisionError):
            run("index", DEV, *options)
    assert "is unfinished" in run("search", path, "le", code=1).stderr
    run("index", DEV, *options)
    whole = spacy_lexaff.index(DEV, tmp_path / "whole.db")
    assert list(spacy_lexaff.Corpus(path).search("le")) == list(whole.search("le")) != []
    notes = write_records(tmp_path / "notes.jsonl")
    assert "in the corpus already" in run("index", DEV, notes, *options).stderr
    assert spacy_lexaff.Corpus(path).sketch("pomme de terre")["entries"][0]["count"] == 2
    notes.write_text('{"text": "Autre chose."}')
    assert "is replaced" in run("index", notes, *options).stderr
    assert spacy_lexaff.Corpus(path).search("pomme de terre").count == 0
    assert "another language" in run("index", DEV, *options, "--model", "en", code=1).stderr


def test_other_files_are_refused_and_left_alone(tmp_path):
    (other := tmp_path / "other.db").write_text("mine")
    for command in (("index", DEV, "--output", other), ("search", other, "le")):
        assert "no spacy_lexaff corpus" in run(*command, code=1).stderr
    assert "is missing" in run("search", tmp_path / "none.db", "le", code=1).stderr
    assert other.read_text() == "mine" and not (tmp_path / "none.db").exists()


def test_a_harvest_or_a_lexicon_file_can_be_sketched(tmp_path):
    run(
        "harvest",
        write_records(tmp_path / "a.jsonl"),
        "--output",
        tmp_path / "counts",
        "--workers",
        1,
    )
    run(
        "workflow",
        "lexicon",
        tmp_path / "a.bin",
        "--harvest",
        tmp_path / "counts",
        "--no-thesaurus",
    )
    for model in ("counts", "a.bin"):
        assert (
            "se souvenir (verb)" in run("lookup", "se souvient", "--model", tmp_path / model).stdout
        )
