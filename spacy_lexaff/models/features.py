"""What the encoder knows of a word from its spelling alone."""

import re
import struct

import numpy as np
from spacy.lang.lex_attrs import word_shape
from spacy.strings import StringStore, hash_string

from ..lexicon._index import Index
from ..lexicon.spelling import normalize

N_FEATURES = 7  # the word, a prefix, four suffixes, the shape
N_SPELLINGS = 2  # keys for static tables, in order of preference
CACHE_SIZE = 100_000
_RECORD = struct.Struct(f"={N_FEATURES + N_SPELLINGS}Q")
_DIGITS = str.maketrans("123456789", "000000000")
CLITIC_HYPHEN = re.compile(r"^-([a-z]-)?")  # with any letter that links it to its host
_cache: dict[int, bytes] = {}


def table_spelling(text: str) -> str:
    return normalize(text).replace("œ", "oe")


def _describe(text: str) -> bytes:
    text = table_spelling(text)
    lower = text.lower()
    word = lower.translate(_DIGITS)
    features = [f"w{word}", f"p{word[:2]}", *(f"{size}{word[-size:]}" for size in range(1, 5))]
    bare = CLITIC_HYPHEN.sub("", lower) or lower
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


class Finder:
    """Looks keys up in arrays, and keeps an index for each for as long as it stays the same."""

    def __init__(self) -> None:
        self.indexes: dict[int, Index] = {}

    def __reduce__(self) -> tuple:
        return Finder, ()

    def find(
        self, number: int, keys: np.ndarray, rows: np.ndarray, wanted: np.ndarray
    ) -> np.ndarray:
        """The entry of `rows` beside each wanted key, or -1. `number` tells the arrays apart."""
        if number not in self.indexes or self.indexes[number].source is not keys:
            self.indexes[number] = Index(keys)
        places = self.indexes[number].places(wanted)
        return np.where(places < 0, places, rows[places].astype(np.int32)) if len(keys) else places
