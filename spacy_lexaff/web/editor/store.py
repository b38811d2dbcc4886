"""The editor's sentences and their history, in SQLite. A change is on disk once it returns."""

import json
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ...util.database import open_database
from .loading import NewSentence

KIND, VERSION = "annotation", 1
TABLES = """
CREATE TABLE sentences (
    id INTEGER PRIMARY KEY, size INTEGER, conllu TEXT, own TEXT, doubt REAL, accepted INTEGER,
    revision INTEGER, seen INTEGER
);
CREATE INDEX by_doubt ON sentences (seen, doubt DESC);
CREATE INDEX by_state ON sentences (accepted);
CREATE TABLE history (
    step INTEGER PRIMARY KEY, first INTEGER, last INTEGER, before TEXT, after TEXT
);
"""


class Row(NamedTuple):
    """A sentence. Its `id` counts the input's words before it, and its `size` those that it had.

    So splits, joins and new tokens leave the other sentences' ids alone.

    `own` is the JSON of its Draft's. `seen` is its place among those shown so far, or 0.
    """

    id: int
    size: int
    conllu: str
    own: str
    doubt: float
    accepted: bool
    revision: int
    seen: int


class Store:
    """One thread at a time may use it."""

    def __init__(self, path: Path) -> None:
        self.database = open_database(path, KIND, VERSION, TABLES)

    def get(self, name: str, default: Any = None) -> Any:
        found = self.database.execute("SELECT value FROM meta WHERE name = ?", [name]).fetchone()
        return json.loads(found[0]) if found else default

    def _put(self, **values: Any) -> None:
        rows = [(name, json.dumps(value)) for name, value in values.items()]
        self.database.executemany("REPLACE INTO meta VALUES (?, ?)", rows)

    def put(self, **values: Any) -> None:
        with self.database:
            self._put(**values)

    def _insert(self, rows: Iterable[Row]) -> None:
        self.database.executemany("INSERT INTO sentences VALUES (?, ?, ?, ?, ?, ?, ?, ?)", rows)

    def append(self, sentences: Sequence[NewSentence], items: int) -> None:
        """Add the input's next sentences, after which so many of its `items` are done."""
        rows, start = [], self.get("words", 0)
        for conllu, size, doubt in sentences:
            rows.append(Row(start, size, conllu, "null", doubt, False, 0, 0))
            start += size
        with self.database:
            self._insert(rows)
            self._put(items=items, words=start)

    def find(self, condition: str, *values: Any) -> Row | None:
        """Give the first sentence for the end of an SQL query."""
        query = f"SELECT * FROM sentences WHERE {condition} LIMIT 1"
        return next(map(Row._make, self.database.execute(query, values)), None)

    def count(self, condition: str = "1", *values: Any) -> int:
        query = f"SELECT count(*) FROM sentences INDEXED BY by_state WHERE {condition}"
        return self.database.execute(query, values).fetchone()[0]

    def visit(self, row: Row, order: str) -> None:
        """Note where the person is, and that the sentence has been shown."""
        with self.database:
            self._put(place=row.id, order=order)
            if not row.seen:
                latest = "(SELECT max(seen) + 1 FROM sentences)"
                self.database.execute(
                    f"UPDATE sentences SET seen = {latest} WHERE id = ?", [row.id]
                )

    def _swap(self, old: Sequence[Row], new: Sequence[Row]) -> None:
        revision = self.get("revision", 0) + 1
        self.database.executemany("DELETE FROM sentences WHERE id = ?", [row[:1] for row in old])
        self._insert(row._replace(revision=revision) for row in new)
        self._put(revision=revision, place=new[0].id)

    def replace(self, old: Sequence[Row], new: Sequence[Row]) -> None:
        """Put some sentences in the place of others with the same words, as one step to undo."""
        step = old[0].id, old[-1].id + old[-1].size - 1, json.dumps(old), json.dumps(new)
        with self.database:
            self._swap(old, new)
            self.database.execute("INSERT INTO history VALUES (NULL, ?, ?, ?, ?)", step)

    def undo(self, row: Row) -> int:
        """Take back the latest step that changed this sentence, and give the id to show."""
        query = "SELECT step, before, after FROM history WHERE ? BETWEEN first AND last"
        if not (found := self.database.execute(f"{query} ORDER BY step DESC", [row.id]).fetchone()):
            raise ValueError("This sentence has no edit to undo.")
        before, after = (list(map(Row._make, json.loads(rows))) for rows in found[1:])
        if not all(self.find("id = ? AND conllu = ?", own.id, own.conllu) for own in after):
            raise ValueError("First undo the later edits to the other half of this split.")
        with self.database:
            self._swap(after, before)
            self.database.execute("DELETE FROM history WHERE step = ?", found[:1])
        return before[0].id

    def headings(self) -> list[tuple[int, str, bool]]:
        """Give each sentence's id, its comments and whether it is accepted, in their order."""
        comments = "substr(conllu, 1, instr(conllu, char(10) || '1'))"
        query = f"SELECT id, {comments}, accepted FROM sentences ORDER BY id"
        return self.database.execute(query).fetchall()

    def texts(self) -> Iterator[str]:
        return (
            text for (text,) in self.database.execute("SELECT conllu FROM sentences ORDER BY id")
        )
