"""Telling what a file holds: text, CoNLL-U, or records in JSON or a table."""

import re
import sys
from collections import deque
from collections.abc import Iterable, Iterator
from enum import StrEnum
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from ..treebank.conllu import parse_lines
from ..treebank.sentence import Sentence
from ..treebank.writing import has_enhanced
from ..util.blocks import STDIN, display_name, is_waiting
from ..util.control_characters import without_controls
from ..util.cutting import chunks, is_unfinished
from ..util.errors import InputError
from ..util.tables import NO_DELIMITER
from ..util.text import TO_TEXT, exact_blocks, split_lines
from . import documents, records
from .records import Fields, Record, starts_as_table


class InputFormat(StrEnum):
    text = "text"
    lines = "lines"
    conllu = "conllu"
    jsonl = "jsonl"
    csv = "csv"


WRAPPED_PAUSE = 5.0  # seconds to wait for the rest of a sentence from a slow program
SUFFIXES = {
    **dict.fromkeys([".conllu", ".conll", ".conllx", ".conllup", ".cupt"], InputFormat.conllu),
    **dict.fromkeys([".jsonl", ".ndjson", ".json"], InputFormat.jsonl),
    **dict.fromkeys([".csv", ".tsv"], InputFormat.csv),
}
CONLL = re.compile(r"(?:#.*\n\s*)*(?:# ?global\.columns ?=|# ?sent_id ?=|1(?:-\d+)?(?:\t.*?){7})")
JSON = re.compile(r'(?:\[\s*)?\{\s*"[^"\n]*"\s*:')
LINE = re.compile(r"[^\n]*\n|[^\n]+")
PAGE = re.compile(r"(?i)<(?:!doctype|html|head|body|\?xml)\b")
HTML = re.compile(r"(?i)<(?:!doctype )?html\b")
TABLES = documents.WORKBOOK, documents.PARQUET
TAG = re.compile(r"(?i)</(?:p|div|li|h[1-6]|td|span|a|section|article|title)>")


def _is_markup(head: str, suffix: str) -> bool:
    """Prose that only mentions a tag is not markup."""
    named = suffix in (".html", ".htm", ".xhtml", ".xml")
    return named or head.startswith("<") and bool(PAGE.search(head, 0, 2000) or TAG.search(head))


class Source:
    """A file or standard input, to be read once."""

    def __init__(
        self,
        path: Path,
        encoding: str | None = None,
        fields: Fields | None = None,
        input_format: InputFormat | None = None,
    ) -> None:
        self.path, self.name, self.fields = path, display_name(path), fields or Fields()
        self._kind = None if path == STDIN else documents.document_kind(path)
        blocks: Iterator[str] = iter(())
        if self._kind is None:
            blocks = exact_blocks(path, encoding)
        elif self._kind not in TABLES:
            blocks = iter([documents.document_text(path, self._kind)])
        first = next(blocks, "")
        self._last_line = ""
        self._unread: deque[str] | None = deque() if path == STDIN else None
        self._exact = self._in_lines(chain([first], blocks))
        self.blocks: Iterator[str] = map(without_controls, self._exact)
        head = without_controls(first).lstrip()
        suffix = Path(re.sub(r"\.(gz|xz)$", "", path.name.lower())).suffix
        self._is_array = head.startswith("[")
        if self._kind is None and _is_markup(head, suffix):
            self._kind = documents.HTML
            self.blocks = iter([without_controls(self._page_text(head, suffix))])
        if self._kind in TABLES:
            self.format = InputFormat.csv
        elif self._kind:
            self.format = InputFormat.lines if input_format == "lines" else InputFormat.text
        else:
            self.format = input_format or self._detect(head, suffix)

    def _page_text(self, head: str, suffix: str) -> str:
        """Read HTML. Other XML is refused, since nothing says which elements are its text."""
        is_xml = suffix == ".xml" or head.startswith("<?xml")
        if is_xml and not HTML.search(head):
            advice = TO_TEXT.format("pandoc -f html -t plain --wrap=none FILE")
            raise InputError(f"{self.name} is XML, not plain text. {advice}")
        return documents.page_text("".join(self.blocks), self.name)

    def _in_lines(self, blocks: Iterator[str]) -> Iterator[str]:
        """Standard input comes a line at a time, so that `is_waiting` is right after each."""
        if self._unread is None:
            yield from blocks
            return
        for block in blocks:
            self._unread.extend(LINE.findall(block))
            while self._unread:
                self._last_line = self._unread.popleft()
                yield self._last_line

    def is_waiting(self) -> bool:
        """Whether all that has come so far has been read, and should be answered now."""
        if self._unread is None or self._unread or not self._last_line.endswith("\n"):
            return False
        is_running_text = self.format == InputFormat.text and not sys.stdin.isatty()
        if is_running_text and is_unfinished(self._last_line):
            return is_waiting(sys.stdin.buffer, WRAPPED_PAUSE)
        return is_waiting(sys.stdin.buffer)

    def lines(self) -> Iterator[str]:
        return split_lines(self.blocks, self.name)

    def _detect(self, head: str, suffix: str) -> InputFormat:
        if CONLL.match(head):
            return InputFormat.conllu
        if JSON.match(head):
            return InputFormat.jsonl
        if suffix in SUFFIXES:
            return SUFFIXES[suffix]
        has_field = self.fields.text and suffix not in (".txt", ".md")
        is_table = has_field or starts_as_table(head, self.fields)
        return InputFormat.csv if is_table else InputFormat.text

    def sentences(self) -> Iterator[Sentence]:
        return parse_lines(self.lines(), self.name)

    def records(self) -> Iterator[Record]:
        """Read the records of JSON or of a table."""
        if self._kind == documents.WORKBOOK:
            return records.workbook_records(documents.sheets(self.path), self.fields)
        if self._kind == documents.PARQUET:
            rows = enumerate(documents.parquet_rows(self.path), 1)
            placed = ((f"{self.name}, row {number}", row) for number, row in rows)
            return records.object_records(placed, self.fields)
        if self.format == InputFormat.jsonl and self._is_array:
            values = records.array_objects("".join(self.blocks), self.name)
            return records.object_records(values, self.fields)
        # A cell keeps all its characters, so that offsets count them.
        lines = (
            line.lstrip("\ufeff").replace(NO_DELIMITER, " ")
            for line in split_lines(self._exact, self.name)
        )
        if self.format == InputFormat.jsonl:
            return records.object_records(records.json_objects(lines, self.name), self.fields)
        return records.csv_records(lines, self.name, self.fields)

    def text(self) -> Iterator[str]:
        """Yield the text in blocks. A sentence of CoNLL-U, or a record, is a paragraph."""
        if self.format == InputFormat.conllu:
            return (f"{sentence.text}\n\n" for sentence in self.sentences())
        if self.format in (InputFormat.jsonl, InputFormat.csv):
            return (f"{record.text}\n\n" for record in self.records())
        return self.blocks


class ReadingOptions(NamedTuple):
    """The options that say how the commands read a file."""

    input_format: InputFormat | None = None
    encoding: str | None = None
    text_field: str | None = None
    id_field: str | None = None

    def open(self, path: Path) -> Source:
        fields = Fields(self.text_field, self.id_field)
        return Source(path, self.encoding, fields, self.input_format)


def read_chunks(
    path: Path, size: int, encoding: str | None = None, field: str | None = None
) -> Iterator[str]:
    """The text that a file holds, in pieces of at most `size` characters."""
    yield from chunks(Source(path, encoding, Fields(field)).text(), size)


def text_lines(path: Path, encoding: str | None = None) -> Iterator[str]:
    """The lines of the text that a file holds."""
    return split_lines(Source(path, encoding).text())


def any_enhanced(paths: Iterable[Path], options: ReadingOptions) -> bool:
    """Whether a sentence of these files has DEPS. Pipes are left out, as they can be read once."""
    files = [path for path in paths if path.is_file() and not documents.document_kind(path)]
    sources = map(options.open, files)
    treebanks = (source for source in sources if source.format == InputFormat.conllu)
    return any(has_enhanced(sentence) for source in treebanks for sentence in source.sentences())
