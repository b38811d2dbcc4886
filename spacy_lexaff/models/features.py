"""What the encoder knows of a word from its spelling alone."""

import struct

import numpy as np
from spacy.lang.lex_attrs import word_shape
from spacy.strings import StringStore, hash_string

from ..lexicon.spelling import normalize

N_FEATURES = 7  # the word, a prefix, four suffixes, the shape
N_SPELLINGS = 2  # keys for static tables, in order of preference
CACHE_SIZE = 100_000
_RECORD = struct.Struct(f"={N_FEATURES + N_SPELLINGS}Q")
_DIGITS = str.maketrans("123456789", "000000000")
_cache: dict[int, bytes] = {}


def _describe(text: str) -> bytes:
    text = normalize(text).replace("œ", "oe")
    lower = text.lower()
    word = lower.translate(_DIGITS)
    features = [f"w{word}", f"p{word[:2]}", *(f"{size}{word[-size:]}" for size in range(1, 5))]
    bare = lower.removeprefix("-t-").removeprefix("-") or lower
    spellings = [bare, text] if text.isupper() and len(text) > 1 else [text, bare]
    return _RECORD.pack(*map(hash_string, [*features, f"s{word_shape(text)}", *spellings]))


def word_features(orths: np.ndarray, strings: StringStore) -> np.ndarray:
    """Hashes (words, N_FEATURES + N_SPELLINGS) for these spellings."""
    if len(_cache) > CACHE_SIZE:
        _cache.clear()
    records = [
        _cache.get(orth) or _cache.setdefault(orth, _describe(strings[orth]))
        for orth in orths.tolist()
    ]
    return np.frombuffer(b"".join(records), np.uint64).reshape(-1, N_FEATURES + N_SPELLINGS)


def find(keys: np.ndarray, rows: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    """The entry of `rows` beside each wanted key in the sorted `keys`, or -1."""
    if not len(keys):
        return np.full(wanted.shape, -1, np.int32)
    places = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
    return np.where(keys[places] == wanted, rows[places].astype(np.int32), np.int32(-1))
