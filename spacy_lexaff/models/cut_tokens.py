"""The words of the written tokens that a tokenizer has cut, as a Doc records them."""

from collections.abc import Iterator, Sequence
from math import inf

from spacy.tokens import Doc, Span

from ..util import storage

PREFIX = "._.", "lexaff_multiword"  # a span extension's key, which spaCy moves with the text
VERSION = 1


def multiwords(tokens: Doc | Span) -> Iterator[tuple[Span, list[str]]]:
    """Each token that was cut and still is, with its words."""
    doc = tokens.doc
    first, last = (tokens.start_char, tokens.end_char) if isinstance(tokens, Span) else (0, inf)
    for key, value in doc.user_data.items():
        if isinstance(key, tuple) and key[:2] == PREFIX and first <= key[2] <= key[3] <= last:
            version, token, *words = value
            storage.check_version(version, VERSION, "This Doc's multiword token")
            span = doc.char_span(*key[2:])
            if span is not None and len(span) == len(words) and span.text == token:
                yield span, words


def cut_words(docs: Sequence[Doc], offsets: Sequence[int]) -> Iterator[tuple[slice, list[int]]]:
    """Yield each cut token's place among the Docs' tokens, end to end, with its words' hashes."""
    for doc, first in zip(docs, offsets):
        for span, words in multiwords(doc):
            yield slice(first + span.start, first + span.end), [*map(doc.vocab.strings.add, words)]
