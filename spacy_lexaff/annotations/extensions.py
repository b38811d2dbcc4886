"""The `._.` attributes."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from itertools import chain, repeat
from typing import Any, NamedTuple

import numpy as np
from spacy.tokens import Doc, Span, Token

from ..models.batch import has_words
from ..trees.forest import check_k
from .corrections import Correction, shifted
from .keys import COLUMNS
from .lookup import ParsedSentence, has_corrections, sentence_at, sentences_with_state
from .terms import analyse, scheme_of
from .writing import SPACE_LABEL, token_heads

MEMBERS = "_members"  # after a key of `doc.spans`, for the group of its expressions' tokens
TAKEN_NAMES: set[str] = set()  # of extensions that were the user's before they could be ours


class Parse(NamedTuple):
    """A tree with a head and a label for each token of a sentence.

    Heads are Doc indices, and a root is its own head.
    """

    heads: list[int]
    deps: list[str]
    score: float
    prob: float


@contextmanager
def _sentence(doc: Doc, token: int, user: str) -> Iterator[ParsedSentence | None]:
    """The token's sentence. Any chart that is built for it meanwhile is freed afterwards."""
    found = sentence_at(doc, token, user)
    try:
        yield found
    finally:
        if found:
            found.state.release()


@contextmanager
def whole_sentence(span: Span, user: str) -> Iterator[ParsedSentence | None]:
    """Give the parsed sentence that a span is, and refuse a span that is no whole sentence."""
    with _sentence(span.doc, span.start, user) if len(span) else nullcontext() as found:
        if (found.start, found.end) != (span.start, span.end) if found else has_words(span):
            raise ValueError(f"{user} needs one whole sentence, as in `doc.sents`.")
        yield found


def best_parses(sentence: ParsedSentence, k: int) -> list[Parse]:
    """Give a sentence's k best trees, in the Doc's indices."""
    start, end, words, _ = sentence
    spaced = len(words) < end - start
    heads, labels, scores, _ = sentence.forest.kbest_columns(k, 0 if spaced else start)
    if spaced:
        padded = np.full((len(scores), end - start), SPACE_LABEL, dtype=object)
        padded[:, words - start] = labels
        labels = padded.tolist()
        heads = token_heads(start, end, words, heads).tolist()
    probs = np.exp(np.minimum(np.subtract(scores, sentence.forest.log_partition), 0)).tolist()
    return list(map(tuple.__new__, repeat(Parse), zip(heads, labels, scores, probs)))


def current_parse(span: Span) -> Parse:
    """Give the tree that a span has now, as a certain one."""
    return Parse([token.head.i for token in span], [token.dep_ for token in span], 0.0, 1.0)


def nbest(span: Span, k: int = 5) -> list[Parse]:
    """Up to k distinct parses of the sentence, best first. The first is the Doc's tree."""
    check_k(k)
    with whole_sentence(span, "nbest") as found:
        return best_parses(found, k) if found else [current_parse(span)]


def alternatives(token: Token) -> list[tuple[int, str, float]]:
    """The token's possible (head, dep, probability), likeliest first."""
    with _sentence(token.doc, token.i, "alternatives") as found:
        if not found or token.is_space:
            return [(token.head.i, token.dep_, 1.0)]
        options = found.forest.alternatives(int(found.words.searchsorted(token.i)))
    return [(int(found.words[head]), label, prob) for head, label, prob in options]


def head_prob(token: Token) -> float:
    """The probability of the token's head, whatever the label."""
    with _sentence(token.doc, token.i, "head_prob") as found:
        if not found or token.is_space:
            return 1.0
        return float(found.forest.confidence[found.words.searchsorted(token.i)])


def frame(token: Token) -> str | None:
    """A verb's frame in the Doc's current tree, in its scheme's terms; otherwise None."""
    scheme = scheme_of(token.doc)
    if scheme.category[token.pos_, token.tag_, str(token.morph)][0] not in scheme.verbs:
        return None
    indices = [word.i for word in token.subtree]
    first = min(indices)
    analysis = analyse(token.doc[first : max(indices) + 1], scheme)
    return analysis.frame(token.i - first) if analysis.has_frame(token.i - first) else None


def corrections(doc: Doc) -> list[Correction]:
    """List what the reranker and the corrector changed, in order."""
    if not has_corrections(doc):
        return []
    found = []
    for sentence in sentences_with_state(doc, doc.to_array(COLUMNS)):
        for turn, changes in enumerate(sentence.state.corrections):
            found += [(turn, shifted(fields, sentence.start)) for fields in changes]
    return [correction for _, correction in sorted(found, key=lambda pair: pair[0])]


def members(span: Span) -> list[Token]:
    """The tokens of an expression, without those in its gaps. For any other span, all of them."""
    groups = (group for key, group in span.doc.spans.items() if key.endswith(MEMBERS))
    own = (part for part in chain(*groups) if span.id and part.id == span.id)
    places = sorted({part.start for part in own if span.start <= part.start < span.end})
    return [span.doc[i] for i in places] or list(span)


def add_extension(owner: type, name: str, **definition: Any) -> None:
    """Register an extension, unless the user has one of that name."""
    if owner.has_extension(name):  # type: ignore[attr-defined]
        TAKEN_NAMES.add(name)
    else:
        owner.set_extension(name, **definition)  # type: ignore[attr-defined]


def register() -> None:
    """Add the extensions for alternatives, frames and corrections."""
    add_extension(Span, "nbest", method=nbest)
    add_extension(Token, "alternatives", getter=alternatives)
    add_extension(Token, "head_prob", getter=head_prob)
    add_extension(Token, "frame", getter=frame)
    add_extension(Token, "role", default=None)
    add_extension(Span, "members", getter=members)
    add_extension(Doc, "corrections", getter=corrections)
