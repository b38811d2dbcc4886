"""Word, PDF, HTML, Excel and Parquet files, each read by a library of the `documents` extra."""

import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ..util.blocks import FREE_EXPANSION, MAX_EXPANSION
from ..util.errors import InputError
from ..util.tables import Row

PDF, WORD, HTML, WORKBOOK, PARQUET = "a PDF", "a Word file", "HTML", "a workbook", "Parquet"
SIGNATURES = {b"%PDF-": PDF, b"PAR1\x15": PARQUET}
SUFFIXES = {".docx": WORD, **dict.fromkeys([".xlsx", ".xlsm", ".xls", ".ods"], WORKBOOK)}


def document_kind(path: Path) -> str | None:
    """Tell a binary file that a library reads, by its name or its first bytes."""
    if not path.is_file():
        return None
    if path.suffix.lower() in SUFFIXES:
        return SUFFIXES[path.suffix.lower()]
    with path.open("rb") as stream:
        return SIGNATURES.get(stream.read(5))


@contextmanager
def _reading(name: object, kind: str) -> Iterator[None]:
    """Name the file in any error. Each of these libraries has many errors of its own."""
    try:
        yield
    except ModuleNotFoundError:
        raise InputError(f"{name} is {kind}, which needs: pip install '.[documents]'.") from None
    except InputError:
        raise
    except Exception as error:
        cause = str(error).rstrip(".") or type(error).__name__
        raise InputError(f"{name} could not be read as {kind}: {cause}.") from None


def _check_size(path: Path) -> None:
    """Office files are zip archives, and have the same limit as other compressed input."""
    if zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as archive:
            size = sum(member.file_size for member in archive.infolist())
        if size > max(FREE_EXPANSION, MAX_EXPANSION * path.stat().st_size):
            raise InputError(f"{path} expands more than {MAX_EXPANSION} times, which is the limit.")


def document_text(path: Path, kind: str) -> str:
    """Give the text of a PDF or a Word file, with blank lines between its paragraphs."""
    with _reading(path, kind):
        if kind == PDF:
            from pdfminer.high_level import extract_text

            text = extract_text(path).replace("\f", "\n")
            if not text.strip():
                raise InputError(f"{path} holds no text. If it is a scan, run OCR on it first.")
            return text
        import mammoth

        _check_size(path)
        with path.open("rb") as stream:
            return mammoth.extract_raw_text(stream).value


def page_text(html: str, name: str) -> str:
    """Give the text that a browser would show of a page, with each line as a paragraph."""
    with _reading(name, HTML):
        from inscriptis import get_text

        lines = get_text(html).splitlines()
    return "".join(f"{line.strip().removeprefix('* ')}\n\n" for line in lines if line.strip())


def _cell(value: Any) -> str:
    """Write a cell as a spreadsheet shows it: it stores the year 1900 as the number 1900.0."""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value)


def sheets(path: Path) -> dict[str, list[Row]]:
    """Give the rows that are not blank of each sheet of a workbook that has any."""
    found: dict[str, list[Row]] = {}
    with _reading(path, WORKBOOK):
        from python_calamine import CalamineWorkbook

        _check_size(path)
        with CalamineWorkbook.from_path(path) as workbook:
            for name in workbook.sheet_names:
                rows = workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
                for number, values in enumerate(rows, 1):
                    row = Row(f"{path}, sheet {name}, row {number}", list(map(_cell, values)))
                    if "".join(row.cells).strip():
                        found.setdefault(name, []).append(row)
    return found


def parquet_rows(path: Path) -> Iterator[dict[str, Any]]:
    """Yield the rows of a Parquet file, without holding all of them."""
    with _reading(path, PARQUET):
        from pyarrow.parquet import ParquetFile

        with ParquetFile(path) as table:
            for batch in table.iter_batches(1000):
                yield from batch.to_pylist()
