"""English tokens as in UD English EWT, the same for straight and curly apostrophes."""

import re
from collections.abc import Callable, Iterable, Iterator

from spacy.language import Language
from spacy.tokenizer import Tokenizer
from spacy.tokens import Doc

from ...morphology.spelling import EMOTICON
from ...util.control_characters import CONTROL, ESCAPE
from .. import addresses
from ..attributes import set_common_attributes
from ..tokenizing import APOSTROPHE, MARKS, PICTURES, JoiningTokenizer
from . import words
from .chunks import noun_chunks

LETTER = rf"[^\W_]|[{MARKS}\u00ad]"
END = rf"(?![^\W_]|[{MARKS}])"
CLITIC = rf"(?:n{APOSTROPHE}t|{APOSTROPHE}(?:s|m|d|re|ve|ll)){END}"
PART = rf"(?:(?!{CLITIC})(?:{LETTER}))+"


def _either(choices: Iterable[str]) -> str:
    return "|".join(sorted(map(re.escape, choices), key=len, reverse=True))


def _first_halves(pairs: Iterable[str]) -> str:
    halves = (pair.split("|") for pair in pairs)
    return "|".join(f"{first}(?={second}{END})" for first, second in halves)


ALTERNATIVES = [
    rf"(?-i:{ESCAPE})|{CONTROL}",
    addresses.ANY_ADDRESS,
    addresses.HANDLE,
    rf"(?:(?<![\w(])|(?<=[^\W\d])(?=[:;^])){EMOTICON}(?=[.,!?…]*$)",
    rf"(?<=[\w{MARKS}.]){CLITIC}|^{CLITIC}|(?<!\w){APOSTROPHE}(?:\d0s?|em|til|cause){END}",
    rf"(?<!\w)(?:{_first_halves(words.FUSED + words.UNMARKED)}|y{APOSTROPHE}(?=all))",
    rf"(?-i:(?:{_either(words.ABBREVIATIONS)})\.(?!\.)|(?:[A-Za-z]\.){{2,}}|[A-Z]\.[A-Z]{END})",
    rf"(?:w/o|b/c|n/a|and/or){END}|w/|(?-i:[A-Z]{{1,3}}&[A-Z]{{1,2}}{END}|[A-Z]{{1,2}}\$|C\+\+|C#)",
    r"\d{3}[-./]\d{3}[-.]\d{4}|\d{3}-\d{4}(?!\d)|\d{4}-\d\d-\d\d|\d{1,2}-\d{1,2}-\d{2,4}",
    rf"\d+(?:[.,/:]\d+)+|(?<![\w.])\.\d+|\d+(?=(?-i:{_either(words.UNITS)}){END})",
    rf"(?:(?:{_either(words.PREFIXES)})-(?=[^\W\d_]))?{PART}"
    rf"(?:(?!{CLITIC})(?:{APOSTROPHE}|_+){PART})*",
    r"[.!?]+|-{2,}|\*+|={2,}|_{2,}|\++|~+|<{2,}|>{2,}|\${2,}",
    PICTURES,
    rf"\S[{MARKS}\ufe0f\u20e3]*",
]
TOKEN = re.compile("(?i)" + "|".join(ALTERNATIVES))
NUMBERED = re.compile(rf"\b(?:{_either(words.BEFORE_NUMBERS)})\.(?= ?\d)")
INITIAL = re.compile(r"(?<![\w.&/-])[A-Z]\.(?= ([A-Z]\w*))")
FINAL_STOP = re.compile(r"\.(?<=[^\W\d]\.)(?=[\"”’)]*[ \t]*(?:\Z|\r?\n\s*\n))")


class EnglishTokenizer(JoiningTokenizer):
    """Cuts by TOKEN. A full stop joins an initial or "No. 5", and parts from a last word."""

    def joins(self, text: str) -> Iterator[tuple[int, int]]:
        yield from (match.span() for match in NUMBERED.finditer(text))
        for match in INITIAL.finditer(text):
            if match[1].lower() not in words.OPENING and match[1] != "I" or match[1] == "A":
                yield match.span()

    def __call__(self, text: str) -> Doc:
        doc = super().__call__(text)
        ends = (
            doc.char_span(*m.span(), alignment_mode="expand") for m in FINAL_STOP.finditer(text)
        )
        if tokens := [span[0] for span in ends if span and len(span[0]) > 1]:
            with doc.retokenize() as retokenizer:
                for token in tokens:
                    if token.text.endswith("."):
                        retokenizer.split(token, [token.text[:-1], "."], [(token, 0), (token, 1)])
        return doc


def english_tokenizer() -> Callable[[Language], Tokenizer]:
    return _create


def _create(nlp: Language) -> Tokenizer:
    set_common_attributes(nlp.vocab)
    nlp.vocab.get_noun_chunks = noun_chunks
    return EnglishTokenizer(nlp.vocab, rules={}, infix_finditer=TOKEN.finditer)
