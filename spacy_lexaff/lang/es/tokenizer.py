"""spaCy's Spanish tokenizer, with more abbreviations, and whole hashtags and handles."""

import re
from collections.abc import Callable

from spacy.attrs import ORTH
from spacy.language import Language
from spacy.tokenizer import Tokenizer
from spacy.util import registry

from ..tokenizing import CACHE_SIZE
from .words import ABBREVIATIONS, DOUBLED

HANDLE = re.compile(r"[#@][^\W\d]\w+$")


def _create(nlp: Language) -> Tokenizer:
    tokenizer = registry.tokenizers.get("spacy.Tokenizer.v1")()(nlp)
    cased = [spelling for word in ABBREVIATIONS for spelling in (word, word.title())]
    whole = sorted([*cased, *map(str.upper, DOUBLED)])
    tokenizer.rules = tokenizer.rules | {word: [{ORTH: word}] for word in whole}
    tokenizer.token_match = HANDLE.match
    tokenizer.max_cache_size = CACHE_SIZE
    return tokenizer


def spanish_tokenizer() -> Callable[[Language], Tokenizer]:
    return _create
