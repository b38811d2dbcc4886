"""French tokens as in UD French Sequoia, the same for every way of typing a text."""

import re
import unicodedata
from collections.abc import Callable, Iterable

from spacy.language import Language, create_tokenizer
from spacy.tokenizer import Tokenizer

from ...morphology.spelling import EMOTICON
from ...util.control_characters import CONTROL, ESCAPE
from .. import addresses
from ..tokenizing import APOSTROPHE, MARKS, PICTURES, JoiningTokenizer
from .attributes import set_attributes
from .chunks import noun_chunks
from .clitics import CLITICS, ELIDED, ELIDED_CLITIC, END, HYPHEN, LETTER, ONE_CLITIC, WHOLE_WORDS
from .inclusive import INCLUSIVE
from .joins import joins
from .words import ABBREVIATIONS, DEICTIC_WHOLES, UNITS

DEICTIC = rf"{HYPHEN}(?:là|la\u0300|ci){END}(?!{HYPHEN}{LETTER})"
ALTERNATIVES = [
    r"(?-i:^[A-Za-zÀ-ÖØ-öø-ÿ]+(?=,?$))",  # most words, which need none of the rest
    rf"(?-i:{ESCAPE})|{CONTROL}",
    addresses.ANY_ADDRESS,
    addresses.HANDLE,
    rf"(?:(?<![\w(])|(?<=[^\W\d])(?=[:;^])){EMOTICON}(?=[.,!?…]*$)",
    rf"(?:{'|'.join(WHOLE_WORDS)}|(?:{DEICTIC_WHOLES}){DEICTIC}){END}",
    ELIDED,
    rf"(?<=[\w{MARKS}])(?:{DEICTIC}|{ELIDED_CLITIC}|{ONE_CLITIC})",
    rf"(?-i:(?:{ABBREVIATIONS}|{unicodedata.normalize('NFD', ABBREVIATIONS)})\.(?!\.))",
    # Several initials; `joins` decides on a single one.
    rf"(?-i:(?:[A-Z]\.{HYPHEN}?)+[A-Z](?:\.(?!\.)|{END})|[A-Z]{HYPHEN}[A-Z]\.(?!\.))",
    r"n[°º]s?|°[cf]\b|\+/-|[0-9#*]\ufe0f?\u20e3",
    rf"\d{{1,2}}(?=h(?:\d\d(?:min|mn)?)?{END})|(?<=\d)h(?=(?:\d\d(?:min|mn)?)?{END})",
    rf"\d+(?:[.,/:]\d+|-\d+(?!h{END}|h\d))+(?:e|ème)?",
    rf"\d+(?=(?-i:{UNITS}){END})|km/h{END}",
    rf"{LETTER}+(?:(?!{CLITICS}|{DEICTIC}){HYPHEN}{LETTER}+|{APOSTROPHE}(?=[^\W\d]){LETTER}+"
    rf"|{INCLUSIVE})*",
    r"\.{2,}|-{2,}",
    PICTURES,
    rf"\S[{MARKS}\ufe0f\u20e3]*",
]
TOKEN = re.compile("(?i)" + "|".join(ALTERNATIVES))


class FrenchTokenizer(JoiningTokenizer):
    """Cuts by TOKEN, then makes the `joins` that depend on other words."""

    def joins(self, text: str) -> Iterable[tuple[int, int]]:
        return joins(text)


def french_tokenizer() -> Callable[[Language], Tokenizer]:
    """Ours for French. A pipeline in another language gets spaCy's own for that language."""
    return _create


def _create(nlp: Language) -> Tokenizer:
    if nlp.lang != "fr":
        return create_tokenizer()(nlp)
    set_attributes(nlp.vocab)
    nlp.vocab.get_noun_chunks = noun_chunks
    return FrenchTokenizer(nlp.vocab, rules={}, infix_finditer=TOKEN.finditer)
