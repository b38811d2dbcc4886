"""Tables as people and spreadsheets save them: any usual delimiter, quotes, titles and headers."""

import csv
import io
import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice
from typing import NamedTuple

from .control_characters import without_controls
from .errors import InputError

TAB, COMMA = "\t", ","
DELIMITERS = TAB + ";|" + COMMA  # the first ones are the least likely to be part of a cell
NO_DELIMITER = "\x1f"  # for a single column; the reader of text has made it a space
HEAD_LINES = 10  # a title or notes may stand above the header
MAX_CELL = 2**31 - 1
MAX_TSV_CELL_LINES = 10_000
DECLARED = re.compile(r"\"?sep=(.)\"?\s*")  # Excel's first line
# A spreadsheet runs a cell that starts so, and our own lists take "#" for a comment.
NEEDS_ESCAPE = re.compile(r"'* *[=+\-@#]")
BREAKS = re.compile(r"\s*[\t\n\r\v\f\x85\u2028\u2029]\s*")
CellTest = Callable[[list[str]], bool]


class Row(NamedTuple):
    """A row's cells, and its file and line for messages."""

    place: str
    cells: list[str]


class TextTable(NamedTuple):
    """`header` is None if the table has none. Blank rows and repeats of the header are left out."""

    header: Row | None
    rows: Iterator[Row]
    delimiter: str


def escaped(cell: str) -> str:
    """Put an apostrophe before a cell that a spreadsheet would take for a formula."""
    return "'" + cell if NEEDS_ESCAPE.match(cell) else cell


def table_line(cells: Iterable[object]) -> str:
    """Write a row of TSV that is safe in a spreadsheet and a terminal. All our tables use this."""
    safe = [
        escaped(BREAKS.sub(" ", without_controls(cell))) if isinstance(cell, str) else cell
        for cell in cells
    ]
    line = io.StringIO()
    csv.writer(line, "excel-tab", lineterminator="\n").writerow(safe)
    return line.getvalue()


def unescaped(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and NEEDS_ESCAPE.match(cell) else cell


def _cells(line: str, delimiter: str) -> list[str]:
    return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])


def find_header(head: Sequence[str], is_header: CellTest) -> tuple[int, str] | None:
    """Give the header's line among the first ones, and the delimiter that shows most columns."""
    csv.field_size_limit(MAX_CELL)
    found = [
        (len(cells) > 1, -number, len(cells), delimiter)
        for number, line in enumerate(head)
        for delimiter in NO_DELIMITER + DELIMITERS
        if is_header(cells := _cells(line, delimiter))
    ]
    if not found:
        return None
    _, number, _, delimiter = max(found, key=lambda choice: choice[:3])
    return -number, delimiter


def _guess_delimiter(head: Sequence[str], is_row: CellTest) -> str:
    """Choose the delimiter that cuts the most lines into rows. A tab never occurs by chance."""
    if any(TAB in line.strip() for line in head):
        return TAB

    def rows(delimiter: str) -> int:
        return sum(delimiter in line and is_row(line.split(delimiter)) for line in head)

    return max(NO_DELIMITER + DELIMITERS, key=rows)


class _RowReader:
    """Follows CSV's quoting, but lets a quote be text in files that are often written without."""

    def __init__(self, lines: Iterable[str], name: str, first: int, delimiter: str) -> None:
        self.lines, self.put_back = iter(lines), deque[str]()
        self.name, self.number, self.delimiter = name, first, delimiter
        self.width = 0  # of the header

    def _next_line(self) -> str | None:
        return self.put_back.popleft() if self.put_back else next(self.lines, None)

    def _continuing(self, taken: list[str]) -> Iterator[str]:
        yield taken[0] + "\n"
        while self.delimiter != TAB or len(taken) < MAX_TSV_CELL_LINES:
            if (line := self._next_line()) is None:
                return
            taken.append(line)
            yield line + "\n"

    def _are_plain_rows(self, taken: list[str], cells: list[str]) -> bool:
        """Whether the quotes of a TSV would join tabs or lines that make whole rows as they are."""
        if self.delimiter != TAB or len(taken) == 1 and len(cells) >= self.width:
            return False
        widths = {line.count(TAB) + 1 for line in taken if line.strip()}
        return widths == {self.width} if self.width else 1 not in widths

    def _quoted(self, line: str) -> list[str]:
        taken = [line]
        lines = self._continuing(taken)
        try:
            cells = next(
                csv.reader(lines, delimiter=self.delimiter, strict=True, skipinitialspace=True)
            )
            if not self._are_plain_rows(taken, cells):
                self.number += len(taken) - 1
                return cells
        except csv.Error as error:
            if self.delimiter == COMMA:
                raise InputError(f"{self.name}, line {self.number}: {error} in the CSV.") from None
        self.put_back.extendleft(reversed(taken[1:]))
        return self._plain(line)

    def _plain(self, line: str) -> list[str]:
        return [cell.lstrip(" ") for cell in line.rstrip("\r").split(self.delimiter)]

    def rows(self, comments: bool) -> Iterator[Row]:
        while (line := self._next_line()) is not None:
            self.number += 1
            place = f"{self.name}, line {self.number}"
            if not (comments and line.lstrip('" ').startswith("#")):
                cells = self._quoted(line) if '"' in line else self._plain(line)
                if "".join(cells).strip():
                    yield Row(place, cells)


def read_table(
    lines: Iterable[str],
    name: str,
    is_header: CellTest,
    is_row: CellTest = lambda cells: True,
    comments: bool = False,
) -> TextTable:
    """Read the lines of a file that messages call `name`. What stands above a header is dropped.

    Without a header, `is_row` tells the delimiter, by the pieces into which it would cut a line.
    With `comments`, lines that start with "#" are left out.
    """
    lines, head, filled = iter(lines), [], 0
    for line in lines:
        head.append(line)
        if line.strip() and not (comments and line.startswith("#")):
            if (filled := filled + 1) == HEAD_LINES:
                break
    visible = ["" if comments and line.startswith("#") else line for line in head]
    if found := find_header(visible, is_header):
        first, delimiter = found
    elif head and (declared := DECLARED.fullmatch(head[0])) and declared[1] in DELIMITERS:
        first, delimiter = 1, declared[1]
    else:
        head += islice(lines, 1000)  # a list may give its first label late
        rows = [line for line in head if not (comments and line.startswith("#"))]
        first, delimiter = 0, _guess_delimiter(rows, is_row)
    reader = _RowReader(chain(head[first:], lines), name, first, delimiter)
    body = reader.rows(comments)
    if not found or not (header := next(body, None)):
        return TextTable(None, body, delimiter)
    reader.width = len(header.cells)
    return TextTable(header, (row for row in body if row.cells != header.cells), delimiter)


def column_name(cell: str) -> str:
    """Fold a header's cell, so that "Other_Word " is "other word"."""
    return " ".join(cell.replace("_", " ").casefold().split())


def named_cells(
    table: TextTable, columns: Mapping[str, Sequence[str]], ignored: Sequence[str] = ()
) -> Iterator[tuple[str, dict[str, str]]]:
    """Give each row's place, and its cells under the keys of `columns`, or "" for those it lacks.

    `columns` lists, in their default order, the columns and the names that a header can give each.
    Another name is refused, unless it is `ignored` or no column is missing that it might stand for.
    """
    keys: list[str | None] = list(columns)
    if table.header:
        known = {name: key for key, names in columns.items() for name in (key, *names)}
        names = list(map(column_name, table.header.cells))
        keys = list(map(known.get, names))
        unknown = [n for n in names if n and n not in known and n not in (*ignored, "unnamed: 0")]
        if unknown and (missing := [key for key in columns if key not in keys]):
            raise InputError(
                f"{table.header.place}: the column {unknown[0]!r} is unknown. Remove it, or name "
                f"it {' or '.join(map(repr, missing))}."
            )
        if twice := [key for key in columns if keys.count(key) > 1]:
            raise InputError(f"{table.header.place}: two columns give the {twice[0]!r}.")
    for place, cells in table.rows:
        if "".join(cells[len(keys) :]).strip():
            raise InputError(
                f"{place}: the row has {len(cells)} cells, and the table {len(keys)} columns. Put "
                f"text that holds {table.delimiter!r} in double quotes."
            )
        own = {key: unescaped(" ".join(cell.split())) for key, cell in zip(keys, cells) if key}
        yield place, dict.fromkeys(columns, "") | own
