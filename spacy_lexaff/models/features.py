"""What the encoder knows of a word from its spelling alone."""

import re
import struct

import numpy as np
from spacy.strings import StringStore, hash_string

from ..morphology._letters import shape
from ..morphology.spelling import clean, is_picture, normalize, respelt, unaccented
from ..util._cache import RowCache

N_FEATURES = 7  # the word, a prefix, four suffixes, the shape
N_SPELLINGS = 2  # keys for static tables, in order of preference
PICTURE = "☺"  # stands for every emoji and emoticon
_RECORD = struct.Struct(f"={N_FEATURES + N_SPELLINGS}Q")
_DIGITS = str.maketrans("123456789", "000000000")
CLITIC_HYPHEN = re.compile(r"^-([a-z]-)?")  # with any letter that links it to its host
_cache = RowCache()


def table_spelling(text: str) -> str:
    return normalize(text).replace("œ", "oe")


def _describe(text: str, guessed: bool = False) -> bytes:
    text = table_spelling(text)
    lower = word = bare = text.lower()
    if not text.isalpha():
        word, bare = lower.translate(_DIGITS), CLITIC_HYPHEN.sub("", lower) or lower
    first, second = (bare, text) if text.isupper() and len(text) > 1 else (text, bare)
    ends = "1" + word[-1:], "2" + word[-2:], "3" + word[-3:], "4" + word[-4:]
    features = (
        "w" + word,
        "p" + word[:2],
        *ends,
        ("g" if guessed else "s") + shape(text),
        first,
        second,
    )
    return _RECORD.pack(*map(hash_string, features))


def _describe_norm(text: str, norm: str) -> bytes:
    """Describe the word that the norm spells. Its shape tells if accents had to be guessed."""
    if is_picture(text):
        return _describe(PICTURE)
    if norm == text:
        return _describe(clean(text))
    word, text = respelt(text, norm), clean(text)
    return _describe(word, word[1:] != text[1:] == unaccented(word[1:]) and not text.isupper())


def word_features(spellings: np.ndarray, strings: StringStore, norms: bool) -> np.ndarray:
    """Hashes (words, N_FEATURES + N_SPELLINGS) for rows of ORTH and NORM."""
    if norms:
        records = _cache.values(spellings, lambda a, b: _describe_norm(strings[a], strings[b]))
    else:
        records = _cache.values(spellings, lambda orth: _describe(strings[orth]), last=0)
    return np.frombuffer(b"".join(records), np.uint64).reshape(-1, N_FEATURES + N_SPELLINGS)
