"""A corpus's SQLite file: its sources, its sentences, their full-text index and its lexicon."""

import json
import sqlite3
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from ..lexicon.counts import Row
from ..util.database import BUSY, is_busy, open_database
from ..util.errors import FormatError
from .entries import Key, key_of, token_of

KIND, VERSION = "corpus", 2
PAGE = 200  # sentences that are read at a time
TABLES = """
CREATE TABLE sources (
    id INTEGER PRIMARY KEY, name TEXT, stamp TEXT, items INTEGER, done INTEGER, path TEXT,
    options TEXT
);
CREATE TABLE sentences (
    id INTEGER PRIMARY KEY, source INTEGER, record TEXT, words INTEGER, tree BLOB
);
CREATE VIRTUAL TABLE keys USING fts5(tokens, content='', columnsize=0, tokenize=ascii);
CREATE VIRTUAL TABLE counts USING fts5vocab(keys, row);
CREATE TABLE lexicon (sentences INTEGER, data BLOB);
"""
FROM_VERSION_1 = """
BEGIN;
ALTER TABLE sources ADD COLUMN path TEXT;
ALTER TABLE sources ADD COLUMN options TEXT;
PRAGMA user_version = 2;
COMMIT;
"""


class Entry(NamedTuple):
    """A sentence to store. `record` is its record's id as JSON, and `tokens` spell its keys."""

    record: str
    words: int
    tree: bytes
    tokens: str


class SourceRow(NamedTuple):
    """A file, by the `name` that the user gave, and a `stamp` of its content.

    So many of its `items` are stored, or all if it is `done`. `path` is its real path, and
    `options` the JSON of those that read it. A pipe has no path, and version 1 stored neither.
    """

    id: int
    name: str
    stamp: str
    items: int
    done: bool
    path: str | None = None
    options: str | None = None


class CorpusFile:
    """With `create`, the file is made or brought to the present version, to be written."""

    def __init__(self, path: Path, create: bool = False) -> None:
        self.path = path
        self.database = open_database(path, KIND, VERSION, TABLES if create else None)
        if create and self.select("PRAGMA user_version") == [(1,)]:
            with self.reporting():
                self.database.executescript(FROM_VERSION_1)

    @contextmanager
    def reporting(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.OperationalError as error:
            if is_busy(error):
                raise OSError(BUSY.format(self.path)) from None
            raise OSError(f"{self.path} could not be used: {error}.") from None
        except sqlite3.Error as error:
            raise FormatError(f"{self.path} is damaged: {error}.") from None

    def select(self, query: str, *values: Any) -> list[tuple]:
        """Read all the rows at once. A cursor that stayed open would keep writers out."""
        with self.reporting():
            return self.database.execute(query, values).fetchall()

    def settings(self) -> dict[str, Any]:
        return {name: json.loads(value) for name, value in self.select("SELECT * FROM meta")}

    def set_settings(self, **values: Any) -> None:
        rows = [(name, json.dumps(value)) for name, value in values.items()]
        with self.reporting(), self.database:
            self.database.executemany("REPLACE INTO meta VALUES (?, ?)", rows)

    def sources(self) -> list[SourceRow]:
        return [SourceRow(*row) for row in self.select("SELECT * FROM sources ORDER BY id")]

    def put_sources(self, sources: Iterable[SourceRow]) -> None:
        with self.reporting(), self.database:
            self.database.executemany("REPLACE INTO sources VALUES (?, ?, ?, ?, ?, ?, ?)", sources)

    def remove_sources(self, sources: Collection[SourceRow]) -> None:
        """Take some sources out with their sentences, all or none."""
        if not sources:
            return
        ids = f"({', '.join(str(source.id) for source in sources)})"
        with self.reporting(), self.database as database:
            if any(source.items for source in sources):
                self._unindex(f"SELECT id FROM sentences WHERE source IN {ids}")
                database.execute(f"DELETE FROM sentences WHERE source IN {ids}")
                database.execute("DELETE FROM lexicon")
            database.execute(f"DELETE FROM sources WHERE id IN {ids}")

    def _unindex(self, sentences: str) -> None:
        """Drop the keys of the sentences that a query selects. FTS5 must be told each one's."""
        database = self.database
        database.execute(
            "CREATE VIRTUAL TABLE IF NOT EXISTS temp.uses USING fts5vocab(main, keys, instance)"
        )
        database.execute("DROP TABLE IF EXISTS temp.gone")
        database.execute(
            "CREATE TEMP TABLE gone AS SELECT doc, group_concat(term, ' ') AS tokens FROM uses "
            f"WHERE doc IN ({sentences}) GROUP BY doc"
        )
        database.execute(
            "INSERT INTO keys (keys, rowid, tokens) SELECT 'delete', doc, tokens FROM gone"
        )

    def size(self) -> int:
        """Give the last sentence's number, or 0."""
        return self.select("SELECT coalesce(max(id), 0) FROM sentences")[0][0]

    def add(self, source: SourceRow, items: int, entries: Sequence[Entry]) -> SourceRow:
        """Store the sentences of a source's next `items`, all or none. No items end the source."""
        update = "UPDATE sources SET items = ?, done = ? WHERE id = ?"
        after = source._replace(items=source.items + items, done=not items)
        with self.reporting(), self.database as database:
            database.execute(update, (after.items, after.done, source.id))
            numbered = list(enumerate(entries, self.size() + 1))
            rows = ((number, source.id, *entry[:3]) for number, entry in numbered)
            database.executemany("INSERT INTO sentences VALUES (?, ?, ?, ?, ?)", rows)
            tokens = ((number, entry.tokens) for number, entry in numbered)
            database.executemany("INSERT INTO keys (rowid, tokens) VALUES (?, ?)", tokens)
        return after

    def rows(self, *prefix: str) -> Iterator[Row]:
        """Count the keys that start with these parts, and give them in order, less their kind."""
        low = token_of([*prefix, ""])
        query = "SELECT term, cnt FROM counts WHERE term >= ? AND term < ?"
        with self.reporting():
            for token, count in self.database.execute(query, (low, low + "g")):
                yield (*key_of(token)[1:], count)

    def count(self, key: Key) -> int:
        return sum(
            n for (n,) in self.select("SELECT cnt FROM counts WHERE term = ?", token_of(key))
        )

    def sentences(self, needs: Iterable[Iterable[Key]]) -> Iterator[tuple[int, int, str, bytes]]:
        """Give the sentences with a key of each group: their number, source, record and tree."""
        groups = [" OR ".join(map(token_of, group)) for group in needs]
        if not all(groups):
            return
        query, values = "SELECT id, source, record, tree FROM sentences", []
        if groups:
            query += " JOIN keys(?) ON keys.rowid = id WHERE keys.rowid > ? ORDER BY keys.rowid"
            values.append(" AND ".join(f"({group})" for group in groups))
        else:
            query += " WHERE id > ? ORDER BY id"
        last = 0
        while page := self.select(f"{query} LIMIT {PAGE}", *values, last):
            yield from page
            last = page[-1][0]
