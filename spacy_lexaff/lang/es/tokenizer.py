"""spaCy's Spanish tokenizer, with more abbreviations, and whole hashtags and handles."""

import re
from collections.abc import Callable

from spacy.attrs import ORTH
from spacy.language import Language
from spacy.tokenizer import Tokenizer

from ..tokenizing import create_quick_tokenizer
from .words import ABBREVIATIONS, DOUBLED

HANDLE = re.compile(r"[#@][^\W\d]\w+$")


def _create(nlp: Language) -> Tokenizer:
    tokenizer = create_quick_tokenizer(nlp)
    cased = [spelling for word in ABBREVIATIONS for spelling in (word, word.title())]
    whole = sorted([*cased, *map(str.upper, DOUBLED)])
    tokenizer.rules = tokenizer.rules | {word: [{ORTH: word}] for word in whole}
    tokenizer.token_match = HANDLE.match
    return tokenizer


def spanish_tokenizer() -> Callable[[Language], Tokenizer]:
    return _create
