"""Forests and corrections on a Doc, as plain data in `doc.user_data`."""

import zlib
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from spacy.attrs import DEP, HEAD, IS_SPACE, ORTH
from spacy.tokens import Doc

from ..lexicon.storage import check_version
from ..trees.forest import Forest
from ..trees.lifting import ROOT
from ..trees.records import ARC, SIBLING

KEY = "spacy_lexaff"
VERSION = 1
SPACE_LABEL = "dep"
COLUMNS = [HEAD, DEP, ORTH, IS_SPACE]


class Record(NamedTuple):
    """A sentence as stored. `require` and `forbid` are those of the last `reparse`."""

    start: int
    end: int
    checksum: int
    arcs: bytes
    siblings: bytes
    pins: Sequence[Sequence[int]]
    require: Sequence[Sequence[Any]] = ()
    forbid: Sequence[Sequence[Any]] = ()


class Sentence(NamedTuple):
    """The sentence at `index` in a Doc. The Forest's word i is the Doc's token `words[i]`."""

    number: int
    start: int
    end: int
    words: np.ndarray
    forest: Forest


def start(doc: Doc, labels: tuple[str, ...]) -> None:
    """Forget any earlier parse."""
    doc.user_data[KEY] = {"version": VERSION, "labels": labels, "sents": [], "corrections": []}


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


def check(record: Record, table: np.ndarray) -> None:
    """Refuse a record that was made for other tokens or another tree than those in `table`."""
    if zlib.crc32(table.tobytes()) != record.checksum:
        raise ValueError(
            f"The Forest of the sentence at token {record.start} is stale: the Doc's tokens or "
            "tree changed after parsing. Run the pipeline on the Doc again."
        )


def forest_of(record: Record, labels: Sequence[str], n: int) -> Forest:
    arcs, siblings = np.frombuffer(record.arcs, ARC), np.frombuffer(record.siblings, SIBLING)
    return Forest(n, arcs, siblings, tuple(labels), tuple((d, h) for d, h in record.pins))


def read(doc: Doc, user: str) -> list[Sentence]:
    """All the Doc's sentences that have words."""
    stored, table = data(doc, user), doc.to_array(COLUMNS)
    is_word, sentences = table[:, 3] == 0, []
    for number, fields in enumerate(stored["sents"]):
        record = Record(*fields)
        check(record, table[record.start : record.end])
        words = is_word[record.start : record.end].nonzero()[0] + record.start
        forest = forest_of(record, stored["labels"], len(words))
        sentences.append(Sentence(number, record.start, record.end, words, forest))
    return sentences


def locate(doc: Doc, token: int, user: str) -> tuple[int, Record, np.ndarray] | None:
    """The number, record and words of the token's sentence; None if it is only whitespace."""
    records = data(doc, user)["sents"]
    number = bisect_right(records, token, key=lambda fields: fields[0]) - 1
    if number < 0 or token >= records[number][1]:
        if doc[token].is_space:
            return None
        raise ValueError(f"The Doc's Forests are stale: none covers token {token}. Parse it again.")
    record = Record(*records[number])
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


def write(doc: Doc, sentences: Iterable[Sentence]) -> None:
    """Give these sentences their Forests' best trees, and store the Forests."""
    table, strings = doc.to_array(COLUMNS), doc.vocab.strings
    records = list(doc.user_data[KEY]["sents"])
    if not records:  # whitespace outside any sentence is its own root
        table[:, 0], table[:, 1] = 0, strings.add(ROOT)
    ids: dict[str, int] = {}
    for number, first, end, words, forest in sentences:
        tree, rows = forest.best, table[first:end]
        for label in {SPACE_LABEL, *tree.labels}.difference(ids):
            ids[label] = strings.add(label)
        rows[:, 0] = token_heads(first, end, words, tree.heads) - np.arange(first, end)
        rows[:, 1] = ids[SPACE_LABEL]
        table[words, 1] = np.array([ids[label] for label in tree.labels], np.uint64)
        parts = forest.arcs.tobytes(), forest.siblings.tobytes(), forest.pins
        records[number : number + 1] = [tuple(Record(first, end, zlib.crc32(rows), *parts))]
    doc.from_array(COLUMNS[:2], np.ascontiguousarray(table[:, :2]))
    update(doc, sents=records)
