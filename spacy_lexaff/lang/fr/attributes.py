"""`like_num`, `like_url`, `is_stop`, `is_space`, `is_punct` and `norm_` for our tokens."""

import re
from collections.abc import Callable
from functools import partial

from spacy.attrs import IS_PUNCT, IS_SPACE, IS_STOP, LIKE_NUM, LIKE_URL, NORM
from spacy.vocab import Vocab

from ...lexicon.spelling import CONTROL, ESCAPE, clean, is_picture
from ..addresses import like_url
from .inclusive import without_endings
from .words import NUMBERS

DIGITS = re.compile(
    r"[+-]?(?:\d{1,3}(?:[ .']\d{3})+|\d+)(?:[.,]\d+)?|\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d+/\d+|[¼-¾⅐-⅞]"
    r"|\d+(?:er|ère|re|nde?|i?[èe]me|e)s?"
)
ORDINAL = re.compile(r"(.+?)(?:ième)s?")
ORDINAL_STEMS = {"cinqu": "cinq", "neuv": "neuf"}
FIRST = ("premier", "premiers", "première", "premières")
SPACE = re.compile(rf"(?:\s|{ESCAPE}|{CONTROL})+")
LIAISON = re.compile(r"^-(?:t[-'])?(?=[^\W\d]+'?$)")


def like_num(text: str) -> bool:
    text = clean(text).lower()
    if DIGITS.fullmatch(text) or text in FIRST:
        return True
    *parts, last = text.replace("-et-", "-").split("-")
    if ordinal := ORDINAL.fullmatch(last):
        stem = ORDINAL_STEMS.get(ordinal[1], ordinal[1])
        last = stem if stem in NUMBERS else stem + "e"
    return all(part in NUMBERS for part in (*parts, last))


def norm(default: Callable[[str], str], text: str) -> str:
    """The clean spelling in lower case. Punctuation and symbols keep spaCy's norms."""
    if not any(map(str.isalnum, text)) or is_picture(text):
        return default(text)
    return without_endings(clean(text).lower())


def is_stop(default: Callable[[str], bool], text: str) -> bool:
    return default(text) or default(LIAISON.sub("", clean(text).lower()))


def is_punct(default: Callable[[str], bool], text: str) -> bool:
    return default(text) and not is_picture(text)


def is_space(text: str) -> bool:
    return bool(SPACE.fullmatch(text))


def set_attributes(vocab: Vocab) -> None:
    getters = vocab.lex_attr_getters
    if getters.get(LIKE_NUM) is like_num:
        return
    getters[NORM] = partial(norm, getters[NORM])
    for lexeme in vocab:
        lexeme.norm_ = getters[NORM](lexeme.text)
    flags = {LIKE_NUM: like_num, LIKE_URL: like_url, IS_SPACE: is_space}
    wrapped = {IS_STOP: is_stop, IS_PUNCT: is_punct}
    for flag, getter in (flags | {f: partial(g, getters[f]) for f, g in wrapped.items()}).items():
        vocab.add_flag(getter, flag)
