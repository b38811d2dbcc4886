"""A corpus's SQLite file: its sources, passages and sentences, their index and its lexicon."""

import json
import os
import sqlite3
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from ..lexicon.counts import Row
from ..util.database import BUSY, is_busy, open_database
from ..util.errors import FormatError, reporting_damage
from .entries import Key, StoredSentence, key_of, token_of, unpack

KIND, VERSION = "corpus", 3
PAGE = 200  # sentences that are read at a time
TABLES_1 = """
CREATE TABLE sources (id INTEGER PRIMARY KEY, name TEXT, stamp TEXT, items INTEGER, done INTEGER);
CREATE TABLE sentences (
    id INTEGER PRIMARY KEY, source INTEGER, record TEXT, words INTEGER, tree BLOB
);
CREATE VIRTUAL TABLE keys USING fts5(tokens, content='', columnsize=0, tokenize=ascii);
CREATE VIRTUAL TABLE counts USING fts5vocab(keys, row);
CREATE TABLE lexicon (sentences INTEGER, data BLOB);
"""
ADDED_IN_2 = """
ALTER TABLE sources ADD COLUMN path TEXT;
ALTER TABLE sources ADD COLUMN options TEXT;
"""
# A passage is a run of one document's sentences with the same fields. word_table.py has the blocks.
# Earlier versions stored no fields and no documents, so each record or file becomes a passage.
ADDED_IN_3 = """
ALTER TABLE sources ADD COLUMN fields TEXT;
ALTER TABLE sources ADD COLUMN lacks_fields INTEGER DEFAULT 0;
ALTER TABLE sentences ADD COLUMN treebank BLOB;
CREATE TABLE passages (
    first INTEGER PRIMARY KEY, source INTEGER, document INTEGER, words INTEGER, fields TEXT
);
CREATE TABLE blocks (id INTEGER PRIMARY KEY, first INTEGER, last INTEGER);
CREATE TABLE columns (name TEXT, block INTEGER, type TEXT, data BLOB, PRIMARY KEY (name, block));
CREATE TABLE terms (name TEXT PRIMARY KEY, texts TEXT);
CREATE VIRTUAL TABLE block_terms USING fts5(tokens, content='', columnsize=0, detail=none);
UPDATE sources SET lacks_fields = id IN (SELECT source FROM sentences WHERE record != 'null');
INSERT INTO passages
SELECT min(id), source, -min(id), sum(words), '{}' FROM (
    SELECT *, sum(opens) OVER (ORDER BY id) AS run FROM (
        SELECT s.id, source, words, source IS NOT lag(source) OVER by_id
            OR (name NOT LIKE '%.conll%' AND record IS NOT lag(record) OVER by_id) AS opens
        FROM sentences AS s JOIN sources ON sources.id = source WINDOW by_id AS (ORDER BY s.id)
    )
) GROUP BY run;
"""
MIGRATIONS = {1: ADDED_IN_2 + ADDED_IN_3, 2: ADDED_IN_3}
USES = "CREATE VIRTUAL TABLE IF NOT EXISTS temp.uses USING fts5vocab(main, keys, instance)"
WORD_TABLE = "blocks", "columns", "terms"


class Entry(NamedTuple):
    """A sentence to store. `tokens` spell its keys.

    `record` is its record's id as JSON, and `fields` those of its `document`. `treebank` has its
    words as CoNLL-U, if they cannot be worked out from the written tokens of its `tree`.
    """

    record: str
    words: int
    tree: bytes
    treebank: bytes | None
    tokens: str
    document: int
    fields: str


class SourceRow(NamedTuple):
    """A file, by the `name` that the user gave, and a `stamp` of its content.

    So many of its `items` are stored, or all if it is `done`. `path` is its real path, and
    `options` the JSON of those that read it. A pipe has no path, and version 1 stored neither.
    `fields` is the JSON of its row in a table of files. It `lacks_fields` if it has records, and
    was stored before version 3.
    """

    id: int
    name: str
    stamp: str
    items: int
    done: bool
    path: str | None = None
    options: str | None = None
    fields: str | None = None
    lacks_fields: bool = False


class CorpusFile:
    """With `create`, a missing file is made. An older one is brought to the present version."""

    def __init__(self, path: Path, create: bool = False) -> None:
        self.path = path
        tables = TABLES_1 + MIGRATIONS[1] if create else None
        self.database = open_database(path, KIND, VERSION, tables)
        ((version,),) = self.select("PRAGMA user_version")
        if version < VERSION:
            self.make_writable()
            script = f"BEGIN; {MIGRATIONS[version]} PRAGMA user_version = {VERSION}; COMMIT;"
            with self.reporting():
                self.database.executescript(script)

    def make_writable(self) -> None:
        """If the file cannot be changed, go on with a temporary copy of it."""
        ((_, _, name), *_) = self.select("PRAGMA database_list")
        if name and not all(os.access(path, os.W_OK) for path in (self.path, self.path.parent)):
            copy = sqlite3.connect("", check_same_thread=False)
            with self.reporting():
                self.database.backup(copy)
            self.database.close()
            self.database = copy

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
            self.database.executemany("REPLACE INTO sources VALUES (?,?,?,?,?,?,?,?,?)", sources)

    def remove_sources(self, sources: Collection[SourceRow]) -> None:
        """Take some sources out with their sentences, all or none."""
        if not sources:
            return
        ids = f"({', '.join(str(source.id) for source in sources)})"
        with self.reporting(), self.database as database:
            if any(source.items for source in sources):
                self._unindex(f"SELECT id FROM sentences WHERE source IN {ids}")
                database.execute(f"DELETE FROM sentences WHERE source IN {ids}")
                database.execute(f"DELETE FROM passages WHERE source IN {ids}")
                for table in ("lexicon", *WORD_TABLE):
                    database.execute(f"DELETE FROM {table}")
                database.execute("INSERT INTO block_terms (block_terms) VALUES ('delete-all')")
            database.execute(f"DELETE FROM sources WHERE id IN {ids}")

    def _unindex(self, sentences: str) -> None:
        """Drop the keys of the sentences that a query selects. FTS5 must be told each one's."""
        database = self.database
        database.execute(USES)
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

    def _add_passages(self, source: int, numbered: list[tuple[int, Entry]]) -> None:
        """Let each sentence lengthen the last passage, or open another."""
        query = "SELECT * FROM passages ORDER BY first DESC LIMIT 1"
        passages = [list(row) for row in self.database.execute(query)]
        for number, entry in numbered:
            last = passages[-1] if passages else None
            if last and (last[1], last[2], last[4]) == (source, entry.document, entry.fields):
                last[3] += entry.words
            else:
                passages.append([number, source, entry.document, entry.words, entry.fields])
        self.database.executemany("REPLACE INTO passages VALUES (?, ?, ?, ?, ?)", passages)

    def add(self, source: SourceRow, items: int, entries: Sequence[Entry]) -> SourceRow:
        """Store the sentences of a source's next `items`, all or none. No items end the source."""
        update = "UPDATE sources SET items = ?, done = ? WHERE id = ?"
        after = source._replace(items=source.items + items, done=not items)
        with self.reporting(), self.database as database:
            database.execute(update, (after.items, after.done, source.id))
            numbered = list(enumerate(entries, self.size() + 1))
            rows = ((number, source.id, *entry[:4]) for number, entry in numbered)
            database.executemany("INSERT INTO sentences VALUES (?, ?, ?, ?, ?, ?)", rows)
            self._add_passages(source.id, numbered)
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

    def sentences(self, needs: Iterable[Iterable[Key]]) -> Iterator[list[tuple[int, bytes]]]:
        """Give pages of the sentences that have a key of each group: their numbers and trees."""
        groups = [" OR ".join(map(token_of, group)) for group in needs]
        if not all(groups):
            return
        if groups:
            match = " AND ".join(f"({group})" for group in groups)
            rows = self.select("SELECT rowid FROM keys(?) ORDER BY rowid", match)
        else:
            rows = self.select("SELECT id FROM sentences ORDER BY id")
        for start in range(0, len(rows), PAGE):
            numbers = ", ".join(str(number) for (number,) in rows[start : start + PAGE])
            yield self.select(f"SELECT id, tree FROM sentences WHERE id IN ({numbers}) ORDER BY id")

    def sentence(self, number: int) -> tuple[Any, StoredSentence] | None:
        """Give a sentence's record's id and the sentence itself, if there is one of this number."""
        query = "SELECT record, tree, treebank FROM sentences WHERE id = ?"
        for record, tree, treebank in self.select(query, number):
            with reporting_damage(str(self.path)):
                return json.loads(record), unpack(tree, treebank)
        return None
