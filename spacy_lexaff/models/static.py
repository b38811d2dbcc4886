"""Fixed word tables (vectors, dictionary categories) that an encoder carries with it."""

from collections.abc import Mapping
from typing import Any

import numpy as np

KIND = "word table"
UNIT = 24  # the stored integer that stands for 1.0


def standardized(vectors: np.ndarray) -> np.ndarray:
    """Vectors of one length, then centred and scaled to unit variance."""
    vectors = vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-6)
    vectors -= vectors.mean(axis=0)
    return vectors / vectors.std()


def original_scale(vectors: np.ndarray) -> dict[str, np.ndarray]:
    """Give the fields that let `float_vectors` undo `standardized`."""
    lengths = np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-6)
    mean = (vectors / lengths).mean(axis=0)
    spread = (vectors / lengths - mean).std()
    return {"offset": mean / spread, "scales": lengths * spread}


def float_vectors(table: Mapping[str, Any]) -> np.ndarray:
    vectors = np.multiply(table["vectors"], np.float32(1 / UNIT))
    if "scales" in table:
        vectors += table["offset"]
        vectors *= table["scales"]
    return vectors


def make_table(key_rows: Mapping[int, int], vectors: np.ndarray) -> dict[str, Any]:
    """A table from string hashes to rows of `vectors`, whose values should lie within ±5."""
    hashes = np.fromiter(key_rows, np.uint64, len(key_rows)).astype(np.uint32)
    keys, first = np.unique(hashes, return_index=True)
    rows = np.fromiter(key_rows.values(), np.min_scalar_type(len(vectors)), len(key_rows))
    values = np.clip(np.round(vectors * UNIT), -127, 127).astype(np.int8)
    return {"keys": keys, "rows": rows[first], "vectors": values}


def rows_of(table: Mapping[str, Any], hashes: np.ndarray) -> np.ndarray:
    """The row of each string hash, or -1."""
    keys = hashes.astype(np.uint32)
    places = np.minimum(table["keys"].searchsorted(keys), len(table["keys"]) - 1)
    return np.where(table["keys"][places] == keys, table["rows"][places].astype(np.int64), -1)
