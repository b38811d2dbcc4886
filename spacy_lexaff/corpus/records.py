"""Texts in a named field of JSON lines or CSV, with their records' ids."""

import csv
import json
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Any, NamedTuple

from ..util.control_characters import without_controls
from ..util.errors import InputError

DELIMITERS = ",;\t|"
NO_DELIMITER = "\x1f"  # for a single column; the reader of text has made it a space
HEADER_ROWS = 10  # a title or notes may stand above the header
MAX_CELL = 2**31 - 1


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
    """Where the text and the id are."""
    text, key = _find(names, fields.text or "text"), _find(names, fields.id or "id")
    if text is None or (key is None and fields.id):
        wanted, option = (fields.text or "text", "text") if text is None else (fields.id, "id")
        known = ", ".join(repr(name[:30]) for name in names[:12])
        raise InputError(
            f"{place}: there is no field {wanted!r}, only {known}. Name one with --{option}-field."
        )
    return text, key


def json_records(lines: Iterable[str], name: str, fields: Fields) -> Iterator[Record]:
    filled = ((number, line) for number, line in enumerate(lines, 1) if line.strip())
    for count, (number, line) in enumerate(filled, 1):
        place = f"{name}, line {number}"
        try:
            record = json.loads(line)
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
        # Half of a surrogate pair, as in a truncated emoji, cannot be written anywhere.
        content = (values[text] or "").encode(errors="replace").decode()
        yield Record(place, count if key is None else values[key], without_controls(content))


def _header(head: Sequence[str], fields: Fields) -> tuple[int, str]:
    """The header's line and the delimiter: those that show the text's column, if any do."""

    def merit(choice: tuple[int, str]) -> tuple:
        names = next(csv.reader([head[choice[0]]], delimiter=choice[1], skipinitialspace=True), [])
        found = _find(names, fields.text or "text") is not None
        return (
            found,
            len(names) > 1 and not head[choice[0]].startswith("sep="),
            -choice[0],
            len(names),
        )

    choices = [(line, mark) for line in range(len(head)) for mark in NO_DELIMITER + DELIMITERS]
    return max(choices, key=merit)


def csv_records(lines: Iterable[str], name: str, fields: Fields) -> Iterator[Record]:
    lines = iter(lines)
    if not "".join(head := list(islice(lines, HEADER_ROWS))).strip():
        return
    csv.field_size_limit(MAX_CELL)
    first, delimiter = _header(head, fields)
    ended = (line + "\n" for line in chain(head[first:], lines))
    reader = csv.reader(ended, delimiter=delimiter, strict=True, skipinitialspace=True)
    try:
        names = next(reader)
        text, key = _columns(names, fields, f"{name}, line {first + 1}")
        filled = (row for row in reader if "".join(row).strip() and row != names)
        for count, row in enumerate(filled, 1):
            place = f"{name}, line {first + reader.line_num}"
            if "".join(row[len(names) :]).strip() or len(row) <= max(text, key or 0):
                raise InputError(
                    f"{place}: the row has {len(row)} cells, and the header {len(names)}. Put "
                    f"text that holds {delimiter!r} in double quotes."
                )
            yield Record(place, count if key is None else row[key].strip(), row[text])
    except csv.Error as error:
        raise InputError(f"{name}, line {first + reader.line_num}: {error} in the CSV.") from None
