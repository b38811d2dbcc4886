"""Word, PDF, HTML, Excel, Parquet and JSON arrays, and the fields that commands pass through."""

import csv
import datetime
import json
import sys

import pytest

from spacy_lexaff.corpus.sources import Source

from ..commands import assert_valid, run, sentences

FIRST, SECOND = "Le café était très chaud.", "Marie achète du pain."
RECORDS = [
    {"text": FIRST, "year": 1900, "status": "=draft"},
    {"text": SECOND, "year": 1901, "status": "final"},
]


def write_word(path):
    document = pytest.importorskip("docx").Document()
    document.add_paragraph(FIRST)
    document.add_table(1, 1).cell(0, 0).text = SECOND
    document.save(path)


def write_pdf(path):
    document = pytest.importorskip("fpdf").FPDF()
    for text in (FIRST, SECOND):
        document.add_page()
        document.set_font("helvetica")
        document.cell(text=text)
    document.output(path)


def write_page(path):
    page = f"<html><script>x = 1</script><p>{FIRST.replace('é', '&eacute;')}<ul><li>{SECOND}</ul>"
    path.write_bytes(page.encode("cp1252"))


def write_workbook(path):
    book = pytest.importorskip("openpyxl").Workbook()
    book.active.append(["Only notes here"])
    sheet = book.create_sheet("Texts")
    for row in (["A title"], [], list(RECORDS[0]), *(list(own.values()) for own in RECORDS)):
        sheet.append(row)
    sheet["C4"].data_type = "s"
    book.save(path)


def write_parquet(path):
    parquet = pytest.importorskip("pyarrow.parquet")
    rows = [record | {"day": datetime.date(2020, 1, 2)} for record in RECORDS]
    parquet.write_table(sys.modules["pyarrow"].Table.from_pylist(rows), path)


def write_array(path):
    path.write_text(json.dumps(RECORDS, indent=2))


TEXTS = {"a.docx": write_word, "a.pdf": write_pdf, "a.html": write_page}
TABLES = {"a.xlsx": write_workbook, "a.parquet": write_parquet, "a.json": write_array}


@pytest.mark.parametrize("name", TEXTS | TABLES)
def test_each_kind_gives_its_sentences_and_fields(name, tmp_path):
    (TEXTS | TABLES)[name](tmp_path / name)
    lines = run("parse", tmp_path / name, "--format", "jsonl").stdout.splitlines()
    records = list(map(json.loads, lines))
    assert [record["text"] for record in records] == [FIRST, SECOND]
    if name in TABLES:
        assert [str(record["fields"]["year"]) for record in records] == ["1900", "1901"]


def test_the_extra_is_named(tmp_path, monkeypatch):
    write_word(tmp_path / "a.docx")
    monkeypatch.setitem(sys.modules, "mammoth", None)
    with pytest.raises(ValueError, match=r"a Word file.*\[documents]"):
        Source(tmp_path / "a.docx")


def test_facts_have_a_column_for_each_field(tmp_path):
    records = [*RECORDS, {"text": "Paul vend la maison.", "late": "yes"}]
    (tmp_path / "a.jsonl").write_text("\n".join(map(json.dumps, records)))
    table = run("facts", tmp_path / "a.jsonl").stdout.splitlines()
    rows = list(csv.DictReader(table, dialect="excel-tab"))
    assert [(row["year"], row["field_status"], row["late"]) for row in rows] == [
        ("1900", "'=draft", ""),
        ("1901", "final", ""),
        ("", "", "yes"),
    ]


def test_conllu_has_the_fields_of_records_and_of_a_table(tmp_path):
    write_array(tmp_path / "a.json")
    (tmp_path / "b.txt").write_text(f"{FIRST} {SECOND}", "utf-8")
    (table := tmp_path / "files.csv").write_text("File;genre\nA.json;notes\nb;roman\n")
    printed = run("parse", tmp_path, "--metadata", table).stdout
    found = [(s.comment("meta::genre"), s.comment("meta::year")) for s in sentences(printed)]
    assert found == [("notes", "1900"), ("notes", "1901"), ("roman", None), (None, None)]
    (result := tmp_path / "out.conllu").write_text(printed, "utf-8")
    assert_valid(result)
    last = run("parse", result, "--format", "jsonl").stdout.splitlines()[-1]
    assert json.loads(last)["fields"] == {"genre": "roman"}
