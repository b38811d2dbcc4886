"""What the encoder knows of a word from its spelling alone."""

import re
import struct

import numpy as np
from spacy.strings import StringStore, hash_string

from ..lexicon._index import Index
from ..lexicon._letters import shape
from ..lexicon.spelling import clean, is_picture, normalize, respelt, unaccented

N_FEATURES = 7  # the word, a prefix, four suffixes, the shape
N_SPELLINGS = 2  # keys for static tables, in order of preference
PICTURE = "☺"  # stands for every emoji and emoticon
CACHE_SIZE = 60_000
_RECORD = struct.Struct(f"={N_FEATURES + N_SPELLINGS}Q")
_DIGITS = str.maketrans("123456789", "000000000")
CLITIC_HYPHEN = re.compile(r"^-([a-z]-)?")  # with any letter that links it to its host
_cache: dict[int, bytes] = {}


def table_spelling(text: str) -> str:
    return normalize(text).replace("œ", "oe")


def _describe(text: str, guessed: bool = False) -> bytes:
    text = table_spelling(text)
    lower = word = bare = text.lower()
    if not text.isalpha():
        word, bare = lower.translate(_DIGITS), CLITIC_HYPHEN.sub("", lower) or lower
    first, second = (bare, text) if text.isupper() and len(text) > 1 else (text, bare)
    ends = "1" + word[-1:], "2" + word[-2:], "3" + word[-3:], "4" + word[-4:]
    features = "w" + word, "p" + word[:2], *ends, "sg"[guessed] + shape(text), first, second
    return _RECORD.pack(*map(hash_string, features))


def _describe_norm(text: str, norm: str) -> bytes:
    """Describe the word that the norm spells. Its shape tells if accents had to be guessed."""
    if is_picture(text):
        return _describe(PICTURE)
    if norm == text:
        return _describe(clean(text))
    word, text = respelt(text, norm), clean(text)
    return _describe(word, word[1:] != text[1:] == unaccented(word[1:]) and not text.isupper())


def spelling_keys(orths: np.ndarray, norms: np.ndarray | None) -> np.ndarray:
    """A number for each distinct input of `word_features`."""
    return orths if norms is None else orths * np.uint64(31) + norms + np.uint64(1)


def word_features(
    orths: np.ndarray, strings: StringStore, norms: np.ndarray | None = None
) -> np.ndarray:
    """Hashes (words, N_FEATURES + N_SPELLINGS) for these spellings, read as any `norms` say."""
    if len(_cache) > CACHE_SIZE:
        _cache.clear()
    keys = spelling_keys(orths, norms).tolist()
    records: list = list(map(_cache.get, keys))
    for i in [i for i, record in enumerate(records) if record is None]:
        text = strings[orths.item(i)]
        records[i] = _cache[keys[i]] = _cache.get(keys[i]) or (
            _describe(text) if norms is None else _describe_norm(text, strings[norms.item(i)])
        )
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
