"""What is known of a text beside its words: the fields of a record, of CoNLL-U or of a file."""

import json
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path, PurePath
from typing import Any

from ..treebank.sentence import Sentence
from ..util.control_characters import one_line
from ..util.errors import InputError
from ..util.tables import HEAD_LINES, Row, column_name, read_table
from ..util.text import read_lines
from . import documents

Metadata = dict[str, Any]
META = "meta::"  # before a document's fields in CoNLL-U, as GUM and Grew write them
# Comments that describe a sentence's own words or parse.
NOT_FIELDS = "sent_id text translit newpar global. nbest_ error_prob empty_node joined_".split()
FILE_COLUMNS = "file", "filename", "file name", "path", "fichier", "archivo", "name"


def as_text(value: Any) -> str:
    """Write a field's value on one line. A list or an object is written as JSON."""
    if value is None:
        return ""
    if not isinstance(value, str):
        value = json.dumps(value, ensure_ascii=False)
    return unicodedata.normalize("NFC", one_line(value))


def field_cell(value: Any) -> str | float:
    """Give a field's cell in a table. A number stays one, so that -5 is not taken for a formula."""
    return value if type(value) in (int, float) else as_text(value)


def with_field_columns(columns: Sequence[str], fields: Iterable[str]) -> list[str]:
    """Add the fields to a table's header. One whose name is taken gets "field_" before it."""
    return [*columns, *(f"field_{name}" if name in columns else name for name in fields)]


def field_comments(fields: Mapping[str, Any]) -> list[str]:
    """Write the fields that are not blank as CoNLL-U comments."""
    texts = {name.replace("=", "_"): as_text(value) for name, value in fields.items()}
    return [f"# {META}{name} = {text}" for name, text in texts.items() if text]


def _comment_fields(sentence: Sentence) -> Metadata:
    fields = {}
    for line in sentence.comments:
        name, equals, value = map(str.strip, line[1:].partition("="))
        is_own = name in NOT_FIELDS or name.startswith(("text_", *NOT_FIELDS[3:]))
        if equals and name and not is_own:
            fields["id" if name in ("newdoc id", "newdoc_id") else name] = value
    return fields


def with_document_fields(sentences: Iterable[Sentence]) -> Iterator[tuple[Sentence, int, Metadata]]:
    """Give each sentence the number of its document, and its document's fields with its own.

    A document's fields are the comments of its first sentence. If some of those start with
    "meta::", the others belong to that sentence alone.
    """
    number, lasting = 0, {}
    for sentence in sentences:
        own = _comment_fields(sentence)
        if number == 0 or any(line[1:].strip().startswith("newdoc") for line in sentence.comments):
            number, lasting = number + 1, own
            if any(name.startswith(META) for name in own):
                lasting = {n: value for n, value in own.items() if n == "id" or n.startswith(META)}
        fields = {name.removeprefix(META): value for name, value in (lasting | own).items()}
        yield sentence, number, fields


def _file_column(cells: Sequence[str]) -> int | None:
    names = list(map(column_name, cells))
    return next((names.index(name) for name in FILE_COLUMNS if name in names), None)


def _table_rows(path: Path) -> list[Row]:
    """Give a table's header and then its rows, or nothing if no column names the files."""
    if documents.document_kind(path) == documents.WORKBOOK:
        for rows in documents.sheets(path).values():
            for start, row in enumerate(rows[:HEAD_LINES]):
                if _file_column(row.cells) is not None:
                    return rows[start:]
        return []
    table = read_table(read_lines(path), str(path), lambda cells: _file_column(cells) is not None)
    return [table.header, *table.rows] if table.header else []


def _spelling(name: str) -> str:
    return (
        unicodedata.normalize("NFC", name.strip().replace("\\", "/")).casefold().removeprefix("./")
    )


class FileTable:
    """A table with a row of fields for each file, which it names by the end of the file's path."""

    def __init__(self, path: Path) -> None:
        self.path = path
        rows = _table_rows(path)
        if not rows:
            raise InputError(f"{path} needs a column named `file`, beside those of the fields.")
        names = [one_line(cell) for cell in rows[0].cells]
        column = _file_column(names) or 0
        self.rows: dict[str, Metadata] = {}
        for place, cells in rows[1:]:
            if "".join(cells[len(names) :]).strip() or len(cells) <= column:
                raise InputError(f"{place}: the row has {len(cells)} cells, not {len(names)}.")
            name = _spelling(cells[column])
            if name in self.rows:
                raise InputError(f"{place}: {cells[column]!r} has a row already.")
            fields = dict(zip(names, map(one_line, cells)))
            self.rows[name] = {n: value for n, value in fields.items() if n and n != names[column]}

    def fields_of(self, file: str | Path) -> Metadata | None:
        """Find a file's row, by the longest end of its path, with or without its suffixes."""
        parts = PurePath(_spelling(str(file))).parts
        for start in range(len(parts)):
            name = PurePath(*parts[start:])
            for spelling in (name, name.with_suffix(""), name.with_suffix("").with_suffix("")):
                if spelling.as_posix() in self.rows:
                    return self.rows[spelling.as_posix()]
        return None

    def match(self, files: Sequence[str | Path]) -> tuple[list[Metadata | None], str]:
        """Give each file's row, and a warning that names any file which has none."""
        found = list(map(self.fields_of, files))
        lacking = [str(file) for file, fields in zip(files, found) if fields is None]
        if files and len(lacking) == len(files):
            raise InputError(f"{self.path} has no row for any of the files, such as {lacking[0]}.")
        if not lacking:
            return found, ""
        return (
            found,
            f"{self.path} has no row for {len(lacking):,} of the files, such as {lacking[0]}.",
        )
