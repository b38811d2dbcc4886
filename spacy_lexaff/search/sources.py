"""Which files a corpus has already, which have changed since, and which are new."""

import json
from collections.abc import Sequence
from itertools import count
from pathlib import Path
from uuid import uuid4

from ..corpus.languages import Notify
from ..corpus.metadata import FileTable
from ..corpus.sources import ReadingOptions
from ..util.blocks import STDIN, display_name
from ..util.errors import InputError
from ..util.files import checksum
from .database import CorpusFile, SourceRow

USUAL_OPTIONS = json.dumps(ReadingOptions())


def is_pipe(path: Path) -> bool:
    """Tell an input that can be read only once."""
    return path == STDIN or not path.is_file()


def _described(path: Path, options: ReadingOptions) -> SourceRow:
    """Give the row of an input of which nothing is stored yet. A pipe is always new."""
    if is_pipe(path):
        return SourceRow(0, display_name(path), uuid4().hex, 0, False, None, json.dumps(options))
    real_path = str(path.resolve())
    return SourceRow(0, str(path), checksum(path), 0, False, real_path, json.dumps(options))


def _content(row: SourceRow) -> tuple[str, str]:
    return row.stamp, row.options or USUAL_OPTIONS


def _with_paths(stored: list[SourceRow], given: list[SourceRow], corpus: Path) -> list[SourceRow]:
    """Find the real paths of the rows of version 1, by their content or their names."""
    by_stamp = {row.stamp: row.path for row in given}
    names = {row.name for row in given if row.path}
    found = []
    for row in stored:
        if row.options is None and row.path is None:
            if row.stamp in by_stamp:
                row = row._replace(path=by_stamp[row.stamp])
            elif Path(row.name).is_absolute() or row.name in names and not row.done:
                row = row._replace(path=str(Path(row.name).resolve()))
            elif row.name in names:
                raise InputError(
                    f"{corpus} has other text under the name {row.name}, and is too old to say "
                    "whether that was this file. Index it into a new corpus."
                )
        found.append(row)
    return found


def _is_abandoned(row: SourceRow) -> bool:
    """Tell an unfinished source that can never be finished."""
    return not row.done and not Path(row.path or row.name).is_file()


def remove_abandoned(file: CorpusFile) -> None:
    file.remove_sources(list(filter(_is_abandoned, file.sources())))


def register(
    file: CorpusFile, paths: Sequence[Path], options: ReadingOptions, notify: Notify
) -> dict[Path, SourceRow]:
    """Make the corpus await these inputs, and give the rows of those that it still lacks.

    A file whose content or reading options have changed loses its old text. A file with the
    content of another is left out.
    """
    given = [_described(path, options) for path in paths]
    stored = _with_paths(file.sources(), given, file.path)
    present = {row.path: _content(row) for row in given if row.path}
    again = [row for row in stored if row.path in present]
    changed = [row for row in again if present[row.path or ""] != _content(row) or row.lacks_fields]
    for row in changed:
        notify(f"{row.name} has changed, or is read in another way, so its old text is replaced.")
    gone = {row.id: row for row in (*changed, *filter(_is_abandoned, stored))}
    file.remove_sources(gone.values())

    fields_by_path = {row.path: row.fields for row in changed}
    kept = {_content(row): row for row in stored if row.id not in gone}
    ids = count(max((row.id for row in stored), default=0) + 1)
    awaited: dict[int, tuple[Path, SourceRow]] = {}
    for path, new in zip(paths, given):
        new = new._replace(id=next(ids), fields=fields_by_path.get(new.path))
        row = kept.setdefault(_content(new), new)
        if row.done or row.id in awaited:
            notify(f"The text of {new.name} is in the corpus already.")
        else:
            awaited[row.id] = path, row
    file.put_sources(kept.values())
    return dict(awaited.values())


def set_fields(file: CorpusFile, table: FileTable, notify: Notify) -> None:
    """Give each of the corpus's files that has a row in the table the fields of that row."""
    sources = file.sources()
    rows, warning = table.match([source.path or source.name for source in sources])
    matched = [(source, row) for source, row in zip(sources, rows) if row is not None]
    file.put_sources(source._replace(fields=json.dumps(row)) for source, row in matched)
    if warning:
        notify(warning)
