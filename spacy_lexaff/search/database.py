"""A corpus's SQLite file: its sources, its sentences, their full-text index and its lexicon."""

import json
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from ..lexicon.counts import Row
from ..util.database import open_database
from ..util.errors import FormatError
from .entries import Key, key_of, token_of

KIND, VERSION = "corpus", 1
TABLES = """
CREATE TABLE sources (id INTEGER PRIMARY KEY, name TEXT, stamp TEXT, items INTEGER, done INTEGER);
CREATE TABLE sentences (
    id INTEGER PRIMARY KEY, source INTEGER, record TEXT, words INTEGER, tree BLOB
);
CREATE VIRTUAL TABLE keys USING fts5(tokens, content='', columnsize=0, tokenize=ascii);
CREATE VIRTUAL TABLE counts USING fts5vocab(keys, row);
CREATE TABLE lexicon (sentences INTEGER, data BLOB);
"""


class Entry(NamedTuple):
    """A sentence to store. `record` is its record's id as JSON, and `tokens` spell its keys."""

    record: str
    words: int
    tree: bytes
    tokens: str


class SourceRow(NamedTuple):
    """A file and a `stamp` of its content. So many of its `items` are stored, or all if `done`."""

    id: int
    name: str
    stamp: str
    items: int
    done: bool


class CorpusFile:
    def __init__(self, path: Path, create: bool = False) -> None:
        self.path = path
        self.database = open_database(path, KIND, VERSION, TABLES if create else None)

    @contextmanager
    def reporting(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.OperationalError as error:
            raise OSError(f"{self.path} could not be used: {error}.") from None
        except sqlite3.Error as error:
            raise FormatError(f"{self.path} is damaged: {error}.") from None

    def select(self, query: str, *values: Any) -> Iterator[tuple]:
        with self.reporting():
            yield from self.database.execute(query, values)

    def settings(self) -> dict[str, Any]:
        return {name: json.loads(value) for name, value in self.select("SELECT * FROM meta")}

    def set_settings(self, **values: Any) -> None:
        rows = [(name, json.dumps(value)) for name, value in values.items()]
        with self.reporting(), self.database:
            self.database.executemany("REPLACE INTO meta VALUES (?, ?)", rows)

    def sources(self) -> list[SourceRow]:
        return list(map(SourceRow._make, self.select("SELECT * FROM sources ORDER BY id")))

    def add_source(self, name: str, stamp: str) -> SourceRow:
        with self.reporting(), self.database:
            self.database.execute("INSERT INTO sources VALUES (NULL, ?, ?, 0, 0)", (name, stamp))
        return self.sources()[-1]

    def size(self) -> int:
        return next(self.select("SELECT coalesce(max(id), 0) FROM sentences"))[0]

    def add(self, source: SourceRow, items: int, entries: Sequence[Entry]) -> SourceRow:
        """Store the sentences of a source's next `items`, all or none. No items end the source."""
        update = "UPDATE sources SET items = ?, done = ? WHERE id = ? AND items = ?"
        after = source._replace(items=source.items + items, done=not items)
        with self.reporting(), self.database as database:
            if not database.execute(update, (*after[3:], source.id, source.items)).rowcount:
                raise OSError(f"Another process is adding the same text to {self.path}.")
            numbered = list(enumerate(entries, self.size() + 1))
            rows = ((number, source.id, *entry[:3]) for number, entry in numbered)
            database.executemany("INSERT INTO sentences VALUES (?, ?, ?, ?, ?)", rows)
            tokens = ((number, entry.tokens) for number, entry in numbered)
            database.executemany("INSERT INTO keys (rowid, tokens) VALUES (?, ?)", tokens)
        return after

    def rows(self, *prefix: str) -> Iterator[Row]:
        """Count the keys that start with these parts, and give them in order, less their kind."""
        low = token_of([*prefix, ""])
        found = self.select(
            "SELECT term, cnt FROM counts WHERE term >= ? AND term < ?", low, low + "g"
        )
        return ((*key_of(token)[1:], count) for token, count in found)

    def count(self, key: Key) -> int:
        return sum(
            n for (n,) in self.select("SELECT cnt FROM counts WHERE term = ?", token_of(key))
        )

    def sentences(self, needs: Iterable[Iterable[Key]]) -> Iterator[tuple[int, int, str, bytes]]:
        """Give the sentences with a key of each group: their number, source, record and tree."""
        groups = [" OR ".join(map(token_of, group)) for group in needs]
        query = "SELECT id, source, record, tree FROM sentences"
        if not all(groups):
            return iter(())
        if not groups:
            return self.select(query)
        match = " AND ".join(f"({group})" for group in groups)
        return self.select(f"{query} JOIN keys(?) ON keys.rowid = id ORDER BY keys.rowid", match)
