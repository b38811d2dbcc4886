"""Texts in a named field of JSON lines or CSV, with their records' ids."""

import json
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from ..util.control_characters import without_controls
from ..util.errors import InputError
from ..util.tables import HEAD_LINES, NO_DELIMITER, TAB, find_header, read_table

MAX_NAME_WORDS = 4  # in the name of a column


class Fields(NamedTuple):
    """The names of the fields that hold the text and the id, if they are not "text" and "id"."""

    text: str | None = None
    id: str | None = None


class Record(NamedTuple):
    """Without an id of its own, a record has its number, from 1."""

    place: str
    id: Any
    text: str


def _find(names: Sequence[str], wanted: str) -> int | None:
    if wanted in names:
        return names.index(wanted)
    folded = [name.strip().casefold() for name in names]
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
    filled = ((number, line) for number, line in enumerate(lines, 1) if line.strip())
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
        yield Record(place, count if own_id is None else own_id, _writable(values[text] or ""))


def _names_the_text(fields: Fields, cells: list[str]) -> bool:
    return _find(cells, fields.text or "text") is not None


def has_header(head: str, fields: Fields) -> bool:
    """Whether a file that is not named as a table starts like one that has the text's column."""
    found = find_header(head.split("\n")[:HEAD_LINES], partial(_names_the_text, fields))
    if not found or found[1] == NO_DELIMITER:
        return found == (0, NO_DELIMITER) and bool(fields.text)
    line = head.split("\n")[found[0]]
    is_prose = any(len(cell.split()) > MAX_NAME_WORDS for cell in line.split(found[1]))
    return found == (0, TAB) or bool(fields.text) and not is_prose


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
        yield Record(place, count if key is None else row[key].strip(), row[text])
