"""Fixed word tables (vectors, dictionary categories) that an encoder carries with it."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from .features import find

KIND = "word table"
UNIT = 24  # the stored integer that stands for 1.0


def make_table(key_rows: Mapping[int, int], vectors: np.ndarray) -> dict[str, Any]:
    """A table from string hashes to rows of `vectors`, whose values should lie within ±5."""
    hashes = np.fromiter(key_rows, np.uint64, len(key_rows)).astype(np.uint32)
    keys, first = np.unique(hashes, return_index=True)
    rows = np.fromiter(key_rows.values(), np.min_scalar_type(len(vectors)), len(key_rows))
    values = np.clip(np.round(vectors * UNIT), -127, 127).astype(np.int8)
    return {"keys": keys, "rows": rows[first], "vectors": values}


def look_up(table: Mapping[str, Any], spellings: np.ndarray) -> np.ndarray:
    """The vector of each word's first known spelling, or zeros."""
    found = find(table["keys"], table["rows"], spellings.astype(np.uint32))
    rows = np.where(found[:, 0] >= 0, found[:, 0], found[:, 1])
    return table["vectors"][rows] * ((rows >= 0) * np.float32(1 / UNIT))[:, None]
