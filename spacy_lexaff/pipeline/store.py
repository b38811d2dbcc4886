"""Forests and corrections on a Doc, as plain data in `doc.user_data`."""

import zlib
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from operator import sub
from typing import Any, NamedTuple

import numpy as np
from spacy.attrs import DEP, HEAD, IS_SPACE, ORTH
from spacy.tokens import Doc

from ..lexicon.storage import FormatError, check_version
from ..trees.constraints import Constraint, constrain
from ..trees.forest import Forest
from ..trees.lifting import ROOT
from ..trees.records import ARC, SIBLING

KEY = "spacy_lexaff"
VERSION = 1
SPACE_LABEL = "dep"
LONG_DOC = 10_000  # tokens; past this, the charts of all the sentences are not held at once
COLUMNS = [HEAD, DEP, ORTH, IS_SPACE]


class Record(NamedTuple):
    """A sentence as stored. `require` and `forbid` are those of the last `reparse`."""

    start: int
    end: int
    checksum: int
    arcs: bytes
    siblings: bytes
    pins: tuple[tuple[int, int], ...]
    require: tuple[Constraint, ...] = ()
    forbid: tuple[Constraint, ...] = ()

    @classmethod
    def of(cls, fields: Sequence[Any]) -> "Record":
        """From stored fields, in which serialization may have turned tuples into lists."""
        start, end, checksum, arcs, siblings, *lists = fields
        nested: Any = [tuple(map(tuple, items)) for items in lists] if any(lists) else [()]
        return cls(start, end, checksum, arcs, siblings, *nested)


class Sentence(NamedTuple):
    """A Doc's sentence, by `number`. The Forest's word i is the Doc's token `words[i]`."""

    number: int
    start: int
    end: int
    words: np.ndarray
    forest: Forest


def start(doc: Doc, labels: tuple[str, ...]) -> None:
    """Forget any earlier parse."""
    doc.user_data[KEY] = {
        "version": VERSION,
        "tokens": zlib.crc32(doc.to_array(ORTH)),
        "labels": labels,
        "sents": [],
        "corrections": [],
    }


def check_tokens(doc: Doc) -> None:
    """Refuse stored token indices if the Doc's tokens have changed."""
    check_version(doc.user_data[KEY].get("version"), VERSION, "This Doc's spacy_lexaff data")
    _check_spellings(doc.user_data[KEY], doc.to_array(ORTH))


def _check_spellings(stored: dict[str, Any], orths: np.ndarray) -> None:
    if stored["tokens"] != zlib.crc32(orths.tobytes()):
        raise ValueError(
            "The Doc's Forests and corrections are stale: its tokens changed after parsing. Run "
            "the pipeline on the Doc again."
        )


def thawed(value: Any) -> Any:
    """A copy of stored data with lists for sequences, as serialization turns them into tuples."""
    if isinstance(value, dict):
        return {key: thawed(item) for key, item in value.items()}
    return [thawed(item) for item in value] if isinstance(value, list | tuple) else value


def has_forests(doc: Doc) -> bool:
    return doc.user_data.get(KEY, {}).get("sents") is not None


def data(doc: Doc, user: str) -> dict[str, Any]:
    """What is stored on the Doc. `user` is named if there are no Forests."""
    found = doc.user_data.get(KEY)
    if found is not None:
        check_version(found.get("version"), VERSION, "This Doc's spacy_lexaff data")
    if found is None or found["sents"] is None:
        raise ValueError(
            f"{user} needs the Doc's Forests, and it has none. Run 'lexaff_parser' before it (or "
            "'lexaff_beam' after spaCy's parser), keep `keep_forest` on, and save Docs with "
            "store_user_data=True."
        )
    return found


def update(doc: Doc, **fields: Any) -> None:
    """Replace stored fields. Copies of a Doc may share its data, so nothing changes in place."""
    doc.user_data[KEY] = {**doc.user_data[KEY], **fields}


def check(fields: Sequence[Any], table: np.ndarray) -> None:
    """Refuse a Record that was made for other tokens or another tree than those in `table`."""
    if zlib.crc32(table.tobytes()) != fields[2]:
        raise ValueError(
            f"The Forest of the sentence at token {fields[0]} is stale: the Doc's tokens or "
            "tree changed after parsing. Run the pipeline on the Doc again."
        )


class Recent:
    """The Forests used last, so that the next component or accessor finds their charts built."""

    BUDGET = 300_000  # a chart's size grows with the square of its sentence's length

    def __init__(self) -> None:
        self.newer: dict[tuple, tuple[Sequence, Forest]] = {}
        self.older: dict[tuple, tuple[Sequence, Forest]] = {}
        self.size = 0

    def get(self, record: Sequence) -> Forest | None:
        key = record[2], id(record[3])  # quicker than hashing the arcs
        held, forest = self.newer.get(key) or self.older.get(key) or (None, None)
        return forest if held == record else None

    def add(self, record: Sequence, forest: Forest) -> Forest:
        if self.size > self.BUDGET:
            self.newer, self.older, self.size = {}, self.newer, 0
        self.size += forest.n**2 + 100
        self.newer[record[2], id(record[3])] = record, forest
        return forest


_recent = Recent()


def forest_of(fields: Sequence[Any], labels: Sequence[str], n: int) -> Forest:
    """The Forest of a stored Record."""
    forest = _recent.get(fields)
    if forest is not None and (forest.labels is labels or forest.labels == tuple(labels)):
        return forest
    record = Record.of(fields)
    arcs, siblings = np.frombuffer(record.arcs, ARC), np.frombuffer(record.siblings, SIBLING)
    if not ((arcs["label"] >= 0) & (arcs["label"] < len(labels))).all():
        raise FormatError(f"The Forest of the sentence at token {record.start} is damaged.")
    forest = Forest(n, arcs, siblings, tuple(labels), record.pins)
    if record.require or record.forbid:
        forest = constrain(forest, record.require, record.forbid)
    return _recent.add(fields, forest)


def read(doc: Doc, user: str, table: np.ndarray | None = None) -> list[Sentence]:
    """All the Doc's sentences that have words. `table` has its COLUMNS, if they are at hand."""
    stored, table = data(doc, user), doc.to_array(COLUMNS) if table is None else table
    _check_spellings(stored, table[:, 2])
    words, sentences = (table[:, 3] == 0).nonzero()[0], []
    for number, fields in enumerate(stored["sents"]):
        start, end = fields[:2]
        check(fields, table[start:end])
        first, last = (start, end) if len(words) == len(table) else words.searchsorted([start, end])
        forest = forest_of(fields, stored["labels"], int(last - first))
        sentences.append(Sentence(number, start, end, words[first:last], forest))
    return sentences


def locate(doc: Doc, token: int, user: str) -> tuple[int, Record, np.ndarray] | None:
    """The number, record and words of the token's sentence; None if it is only whitespace."""
    records = data(doc, user)["sents"]
    number = bisect_right(records, token, key=lambda fields: fields[0]) - 1
    if number < 0 or token >= records[number][1]:
        if doc[token].is_space:
            return None
        raise ValueError(f"The Doc's Forests are stale: none covers token {token}. Parse it again.")
    record = Record.of(records[number])
    span = doc[record.start : record.end]
    table = span.to_array(COLUMNS)
    check(record, table)
    return number, record, (table[:, 3] == 0).nonzero()[0] + record.start


def token_heads(start: int, end: int, words: np.ndarray, heads: Any) -> np.ndarray:
    """Doc indices of the heads of tokens start to end, for one tree or rows of trees.

    Whitespace hangs from the word before it, or from the first word.
    """
    heads = words[np.asarray(heads)]
    if len(words) == end - start:
        return heads
    nearest = words[np.maximum(np.searchsorted(words, np.arange(start, end)) - 1, 0)]
    padded = np.tile(nearest, (*heads.shape[:-1], 1))
    padded[..., words - start] = heads
    return padded


def _bytes(records: Any) -> bytes:
    return b"".join([records])  # `tobytes` copies structured arrays a field at a time


def _record(sentence: Sentence, checksum: int) -> tuple:
    forest = sentence.forest
    parts = _bytes(forest.arcs), _bytes(forest.siblings), forest.pins
    record = (sentence.start, sentence.end, checksum, *parts, (), ())
    _recent.add(record, forest)
    return record


def write(doc: Doc, sentences: Iterable[Sentence]) -> None:
    """Give these sentences their Forests' best trees, and store the Forests."""
    table, add = doc.to_array(COLUMNS), doc.vocab.strings.add
    records = list(doc.user_data[KEY]["sents"])
    if not records:  # whitespace outside any sentence is its own root
        table[:, 0], table[:, 1] = 0, add(ROOT)
    for sentence in sentences:
        number, first, end, words, forest = sentence
        tree, rows = forest.best, table[first:end]
        ids = {label: add(label) for label in set(tree.labels)}
        if len(words) == end - first:
            rows.view(np.int64)[:, 0] = list(map(sub, tree.heads, range(forest.n)))
            rows[:, 1] = [ids[label] for label in tree.labels]
        else:
            rows[:, 0] = token_heads(first, end, words, tree.heads) - np.arange(first, end)
            rows[:, 1] = add(SPACE_LABEL)
            table[words, 1] = np.array([ids[label] for label in tree.labels], np.uint64)
        records[number : number + 1] = [_record(sentence, zlib.crc32(rows))]
    doc.from_array(COLUMNS[:2], table[:, :2])
    update(doc, sents=records)


def rescore(doc: Doc, sentences: Iterable[Sentence]) -> None:
    """Store other Forests for sentences whose best trees stay the same."""
    records = list(doc.user_data[KEY]["sents"])
    for sentence in sentences:
        records[sentence.number] = _record(sentence, records[sentence.number][2])
    update(doc, sents=records)
