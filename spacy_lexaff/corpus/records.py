"""Texts in a named field of JSON lines or CSV, with their records' ids."""

import csv
import json
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from ..util.control_characters import CONTROLS, ESCAPES, Gaps, without_controls
from ..util.errors import InputError
from ..util.tables import DELIMITERS, HEAD_LINES, NO_DELIMITER, TAB, find_header, read_table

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
    """

    place: str
    id: Any
    text: str
    gaps: Gaps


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


def _record(place: str, key: Any, field: str) -> Record:
    return Record(place, key, _writable(field), Gaps.of(field))


def _writable(text: str) -> str:
    """Replace control characters, and half of a surrogate pair as in a truncated emoji."""
    return without_controls(text.encode(errors="replace").decode())


def _json_id(value: Any) -> Any:
    """Keep an id as it is, unless JSON in UTF-8 cannot hold it."""
    try:
        json.dumps(value, ensure_ascii=False, allow_nan=False).encode()
    except (ValueError, RecursionError):
        return _writable(str(value))
    return value


def json_records(lines: Iterable[str], name: str, fields: Fields) -> Iterator[Record]:
    plain = (CONTROLS.sub(" ", ESCAPES.sub("", line)) for line in lines)
    filled = ((number, line) for number, line in enumerate(plain, 1) if line.strip())
    for count, (number, line) in enumerate(filled, 1):
        place = f"{name}, line {number}"
        try:
            record = json.loads(line, parse_constant=lambda name: None)
        except (ValueError, RecursionError):
            record = None
        if not isinstance(record, dict):
            raise InputError(
                f"{place}: expected a whole JSON object on each line. Convert other JSON first, "
                "as with `jq -c '.[]' FILE.json`."
            )
        values, (text, key) = list(record.values()), _columns(list(record), fields, place)
        if not isinstance(values[text], str | None):
            raise InputError(f"{place}: the field {list(record)[text]!r} does not hold text.")
        own_id = None if key is None else _json_id(values[key])
        yield _record(place, count if own_id is None else own_id, values[text] or "")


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
        yield _record(place, count if key is None else _writable(row[key]).strip(), row[text])
