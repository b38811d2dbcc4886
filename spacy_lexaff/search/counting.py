"""Tables of a search's hits by one or two keys, with rates, dispersion and expected counts."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..display.text_table import Table
from ..util.control_characters import one_line
from ..util.tables import table_line
from .fields import Field, natural_order, number_of
from .matches import Batch, Query
from .part import Part

BLANK = "_"  # the value of a word or a text that lacks what is counted
FIGURES = "count", "expected", "per_million", "documents", "dispersion"
BINNED = re.compile(r"(.+)/([1-9]\d{0,8})")  # as in year/10
MOST_EMPTY_ROWS = 200  # a field with more values has no rows for those without hits
FURTHEST = 1000  # in words, for the length of an edge


class CountKey(NamedTuple):
    """`codes` gives the place in `values` of each match's value. A field's key has that `field`."""

    name: str
    values: Sequence[str]
    codes: Callable[[Batch], np.ndarray]
    field: Field | None = None


def _binned(field: Field, width: int) -> Field:
    """Replace each number or date by the start of its range, such as its decade."""
    places: dict[str, int] = {}
    codes = []
    for number in map(number_of, field.values):
        start = "" if number is None else str(int(number // width * width))
        codes.append(places.setdefault(start, len(places)))
    return Field(field.name, list(places), np.array(codes, np.int64)[field.codes])


def _field_key(name: str, part: Part) -> CountKey | None:
    field, bins = part.passages.find(name), BINNED.fullmatch(name)
    if bins and not field:
        plain = part.passages.find(bins[1])
        field = _binned(plain, int(bins[2])) if plain else None
    if field is None:
        return None
    codes = field.codes
    name = f"field_{name}" if name in FIGURES else name
    return CountKey(
        name, field.values, lambda batch: codes[part.passages.of(batch.sentences)], field
    )


def _distance_key(name: str, node: int, is_signed: bool) -> CountKey:
    def codes(batch: Batch) -> np.ndarray:
        words = batch.words[:, node]
        distances = words - batch.table.heads[words]
        return (distances if is_signed else abs(distances)).clip(-FURTHEST, FURTHEST) + FURTHEST

    return CountKey(name, [str(n) for n in range(-FURTHEST, FURTHEST + 1)], codes)


def count_key(name: str, query: Query, part: Part) -> CountKey:
    """Understand a field's name, or an attribute as in "V.lemma". Alone, it is the first node's."""
    owner, dot, attribute_name = name.rpartition(".")
    is_node = owner in (*query.nodes, *query.edges)
    if not is_node:
        key = _field_key(name, part)
        if key:
            return key
        if dot:
            names = ", ".join([*query.nodes, *query.edges])
            raise ValueError(f"The search has no node {owner!r}. It has {names}.")
        if name not in part.attributes.names:
            example = f"{query.nodes[0]}.lemma"
            raise ValueError(f"{part.passages.no_field(name)} For a word's, write as in {example}.")
    node = query.nodes.index(query.edges.get(owner, owner)) if is_node else 0
    if owner in query.edges and attribute_name in ("length", "delta"):
        return _distance_key(name, node, attribute_name == "delta")
    attribute, places = part.attributes[attribute_name], dict[str, int]()
    codes = attribute.coded(places)

    def node_codes(batch: Batch) -> np.ndarray:
        return codes[batch.table.columns[attribute.column][batch.words[:, node]]]

    return CountKey(name, list(places), node_codes)


class Frequencies(NamedTuple):
    """A table of counts. Each of its `rows` is a dict with the `keys` and the figures.

    `total` counts all the hits, and `size` all the rows, of which a limit may have left some out.
    """

    title: str
    keys: tuple[str, ...]
    rows: list[dict[str, Any]]
    total: int
    size: int
    note: str = ""

    @property
    def heading(self) -> str:
        """Say what was counted, and how much of the table this is."""
        shown = f"; the first {len(self.rows):,} of {self.size:,} rows" * (
            len(self.rows) < self.size
        )
        return f"{self.title}: {self.total:,} hits{shown}"

    def __str__(self) -> str:
        rows = [row | {key: one_line(row[key]) for key in self.keys} for row in self.rows]
        table = str(Table(one_line(self.heading), rows)) if rows else f"{self.heading}\n"
        return f"{table}{one_line(self.note)}".rstrip()

    def tsv(self) -> Iterator[str]:
        """Give a header, and then a line for each row."""
        yield table_line([*self.keys, *FIGURES])
        yield from (table_line(row.values()) for row in self.rows)


def _joint(codes: Iterable[np.ndarray], keys: Sequence[CountKey], size: int) -> np.ndarray:
    """Give one code for each combination of the keys' codes."""
    joint = np.zeros(size, np.int64)
    for own, key in zip(codes, keys):
        joint = joint * len(key.values) + own
    return joint


class _Shares:
    """The sizes of the texts that rows are counted against: those with a row's fields' values.

    A `unit` is one document's text with one combination of those values.
    """

    def __init__(self, keys: Sequence[CountKey], part: Part) -> None:
        passages, by_field = part.passages, [key for key in keys if key.field]
        codes = (key.field.codes for key in by_field if key.field)
        self.joint = _joint(codes, by_field, len(passages.words))
        groups = np.unique(self.joint, return_inverse=True)[1]
        units = np.unique(groups * len(groups) + passages.documents, return_inverse=True)[1]
        words = passages.words * part.chosen
        self.units = units  # of each passage
        self.sizes = np.bincount(groups, words)[groups]  # of each passage's whole group
        self.shares = np.bincount(units, words)[units] / np.maximum(self.sizes, 1)


def _figures(rows: np.ndarray, passages: np.ndarray, probs: np.ndarray, shares: _Shares) -> list:
    """Give an array of each of the FIGURES, from each hit's row, passage and probability."""
    counts = np.bincount(rows)
    _, firsts, in_unit = np.unique(
        rows * len(shares.units) + shares.units[passages], return_index=True, return_counts=True
    )
    unit_rows, unit_passages = rows[firsts], passages[firsts]
    sizes = np.ones(len(counts))
    sizes[unit_rows] = shares.sizes[unit_passages]
    # Gries's DP is the share of the hits that would have to move, for them to be evenly spread.
    excess = np.maximum(in_unit / counts[unit_rows] - shares.shares[unit_passages], 0)
    return [
        counts,
        np.bincount(rows, probs).round(1),
        (1e6 * counts / sizes).round(1),
        np.bincount(unit_rows),
        np.bincount(unit_rows, excess).round(2),
    ]


def count_hits(
    batches: Iterable[Batch], keys: Sequence[CountKey], part: Part, limit: int | None, least: int
) -> tuple[list[dict[str, Any]], int, int]:
    """Give the first rows that have at `least` so many hits, the number of hits, and of such rows.

    The commonest come first. If all keys are fields, the rows are in the order of their values,
    and those without a hit are there too.
    """
    parts = [(np.zeros(0, np.int64), np.zeros(0, np.int64), np.zeros(0))]
    for batch in batches:
        joint = _joint((key.codes(batch) for key in keys), keys, len(batch.probs))
        parts.append((joint, part.passages.of(batch.sentences), batch.probs))
    joint, passages, probs = map(np.concatenate, zip(*parts))
    codes, row_numbers = np.unique(joint, return_inverse=True)
    shares = _Shares(keys, part)
    figures = _figures(row_numbers, passages, probs, shares)
    order = np.argsort(-figures[0], kind="stable")[: np.count_nonzero(figures[0] >= least)]
    only_fields = all(key.field for key in keys)
    shown = order if only_fields else order[:limit]
    found = dict(zip(codes[shown].tolist(), zip(*(own[shown].tolist() for own in figures))))
    if only_fields and not least:
        combinations = np.unique(shares.joint[part.chosen]).tolist()
        for code in combinations if len(combinations) <= MOST_EMPTY_ROWS else ():
            found.setdefault(code, (0, 0.0, 0.0, 0, None))
    rows = []
    for code, own in found.items():
        places = divmod(code, len(keys[-1].values))[-len(keys) :]
        values = {key.name: key.values[place] or BLANK for key, place in zip(keys, places)}
        rows.append(values | dict(zip(FIGURES, own)))
    if only_fields:
        rows.sort(key=lambda row: [natural_order(row[key.name]) for key in keys])
    return rows[:limit], len(joint), len(rows) if only_fields else len(order)
