"""`like_url`, `is_space` and `is_punct` for our tokens, in any language."""

import re
from collections.abc import Callable
from functools import partial

from spacy.attrs import (
    IS_ALPHA,
    IS_ASCII,
    IS_BRACKET,
    IS_CURRENCY,
    IS_DIGIT,
    IS_LEFT_PUNCT,
    IS_LOWER,
    IS_PUNCT,
    IS_QUOTE,
    IS_RIGHT_PUNCT,
    IS_SPACE,
    IS_TITLE,
    IS_UPPER,
    LIKE_EMAIL,
    LIKE_URL,
    LOWER,
    SHAPE,
)
from spacy.vocab import Vocab

from ..morphology._letters import UnlessLetters, shape
from ..morphology.spelling import is_picture
from ..util.control_characters import CONTROL, ESCAPE
from .addresses import like_url

SYMBOL_FLAGS = IS_CURRENCY, LIKE_EMAIL, IS_BRACKET, IS_QUOTE, IS_LEFT_PUNCT, IS_RIGHT_PUNCT
SPACE = re.compile(rf"(?:\s|{ESCAPE}|{CONTROL})+")


def is_punct(default: Callable[[str], bool], text: str) -> bool:
    return default(text) and not is_picture(text)


def is_space(text: str) -> bool:
    return bool(SPACE.fullmatch(text))


def set_common_attributes(vocab: Vocab) -> None:
    getters = vocab.lex_attr_getters
    if getters.get(LIKE_URL) is not like_url:
        vocab.add_flag(like_url, LIKE_URL)
        vocab.add_flag(UnlessLetters(is_space), IS_SPACE)
        vocab.add_flag(UnlessLetters(partial(is_punct, getters[IS_PUNCT])), IS_PUNCT)
        # The same values, sooner: a word's first sight is much of the tokenizer's time.
        getters[IS_ALPHA], getters[IS_DIGIT], getters[IS_ASCII] = (
            str.isalpha,
            str.isdigit,
            str.isascii,
        )
        getters[IS_LOWER], getters[IS_UPPER], getters[IS_TITLE] = (
            str.islower,
            str.isupper,
            str.istitle,
        )
        getters[LOWER], getters[SHAPE] = str.lower, shape
        for flag in SYMBOL_FLAGS:
            getters[flag] = UnlessLetters(getters[flag])
