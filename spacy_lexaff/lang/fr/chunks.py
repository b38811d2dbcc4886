"""`noun_chunks`: spaCy's French ones, and those under the labels that its rule does not know."""

from collections.abc import Iterator

from spacy.lang.fr.syntax_iterators import noun_chunks as spacy_chunks
from spacy.tokens import Doc, Span, Token

from ..chunks import outermost

NOUNS = ("NOUN", "PROPN", "PRON")
# The arguments of causatives and of light verbs, and nouns apart from their clause.
LABELS = ("nsubj:caus", "nsubj:outer", "obj:agent", "obj:lvc", "dislocated", "vocative")
FOLLOWING = ("amod", "flat", "flat:name", "flat:foreign", "fixed", "compound")


def _heads_a_chunk(token: Token) -> bool:
    first = token
    while first.dep_ == "conj" and first.head.i < first.i:
        first = first.head
    return token.pos_ in NOUNS and first.dep_ in LABELS


def _extent(token: Token) -> range:
    start, end = token.left_edge.i, token.i + 1
    while start < token.i and token.doc[start].pos_ in ("ADP", "CCONJ", "PUNCT"):
        start += 1
    for child in token.rights:
        if child.dep_ not in FOLLOWING:
            break
        end = child.right_edge.i + 1
    return range(start, end)


def noun_chunks(tokens: Doc | Span) -> Iterator[tuple[int, int, int]]:
    chunks = [(start, end) for start, end, _ in spacy_chunks(tokens)]
    covered = {i for start, end in chunks for i in range(start, end)}
    for extent in map(_extent, filter(_heads_a_chunk, tokens)):
        if covered.isdisjoint(extent):
            chunks.append((extent.start, extent.stop))
            covered.update(extent)
    return outermost(tokens.doc, chunks)
