"""`noun_chunks` on UD trees. spaCy's English rule knows only the labels of its own pipelines."""

from collections.abc import Iterator

from spacy.errors import Errors
from spacy.tokens import Doc, Span, Token

from ..chunks import outermost

NOUNS = ("NOUN", "PROPN", "PRON")
BEFORE = ("det", "amod", "compound", "nummod", "nmod:poss", "nmod:desc", "det:predet", "goeswith")
DETERMINERS = ("det", "nmod:poss")
NUMBERS = ("nummod", "compound", "nmod:unmarked")
AFTER = ("flat", "flat:name", "goeswith")


def _is_month(token: Token) -> bool:
    """In a date, the month hangs from the day, which is next to it."""
    beside_number = token.head.pos_ == "NUM" and abs(token.i - token.head.i) == 1
    return beside_number and token.pos_ == "PROPN"


def _is_before(token: Token) -> bool:
    return token.dep_ in BEFORE or _is_month(token)


def _is_nominal(token: Token) -> bool:
    """Whether a token can head a chunk: a noun, a currency sign, or some numbers."""
    if token.pos_ == "NUM":
        return any(child.dep_ in DETERMINERS or _is_month(child) for child in token.children)
    return token.pos_ in NOUNS or token.is_currency or token.text == "%"


def _is_inside(token: Token) -> bool:
    """Whether the token is in the phrase of a noun above it."""
    for word in (token, *token.ancestors):
        joined = _is_before(word) if word.i < word.head.i else word.dep_ in AFTER
        if joined and _is_nominal(word.head):
            return True
    return False


def _start(noun: Token) -> int:
    return min([noun.i, *(token.left_edge.i for token in noun.lefts if _is_before(token))])


def _end(token: Token) -> int:
    """Find where a phrase ends: after the rest of its name, or the number just after its head."""
    end = token.i + 1
    for child in token.rights:
        adjacent = child.i == end or child.i == end + 1 and token.doc[end].text == ","
        is_number = child.pos_ == "NUM" and child.dep_ in NUMBERS and adjacent
        if child.dep_ in AFTER or is_number or _is_month(child):
            end = child.i + 1
    return end


def noun_chunks(tokens: Doc | Span) -> Iterator[tuple[int, int, int]]:
    """Each noun with what modifies it from the left, and the rest of a name, amount or date."""
    if not tokens.doc.has_annotation("DEP"):
        raise ValueError(Errors.E029)
    nouns = (token for token in tokens if _is_nominal(token) and not _is_inside(token))
    yield from outermost(tokens.doc, ((_start(noun), _end(noun)) for noun in nouns))
