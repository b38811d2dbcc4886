"""A corpus knows its files by their real paths, their content and how they were read."""

import sqlite3
from contextlib import closing

import pytest

import spacy_lexaff

from ..commands import run


@pytest.fixture
def index(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *args, code=0: run("index", *args, "--output", "c.db", "--workers", 1, code=code)


def hits(word):
    return spacy_lexaff.Corpus("c.db").search(word).count


def test_a_changed_file_is_replaced_however_its_path_is_spelt(index, tmp_path):
    (tmp_path / "a.txt").write_text("Le chat dort.")
    index("a.txt")
    (tmp_path / "a.txt").write_text("Le chien dort.")
    index(tmp_path / "a.txt")
    assert [hits("chat"), hits("chien"), hits("dormir")] == [0, 1, 1]


def test_another_file_of_the_same_name_is_added(index, tmp_path, monkeypatch):
    for name in ("chat", "chien"):
        (tmp_path / name).mkdir()
        (tmp_path / name / "a.txt").write_text(f"Le {name} dort.")
        monkeypatch.chdir(tmp_path / name)
        spacy_lexaff.index("a.txt", tmp_path / "c.db")
    monkeypatch.chdir(tmp_path)
    assert hits("dormir") == 2


def test_another_text_field_is_read(index, tmp_path):
    (tmp_path / "a.csv").write_text("titre,avis\nUn bon achat,La pompe marche.\n")
    index("a.csv", "--text-field", "titre")
    index("a.csv", "--text-field", "avis")
    assert [hits("achat"), hits("pompe")] == [0, 1]


def test_a_mended_row_goes_in(index, tmp_path):
    (tmp_path / "a.jsonl").write_text('{"text": "Le chat dort."}\n{"text": ')
    assert "line 2" in index("a.jsonl", code=1).stderr
    (tmp_path / "a.jsonl").write_text('{"text": "Le chat dort."}\n{"text": "Il dort."}')
    index("a.jsonl")
    assert hits("dormir") == 2


def test_a_folders_clutter_and_the_corpus_itself_are_passed_over(index, tmp_path):
    (tmp_path / "a.txt").write_text("Le chat dort.")
    (tmp_path / "Thumbs.db").write_bytes(bytes(range(256)))
    index(".")
    (tmp_path / "b.txt").write_text("Le chien dort.")
    index(".")
    assert hits("dormir") == 2


def test_a_half_read_concordance_keeps_no_writer_out(index, tmp_path):
    (tmp_path / "a.txt").write_text("Le chat dort. " * 5)
    (tmp_path / "b.txt").write_text("Le chien dort.")
    index("a.txt")
    unread = iter(spacy_lexaff.Corpus("c.db").search("chat"))
    next(unread)
    index("b.txt")
    assert hits("chien") == 1 and len(list(unread)) == 4


@pytest.mark.slow
def test_a_locked_corpus_is_not_called_damaged(index, tmp_path):
    (tmp_path / "a.txt").write_text("Le chat dort.")
    index("a.txt")
    with closing(sqlite3.connect("c.db")) as other:
        other.execute("BEGIN EXCLUSIVE")
        assert "nother pro" in run("search", "c.db", "chat", code=1).stderr
