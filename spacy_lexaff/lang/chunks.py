"""`noun_chunks` on UD trees, for languages whose adjectives may follow the noun."""

from collections.abc import Iterable, Iterator
from itertools import takewhile

from spacy.errors import Errors
from spacy.tokens import Doc, Span, Token

NOUNS = "NOUN", "PROPN", "PRON"
BEFORE, AFTER = ("det", "amod", "nummod"), ("amod", "flat", "compound")
NO_PHRASES = "fixed", "expl", "mark", "case", "advmod", *BEFORE


def _relation(token: Token) -> str:
    return token.dep_.partition(":")[0]


def _start(noun: Token) -> int:
    """A chunk leaves out an article that is only the end of a contraction."""
    lefts = [token for token in noun.lefts if not (token.is_bracket or token.is_quote)]
    modifiers = takewhile(lambda token: _relation(token) in BEFORE, reversed(lefts))
    start = min([noun.i, *(token.left_edge.i for token in modifiers)])
    before = noun.doc[start - 1]
    return start + (0 < start < noun.i and before.is_alpha and not before.whitespace_)


def _end(word: Token) -> int:
    """Find where the adjectives and the rest of a name end, short of their own complements."""
    end = word.i + 1
    for token in word.rights:
        is_joined = _relation(token) in AFTER or token.dep_ == "conj" and word.dep_ == "amod"
        if token.left_edge.i != end or not is_joined:
            break
        end = _end(token)
    return end


def _without_lone_brackets(doc: Doc, start: int, end: int) -> tuple[int, int]:
    """Leave out a bracket at either end whose other half lies outside."""
    if sum(token.is_bracket for token in doc[start:end]) % 2 == 0 or start + 1 == end:
        return start, end
    if doc[start].is_bracket:
        return start + 1, end
    return start, end - doc[end - 1].is_bracket


def outermost(doc: Doc, phrases: Iterable[tuple[int, int]]) -> Iterator[tuple[int, int, int]]:
    """Make chunks of some starts and ends. A phrase inside another gives way to that.

    So the noun in the brackets of "the power supply (PSU) fan" cuts no chunk in two.
    """
    covered, label = 0, doc.vocab.strings.add("NP")
    for start, end in sorted(phrases, key=lambda phrase: (phrase[0], -phrase[1])):
        start = max(start, covered)
        if start < end:
            yield (*_without_lone_brackets(doc, start, end), label)
            covered = end


def noun_chunks(tokens: Doc | Span) -> Iterator[tuple[int, int, int]]:
    """Give each noun with its determiners, numbers and adjectives, and the rest of a name."""
    if not tokens.doc.has_annotation("DEP"):
        raise ValueError(Errors.E029)
    nouns = (t for t in tokens if t.pos_ in NOUNS and _relation(t) not in NO_PHRASES)
    yield from outermost(tokens.doc, ((_start(noun), _end(noun)) for noun in nouns))
