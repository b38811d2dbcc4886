"""`noun_chunks` on UD trees. spaCy's English rule knows only the labels of its own pipelines."""

from collections.abc import Iterator

from spacy.errors import Errors
from spacy.tokens import Doc, Span, Token

NOUNS = ("NOUN", "PROPN", "PRON")
BEFORE = ("det", "amod", "compound", "nummod", "nmod:poss", "nmod:desc", "det:predet", "goeswith")
AFTER = ("flat", "flat:name", "goeswith")


def _is_inside(token: Token) -> bool:
    """Whether the token is in the phrase of a noun above it."""
    for word in (token, *token.ancestors):
        if word.head.pos_ in NOUNS and word.dep_ in (BEFORE if word.i < word.head.i else AFTER):
            return True
    return False


def noun_chunks(tokens: Doc | Span) -> Iterator[tuple[int, int, int]]:
    """Each noun with what modifies it from the left, and the rest of a name."""
    doc, covered = tokens.doc, 0
    if not doc.has_annotation("DEP"):
        raise ValueError(Errors.E029)
    for token in tokens:
        if token.pos_ in NOUNS and token.i >= covered and not _is_inside(token):
            start = min([token.i, *(t.left_edge.i for t in token.lefts if t.dep_ in BEFORE)])
            end = max([token.i, *(t.i for t in token.rights if t.dep_ in AFTER)]) + 1
            yield max(start, covered), end, doc.vocab.strings.add("NP")
            covered = end
