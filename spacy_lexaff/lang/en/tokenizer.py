"""English tokens as in UD English EWT, the same for straight and curly apostrophes."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain

from spacy.attrs import LOWER, NORM
from spacy.language import Language
from spacy.strings import hash_string
from spacy.tokenizer import Tokenizer
from spacy.tokens import Doc

from ...models._token_table import find_values
from ...morphology.spelling import EMOTICON
from ...util.control_characters import CONTROL, ESCAPE
from .. import addresses
from ..attributes import set_common_attributes
from ..tokenizing import APOSTROPHE, MARKS, PICTURES, JoiningTokenizer, Recut, recut
from . import words
from .chunks import noun_chunks

LETTER = rf"[^\W_]|[{MARKS}\u00ad]"
END = rf"(?![^\W_]|[{MARKS}])"
CLITIC = rf"(?:n{APOSTROPHE}t|{APOSTROPHE}(?:s|m|d|re|ve|ll)){END}"
PART = rf"(?:(?!{CLITIC})(?:{LETTER}))+"


def _either(choices: Iterable[str]) -> str:
    return "|".join(sorted(map(re.escape, choices), key=len, reverse=True))


def _stop_after(choices: Iterable[str]) -> str:
    """Match the full stop after one of these words. A search for the stop is far quicker."""
    starts = (rf"\b{word}" if word[0].isalpha() else word for word in choices)
    return r"\.(?:" + "|".join(rf"(?<={start}\.)" for start in starts) + ")"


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
    rf"\d+(?:[.,/:]\d+)+|(?<![\w.])\.\d+|\d+(?=(?-i:{_either(words.UNITS)}){END}|[ap]\.m\b)",
    rf"(?<![^\W\d])[ap]\.m{END}",
    rf"(?:(?:{_either(words.PREFIXES)})-(?=[^\W\d_]))?{PART}"
    rf"(?:(?!{CLITIC})(?:{APOSTROPHE}|_+){PART})*",
    r"[.!?]+|-{2,}|\*+|={2,}|_{2,}|\++|~+|<{2,}|>{2,}|\${2,}",
    PICTURES,
    rf"\S[{MARKS}\ufe0f\u20e3]*",
]
TOKEN = re.compile("(?i)" + "|".join(ALTERNATIVES))
NUMBERED = re.compile(rf"{_stop_after(words.BEFORE_NUMBERS)}(?= ?\d)")
INITIAL = re.compile(r"\.(?<=(?<![\w.&/-])[A-Z]\.)(?= ([A-Z]\w*))")
FINAL_STOP = re.compile(r"\.(?<=[^\W\d]\.)(?=[\"”’)]*[ \t]*(?:\Z|\r?\n\s*\n))")
STATE = re.compile(
    rf"{_stop_after([*(f', {state}' for state in words.STATES), 'Calif', 'Fla'])}(?!\.)"
)
# These keep their full stop even at the end: "a.m.", "J.K." and "Calif.".
WHOLE = re.compile(rf"(?:[A-Za-z]\.){{2,}}|(?:{_either(words.STATES)})\.")
DROPPED = re.compile(r"in['’](?!\w)")  # as in "nothin'"
OPEN_QUOTE = re.compile(r"(?<!\w)['‘]\w[^'‘’]*\w$")
QUOTE_REACH = 200  # characters
SECOND_HALVES = {
    hash_string(pair.partition("|")[2].replace("'", apostrophe))
    for pair in words.PAIR_NORMS
    for apostrophe in "'’"
}


def _set_pair_norms(doc: Doc) -> None:
    """Spell out both halves of a contraction such as "won't"."""
    for i in find_values(doc.to_array(LOWER), SECOND_HALVES):
        first, second = doc[max(i - 1, 0)], doc[i]
        pair = f"{first.lower_}{first.whitespace_}|{second.lower_}".replace("’", "'")
        if pair in words.PAIR_NORMS:
            first.norm_, second.norm_ = words.PAIR_NORMS[pair]


class EnglishTokenizer(JoiningTokenizer):
    """Cuts by TOKEN. A stop joins an initial, a state or "No. 5", and parts from a last word."""

    def joins(self, text: str) -> Iterator[tuple[int, int]]:
        for match in chain(NUMBERED.finditer(text), STATE.finditer(text)):
            yield match.start() - 1, match.end()
        for match in INITIAL.finditer(text):
            letter, following = match.start() - 1, match[1]
            before = text[max(letter - 12, 0) : letter].lower().split()[-1:]
            is_name = following.lower() not in words.OPENING and following != "I"
            if (is_name or following == "A") and words.LETTERED.isdisjoint(before):
                yield letter, match.end()
        for match in DROPPED.finditer(text):
            start = match.start()
            is_word = text[max(start - 2, 0) : start].isalpha()
            if is_word and not OPEN_QUOTE.search(text, max(start - QUOTE_REACH, 0), start + 2):
                yield match.span()

    def __call__(self, text: str) -> Doc:
        doc = super().__call__(text)
        ends = (
            doc.char_span(*m.span(), alignment_mode="expand") for m in FINAL_STOP.finditer(text)
        )
        cuts = [
            Recut(token.i, token.i + 1, [token.text[:-1], "."])
            for token in (span[0] for span in ends if span)
            if len(token) > 1 and token.text.endswith(".") and not WHOLE.fullmatch(token.text)
        ]
        doc = recut(doc, cuts)
        _set_pair_norms(doc)
        return doc


def _norm(usual: Callable[[str], str], text: str) -> str:
    if text.isalpha():
        return usual(text)
    plain = text.lower().replace("’", "'")
    return plain[:-1] + "g" if plain.endswith("in'") else words.NORMS.get(plain) or usual(text)


def english_tokenizer() -> Callable[[Language], Tokenizer]:
    return _create


def _create(nlp: Language) -> Tokenizer:
    getters = nlp.vocab.lex_attr_getters
    if getattr(getters[NORM], "func", None) is not _norm:
        getters[NORM] = partial(_norm, getters[NORM])
    set_common_attributes(nlp.vocab)
    nlp.vocab.get_noun_chunks = noun_chunks
    return EnglishTokenizer(nlp.vocab, rules={}, infix_finditer=TOKEN.finditer)
