"""`FrenchTokenizer.v1`, which saved pipelines name. It must keep cutting text as it does."""

import re
from collections.abc import Callable

from spacy.language import Language, create_tokenizer
from spacy.tokenizer import Tokenizer
from spacy.tokens import Doc, Span

from ..tokenizing import APOSTROPHE, MARKS, JoiningTokenizer
from .clitics import (
    CLITICS,
    ELIDED,
    ELIDED_CLITIC,
    END,
    HYPHEN,
    LETTER,
    ONE_CLITIC,
    WHOLE_WORDS,
)

ABBREVIATIONS = (
    "M|MM|Mme|Mmes|Mlle|Mgr|Dr|Pr|St|Ste|etc|[Cc]f|pp?|No|Vol|chap|av|apr|env|[Ff]ig|[Ii]bid|op"
    "|Inc|Ltd|janv|juil|oct|nov|c-à-d|c-a\u0300-d"
)
PICTURE = "[\u2190-\u2bff\U0001f000-\U0001faff][\ufe0f\U0001f3fb-\U0001f3ff]*"
ALTERNATIVES = [
    r"(?:https?://|www\.)[^\s<>\"«»]*[^\s<>\"«».,;:!?)\]'’…]",
    r"[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)+",
    rf"(?:{'|'.join(WHOLE_WORDS)}){END}",
    ELIDED,
    rf"(?<=[\w{MARKS}])(?:{ELIDED_CLITIC}|{ONE_CLITIC})",
    rf"(?-i:(?:{ABBREVIATIONS})\.(?!\.)|(?:[A-Z]\.{HYPHEN}?)+(?:[A-Z]{END})?(?!\.))",
    r"n°|°[cf]\b|\+/-",
    r"\d+(?:[.,/:]\d+|-\d+)+(?:e|ème)?",
    rf"{LETTER}+(?:(?!{CLITICS}){HYPHEN}{LETTER}+|{APOSTROPHE}(?=[^\W\d]){LETTER}+"
    rf"|\((?:e|s|es)\))*",
    r"\.{2,}|-{2,}",
    rf"[\U0001f1e6-\U0001f1ff]{{2}}|{PICTURE}(?:\u200d{PICTURE})*",
    rf"\S[{MARKS}\ufe0f\u20e3]*",
]
TOKEN = re.compile("(?i)" + "|".join(ALTERNATIVES))
GAP = r"(?:[ \u00a0\u202f\u2009]+|[ ]*\r?\n[ ]*)"
SPACED_NUMBER = re.compile(rf"\d(?<![\w.,/:-]\d)\d{{0,2}}(?:{GAP}\d{{3}})+(?:,\d+)?(?!\w)")


class FrenchTokenizer(JoiningTokenizer):
    """spaCy's tokenizer cut by one expression; a number such as "10 000" is one token."""

    def to_join(self, doc: Doc, text: str) -> list[Span]:
        spans = (doc.char_span(*match.span()) for match in SPACED_NUMBER.finditer(text))
        return list(filter(None, spans))


def french_tokenizer() -> Callable[[Language], Tokenizer]:
    """Ours for French. A pipeline in another language gets spaCy's own for that language."""
    return _create


def _create(nlp: Language) -> Tokenizer:
    if nlp.lang != "fr":
        return create_tokenizer()(nlp)
    return FrenchTokenizer(nlp.vocab, rules={}, infix_finditer=TOKEN.finditer)
