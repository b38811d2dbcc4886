"""`like_url`, `is_space` and `is_punct` for our tokens, in any language."""

import re
from collections.abc import Callable
from functools import partial
from operator import itemgetter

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
    PREFIX,
    SHAPE,
    SUFFIX,
)
from spacy.vocab import Vocab

from ..morphology._letters import UnlessLetters, shape
from ..morphology.spelling import is_picture
from ..util.control_characters import CONTROL, ESCAPE
from .addresses import like_url

# No word of letters alone has these.
SYMBOL_FLAGS = [IS_CURRENCY, IS_BRACKET, IS_QUOTE, IS_LEFT_PUNCT, IS_RIGHT_PUNCT, IS_PUNCT]
SYMBOL_FLAGS += [LIKE_EMAIL, LIKE_URL]
QUICK = {
    IS_ALPHA: str.isalpha,
    IS_DIGIT: str.isdigit,
    IS_ASCII: str.isascii,
    IS_LOWER: str.islower,
    IS_UPPER: str.isupper,
    IS_TITLE: str.istitle,
    IS_SPACE: str.isspace,
    LOWER: str.lower,
    SHAPE: shape,
    PREFIX: itemgetter(0),
    SUFFIX: itemgetter(slice(-3, None)),
}
SPACE = re.compile(rf"(?:\s|{ESCAPE}|{CONTROL})+")


def is_punct(default: Callable[[str], bool], text: str) -> bool:
    return default(text) and not is_picture(text)


def is_space(text: str) -> bool:
    return bool(SPACE.fullmatch(text))


def set_quick_attributes(vocab: Vocab) -> None:
    """Give spaCy's own values sooner: a word's first sight is much of the tokenizer's time."""
    getters = vocab.lex_attr_getters
    if getters.get(SHAPE) is not shape:
        getters.update(QUICK)
        for flag in SYMBOL_FLAGS:
            getters[flag] = UnlessLetters(getters[flag])


def set_common_attributes(vocab: Vocab) -> None:
    """Give the vocabulary our own `like_url`, `is_space` and `is_punct`."""
    set_quick_attributes(vocab)
    getters = vocab.lex_attr_getters
    if getters.get(LIKE_URL) is not like_url:
        vocab.add_flag(like_url, LIKE_URL)
        vocab.add_flag(UnlessLetters(is_space), IS_SPACE)
        vocab.add_flag(UnlessLetters(partial(is_punct, getters[IS_PUNCT])), IS_PUNCT)
