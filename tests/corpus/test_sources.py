import gzip
import json

import pytest

from spacy_lexaff.corpus.records import Fields
from spacy_lexaff.corpus.sources import Source, read_chunks
from spacy_lexaff.treebank.conllu import parse_lines
from spacy_lexaff.util.errors import InputError

from ..commands import run, sentences
from ..conftest import DEV

WANTED = [("a1", "Il dort, je crois."), ("a2", 'Elle dit "oui".\nBien.')]


def source(tmp_path, name, content, **fields):
    (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return Source(tmp_path / name, None, Fields(**fields))


@pytest.mark.parametrize(
    "name, content",
    [
        ("f.csv", 'id,avis\na1,"Il dort, je crois."\n\na2,"Elle dit ""oui"".\nBien."\n'),
        (
            "f.CSV",
            'Export\r\n;\r\nAvis ;ID\r\nIl dort, je crois.;a1\r\n"Elle dit ""oui"".\nBien.";a2',
        ),
        ("f", 'sep=\t\nid\tavis\na1\tIl dort, je crois.\na2\t"Elle dit ""oui"".\nBien."'),
        ("f.txt", "\n\n".join(json.dumps({"id": key, "avis": value}) for key, value in WANTED)),
    ],
)
def test_records_keep_their_ids(tmp_path, name, content):
    assert [r[1:3] for r in source(tmp_path, name, content, text="avis").records()] == WANTED


def test_one_column_needs_no_quotes(tmp_path):
    found = source(tmp_path, "f.csv.gz", gzip.compress(b"text\nOui, bien; merci\n")).records()
    assert [record[1:3] for record in found] == [(1, "Oui, bien; merci")]


@pytest.mark.parametrize(
    "name, content, message",
    [
        ("f.csv", "id,avis\n1,Oui", "line 1.*no field 'text', only 'id', 'avis'.*--text-field"),
        ("f.csv", "id,text\n1,Oui, bien", "line 2: the row has 3 cells"),
        ("f.csv", 'id,text\n1,"Oui', "line 2.*CSV"),
        ("f", '{"text": "Oui"}\n{"text": 3}', "line 2.*does not hold text"),
        ("f", '[{"text": "Oui"}, 3]', "item 2.*whole JSON object"),
        ("f", '[{"text": "Oui"}', "no valid JSON array"),
        ("f", "<?xml version='1.0'?><TEI><p>Oui</p></TEI>", "XML.*pandoc"),
        ("f", b"%PDF-1.7", "could not be read as a PDF"),
        ("f.docx", "Oui", "could not be read as a Word file"),
        ("f.xlsx", "Oui", "could not be read as a workbook"),
        ("f", b"PK\x03\x04", "Word.*pandoc"),
        ("f", b"\xd0\xcf\x11\xe0", "Word.*soffice"),
        ("f", r"{\rtf1 Oui}", "RTF"),
    ],
)
def test_refusals_say_what_to_do(tmp_path, name, content, message):
    with pytest.raises(InputError, match=message):
        list(source(tmp_path, name, content).text())


@pytest.mark.parametrize("content", ["<3 à tous", "La balise <p>…</p> sert.", "# Titre\n1\tOui"])
def test_prose_is_not_taken_for_a_format(tmp_path, content):
    assert "".join(source(tmp_path, "f", content).text()) == content


def test_colour_codes_vanish_and_controls_are_space(tmp_path, monkeypatch):
    content = "\x1b[1;31mLe\x1b[0m cha\x1b[01m\x1b[Kt\x07dort.\x1a"
    for size in range(5, 30):
        monkeypatch.setattr("spacy_lexaff.util.blocks.BLOCK", size)
        assert "".join(source(tmp_path, "f", content).text()) == "Le chat dort. "


@pytest.mark.parametrize(
    "lines, misc",
    [
        (["# global.columns = ID FORM DEPREL HEAD X:MWE", "1\tOui\troot\t0\t1:VID"], "X:MWE=1:VID"),
        (["1\tOui\t_\t_\t_\t_\t0\troot\t0\troot"], "_"),
        (["1\tOui\t_\t_\t_\t_\t0\troot"], "_"),
    ],
)
def test_conllu_plus_and_conll_x(lines, misc):
    assert str(*parse_lines(lines, "f")) == f"1\tOui\t_\t_\t_\t_\t0\troot\t_\t{misc}\n\n"


def test_conllu_is_recognized():
    piped = run("parse", input=DEV.read_bytes()).stdout
    assert piped == run("parse", DEV, "--input-format", "conllu").stdout
    assert "\t" not in "".join(read_chunks(DEV, 10**6))


def test_a_folder_of_mixed_files(tmp_path):
    (tmp_path / "in/deep").mkdir(parents=True)
    (tmp_path / "in/a.txt").write_text("Il pleut.")
    (tmp_path / "in/deep/b.csv").write_text("ref;avis\nx7;Il dort. Elle lit.")
    options = tmp_path / "in", "--text-field", "avis"
    found = sentences(run("parse", *options, "--id-field", "ref").stdout)
    assert [(s.comment("newdoc id"), s.comment("record_id")) for s in found] == [
        (None, None), ("x7", "x7"), (None, "x7")
    ]  # fmt: skip
    lines = run("parse", *options, "--id-field", "ref", "--format", "jsonl").stdout.splitlines()
    assert [json.loads(line).get("id") for line in lines] == [None, "x7", "x7"]
    harvest = "harvest", *options, "--output", tmp_path / "out", "--workers", 1
    assert "Counted 9 words" in run(*harvest).stderr


def test_advice_names_only_options_that_exist(tmp_path):
    (tmp_path / "f").write_bytes("Привет мир".encode("cp1251"))
    assert "--encoding" in run("parse", tmp_path / "f", code=1).stderr
    said = run("workflow", "morphemes", tmp_path / "f", tmp_path / "out", code=1).stderr
    assert "UTF-8" in said and "--encoding" not in said
