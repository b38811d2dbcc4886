"""Texts in a named field of JSON or a table, with their records' ids and other fields."""

import csv
import json
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from ..util.control_characters import CONTROLS, ESCAPES, Gaps, without_controls
from ..util.errors import InputError
from ..util.tables import DELIMITERS, HEAD_LINES, NO_DELIMITER, TAB, Row, find_header, read_table

MAX_NAME_WORDS = 4  # in the name of a column
# Prose has a space after its commas, and a mark at its end.
COLUMN_NAME = re.compile(rf"[^\W\d][\w'’()/#-]*( [\w'’()/#-]+){{,{MAX_NAME_WORDS - 1}}}")


class Fields(NamedTuple):
    """The names of the fields that hold the text and the id, if they are not "text" and "id"."""

    text: str | None = None
    id: str | None = None


class Record(NamedTuple):
    """Without an id of its own, a record has its number, from 1.

    Its `text` has no control characters, and `gaps` leads back to the field as it was written.
    `fields` has all its other values.
    """

    place: str
    id: Any
    text: str
    gaps: Gaps
    fields: dict[str, Any]


def _find(names: Sequence[str], wanted: str) -> int | None:
    if wanted in names:
        return names.index(wanted)
    folded = [without_controls(name).strip().casefold() for name in names]
    return folded.index(wanted.casefold()) if wanted.casefold() in folded else None


def _columns(names: Sequence[str], fields: Fields, place: str) -> tuple[int, int | None]:
    """Find the columns of the text and of the id."""
    text, key = _find(names, fields.text or "text"), _find(names, fields.id or "id")
    if text is None or (key is None and fields.id):
        wanted, option = (fields.text or "text", "text") if text is None else (fields.id, "id")
        known = ", ".join(repr(name[:30]) for name in names[:12])
        raise InputError(
            f"{place}: there is no field {wanted!r}, only {known}. Name one with --{option}-field."
        )
    return text, key


def _record(place: str, key: Any, field: str, others: dict[str, Any]) -> Record:
    return Record(place, key, _writable(field), Gaps.of(field), others)


def _other_fields(
    names: Sequence[str], values: Sequence[Any], *taken: int | None
) -> dict[str, Any]:
    """Name the values outside the `taken` columns. A repeated or missing name gets its number."""
    others: dict[str, Any] = {}
    for column, (name, value) in enumerate(zip(names, values)):
        name = " ".join(_writable(name).split())
        if column in taken or not name and value in ("", None):
            continue
        if not name or name in others:
            name = f"{name or 'column'}_{column + 1}"
        others[name] = _json_value(value)
    return others


def _writable(text: str) -> str:
    """Replace control characters, and half of a surrogate pair as in a truncated emoji."""
    return without_controls(text.encode(errors="replace").decode())


def _json_value(value: Any) -> Any:
    """Keep a value as it is, unless JSON in UTF-8 cannot hold it."""
    if value != value:  # NaN, which stands for a blank
        return None
    try:
        json.dumps(value, ensure_ascii=False, allow_nan=False).encode()
    except (ValueError, TypeError, RecursionError):
        return _writable(str(value))
    return value


def object_records(objects: Iterable[tuple[str, Any]], fields: Fields) -> Iterator[Record]:
    """Make a record of each JSON object or Parquet row, which comes with its place."""
    for count, (place, record) in enumerate(objects, 1):
        if not isinstance(record, dict):
            raise InputError(f"{place}: expected a whole JSON object, on each line or in an array.")
        names, values = list(record), list(record.values())
        text, key = _columns(names, fields, place)
        if not isinstance(values[text], str | None):
            raise InputError(f"{place}: the field {names[text]!r} does not hold text.")
        own_id = None if key is None else _json_value(values[key])
        others = _other_fields(names, values, text, key)
        yield _record(place, count if own_id is None else own_id, values[text] or "", others)


def _loads(text: str) -> Any:
    return json.loads(text, parse_constant=lambda name: None)


def json_objects(lines: Iterable[str], name: str) -> Iterator[tuple[str, Any]]:
    """Yield the value on each line, or None if it is no JSON, with its place."""
    for number, line in enumerate(lines, 1):
        plain = CONTROLS.sub(" ", ESCAPES.sub("", line))
        if plain.strip():
            try:
                value = _loads(plain)
            except (ValueError, RecursionError):
                value = None
            yield f"{name}, line {number}", value


def array_objects(text: str, name: str) -> Iterator[tuple[str, Any]]:
    """Yield each value of a JSON array, with its place."""
    try:
        values = _loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{name} is no valid JSON array: {error}.") from None
    for number, value in enumerate(values, 1):
        yield f"{name}, item {number}", value


def _names_the_text(fields: Fields, cells: list[str]) -> bool:
    return _find(cells, fields.text or "text") is not None


def _has_even_rows(lines: list[str], delimiter: str) -> bool:
    """Tell whether the lines are a row of short names, and then rows with as many cells."""
    header, *rows = filter(None, csv.reader(lines, delimiter=delimiter))
    if len(header) < 2 or not all(COLUMN_NAME.fullmatch(name) for name in header[1:]):
        return False
    whole_rows = rows[:-1] or rows  # the last may have been cut
    is_named = not header[0] or COLUMN_NAME.fullmatch(header[0])
    return bool(is_named and rows) and all(len(row) == len(header) for row in whole_rows)


def starts_as_table(head: str, fields: Fields) -> bool:
    """Tell whether a file that is not named as a table starts like one."""
    lines = head.split("\n")[:HEAD_LINES]
    found = find_header(lines, partial(_names_the_text, fields))
    if found and found[1] == NO_DELIMITER:
        return found[0] == 0 and bool(fields.text)
    if found:
        number, delimiter = found
        is_prose = any(
            len(cell.split()) > MAX_NAME_WORDS for cell in lines[number].split(delimiter)
        )
        is_spaced = delimiter != TAB and f"{delimiter} " in lines[number]
        if found == (0, TAB) or not is_prose and (fields.text or not is_spaced):
            return True
    return bool(head) and any(_has_even_rows(lines, delimiter) for delimiter in DELIMITERS)


def _row_record(header: Row, row: Row, text: int, key: int | None, count: int) -> Record:
    own_id = count if key is None else _writable(row.cells[key]).strip()
    cells = [_writable(cell).strip() for cell in row.cells]
    others = _other_fields(header.cells, cells, text, key)
    return _record(row.place, own_id, row.cells[text], others)


def csv_records(lines: Iterable[str], name: str, fields: Fields) -> Iterator[Record]:
    table = read_table(lines, name, partial(_names_the_text, fields))
    if not (header := table.header or next(table.rows, None)):
        return
    (text, key), width = _columns(header.cells, fields, header.place), len(header.cells)
    for count, (place, row) in enumerate(table.rows, 1):
        if "".join(row[width:]).strip() or len(row) <= max(text, key or 0):
            raise InputError(
                f"{place}: the row has {len(row)} cells, and the header {width}. Put text that "
                f"holds {table.delimiter!r} in double quotes."
            )
        yield _row_record(header, Row(place, row), text, key, count)


def workbook_records(sheets: dict[str, list[Row]], fields: Fields) -> Iterator[Record]:
    """Read each sheet that has the text's column. If several have, `sheet` is one more field."""
    tables = {}
    for name, rows in sheets.items():
        headers = [row for row in rows[:HEAD_LINES] if _names_the_text(fields, row.cells)]
        if headers:
            tables[name] = rows[rows.index(headers[0]) :]
    count = 0
    for name, (header, *rows) in (tables or sheets).items():
        text, key = _columns(header.cells, fields, header.place)
        for row in rows:
            count += 1
            record = _row_record(header, row, text, key, count)
            if len(tables) > 1:
                record.fields.setdefault("sheet", name)
            yield record
