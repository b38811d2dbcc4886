"""SQLite files of ours, each with a kind and a version."""

import sqlite3
from pathlib import Path

from .errors import FormatError
from .storage import check_version

BUSY = "{} is locked by another program. Try again once that has finished."


def is_busy(error: sqlite3.Error) -> bool:
    """Tell whether an error only says that another connection holds the file's lock."""
    return getattr(error, "sqlite_errorname", "").startswith(("SQLITE_BUSY", "SQLITE_LOCKED"))


def open_database(path: Path, kind: str, version: int, tables: str | None) -> sqlite3.Connection:
    """Open a file, and make these `tables` in a new one. Without them, it must exist.

    Every file also has `meta`, for names with JSON values.
    """
    if path.is_dir() or tables is None and not path.exists():
        raise FormatError(
            f"{path} is {'a folder' if path.is_dir() else 'missing'}, so it is no {kind} file."
        )
    try:
        database = sqlite3.connect(path, check_same_thread=False)
    except sqlite3.Error as error:
        raise OSError(f"{path} could not be opened: {error}.") from None
    try:
        if tables and not database.execute("SELECT 1 FROM sqlite_master").fetchone():
            database.executescript(
                "BEGIN; CREATE TABLE meta (name TEXT PRIMARY KEY, value TEXT);"
                f"INSERT INTO meta VALUES ('kind', '\"{kind}\"'); PRAGMA user_version = {version};"
                f"{tables} COMMIT;"
            )
        if database.execute("SELECT value FROM meta WHERE name = 'kind'").fetchone() != (
            f'"{kind}"',
        ):
            raise sqlite3.DatabaseError("it holds other data")
        check_version(database.execute("PRAGMA user_version").fetchone()[0], version, str(path))
    except sqlite3.Error as error:
        database.close()
        if is_busy(error):
            raise OSError(BUSY.format(path)) from None
        raise FormatError(
            f"{path} is damaged, or is no spacy_lexaff {kind} file: {error}."
        ) from None
    except FormatError:
        database.close()
        raise
    return database
