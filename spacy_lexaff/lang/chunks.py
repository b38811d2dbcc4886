"""`noun_chunks` on UD trees, for languages whose adjectives may follow the noun."""

from collections.abc import Iterator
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
    modifiers = takewhile(lambda token: _relation(token) in BEFORE, reversed([*noun.lefts]))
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


def noun_chunks(tokens: Doc | Span) -> Iterator[tuple[int, int, int]]:
    """Give each noun with its determiners, numbers and adjectives, and the rest of a name."""
    if not tokens.doc.has_annotation("DEP"):
        raise ValueError(Errors.E029)
    covered, label = 0, tokens.vocab.strings.add("NP")
    for token in tokens:
        if token.i >= covered and token.pos_ in NOUNS and _relation(token) not in NO_PHRASES:
            yield max(_start(token), covered), (covered := _end(token)), label
