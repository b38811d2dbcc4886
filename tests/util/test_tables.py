import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_lexaff.corpus.records import Fields
from spacy_lexaff.corpus.sources import Source
from spacy_lexaff.papers.expressions.reading import read_list
from spacy_lexaff.util.errors import InputError
from spacy_lexaff.util.tables import escaped, read_table, unescaped

CELLS = st.text("ab \"',;|\n", min_size=1, max_size=6).filter(lambda cell: cell == cell.strip())


def texts(tmp_path, name, content, encoding="utf-8", **fields):
    (tmp_path / name).write_text(content, encoding)
    return [record.text for record in Source(tmp_path / name, None, Fields(**fields)).records()]


@given(st.lists(st.tuples(CELLS, CELLS), max_size=5), st.sampled_from("\t;|,"))
def test_what_a_spreadsheet_writes_is_read_back(rows, delimiter):
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter, lineterminator="\n").writerows([("id", "text"), *rows])
    lines = ["An export", "", *stream.getvalue().splitlines()]
    table = read_table(lines, "f", lambda cells: "text" in cells)
    assert [tuple(row.cells) for row in table.rows] == rows


@pytest.mark.parametrize(
    "cells",
    [
        ['"Oui", dit-elle.', "Il neige."],
        ['"Je sors.', "Il neige.", 'Je rentre."', "Fin."],
        ['"Jamais fermé', "Il neige."],
        ['Un écran de 24"', '"A" ou "B"'],
    ],
)
@pytest.mark.parametrize("row", ["{id}\t{text}", "{text}\t{id}"])
def test_quotes_in_a_plain_tsv_are_text(tmp_path, cells, row):
    lines = [row.format(id=key, text=text) for key, text in [("id", "text"), *enumerate(cells)]]
    assert texts(tmp_path, "f.tsv", "\n".join(lines)) == cells


@pytest.mark.parametrize("column, fields", [("text", {}), ("avis", {"text": "avis"})])
def test_excels_unicode_text_is_a_table(tmp_path, column, fields):
    (tmp_path / "f.txt").write_text(f"id\t{column}\r\n1\tIl neige.\r\n", "utf-16")
    assert "".join(Source(tmp_path / "f.txt", None, Fields(**fields)).text()) == "Il neige.\n\n"


@given(st.text("'=+-@#a", max_size=4))
def test_escaping_disarms_formulas_and_can_be_undone(cell):
    assert not escaped(cell).startswith(tuple("=+-@#")) and unescaped(escaped(cell)) == cell


@pytest.mark.parametrize(
    "content",
    [
        "bon an, mal an\tADV\nposer un lapin\tVID",
        'Mes locutions\n\nExpression,Label\n"bon an, mal an",ADV\nposer un lapin,VID',
        "bon an, mal an;ADV\nposer un lapin;VID",
        "sep=;\nbon an, mal an;ADV\nposer un lapin;VID",
        "category;expression\nADV;bon an, mal an\nVID;poser un lapin",
        '# a note, and more\n"bon an, mal an", ADV\nposer un lapin, VID',
    ],
)
def test_a_list_of_expressions_in_any_dialect(tmp_path, content):
    (tmp_path / "f").write_text(content, "utf-8")
    found = [(line.text, line.category) for line in read_list(tmp_path / "f")]
    assert found == [("bon an, mal an", "ADV"), ("poser un lapin", "VID")]


def test_a_comma_inside_an_expression_is_kept_or_named(tmp_path):
    (tmp_path / "f").write_text("bon an, mal an\ntôt, tard", "utf-8")
    assert [line.text for line in read_list(tmp_path / "f")] == ["bon an, mal an", "tôt, tard"]
    (tmp_path / "f").write_text("poser un lapin,VID\nbon an, mal an", "utf-8")
    with pytest.raises(InputError, match="line 2.*double quotes"):
        list(read_list(tmp_path / "f"))
