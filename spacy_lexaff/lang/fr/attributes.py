"""`like_num`, `is_stop` and `norm_` for French tokens."""

import re
from collections.abc import Callable
from functools import partial

from spacy.attrs import IS_STOP, LIKE_NUM, NORM
from spacy.vocab import Vocab

from ...morphology.spelling import clean, is_picture
from ..attributes import set_common_attributes
from .inclusive import without_endings
from .words import NUMBERS

DIGITS = re.compile(
    r"[+-]?(?:\d{1,3}(?:[ .']\d{3})+|\d+)(?:[.,]\d+)?|\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d+/\d+|[¼-¾⅐-⅞]"
    r"|\d+(?:er|ère|re|nde?|i?[èe]me|e)s?"
)
ORDINAL = re.compile(r"(.+?)(?:ième)s?")
ORDINAL_STEMS = {"cinqu": "cinq", "neuv": "neuf"}
FIRST = ("premier", "premiers", "première", "premières")
LIAISON = re.compile(r"^-(?:t[-'])?(?=[^\W\d]+'?$)")


def like_num(text: str) -> bool:
    text = clean(text).lower()
    if text.isalpha() and "ième" not in text:
        return text in NUMBERS or text in FIRST
    if DIGITS.fullmatch(text) or text in FIRST:
        return True
    *parts, last = text.replace("-et-", "-").split("-")
    if ordinal := ORDINAL.fullmatch(last):
        stem = ORDINAL_STEMS.get(ordinal[1], ordinal[1])
        last = stem if stem in NUMBERS else stem + "e"
    return all(part in NUMBERS for part in (*parts, last))


def norm(default: Callable[[str], str], text: str) -> str:
    """The clean spelling in lower case. Punctuation and symbols keep spaCy's norms."""
    if not text.isalpha() and not any(map(str.isalnum, text)) or is_picture(text):
        return default(text)
    return without_endings(clean(text).lower())


def is_stop(default: Callable[[str], bool], text: str) -> bool:
    if text.isalpha() and text.isascii():
        return default(text)
    return default(text) or default(LIAISON.sub("", clean(text).lower()))


def set_attributes(vocab: Vocab) -> None:
    getters = vocab.lex_attr_getters
    if getters.get(LIKE_NUM) is like_num:
        return
    getters[NORM] = partial(norm, getters[NORM])
    for lexeme in vocab:
        lexeme.norm_ = getters[NORM](lexeme.text)
    vocab.add_flag(like_num, LIKE_NUM)
    vocab.add_flag(partial(is_stop, getters[IS_STOP]), IS_STOP)
    set_common_attributes(vocab)
