"""Making a sentence's tags and lemmas agree with a tree that `reparse` has changed.

A Doc does not know its pipeline, so the consistency check that last ran with its vocabulary
stands in. Without one, as for a Doc loaded in another process, the tags stay as they are.
"""

from collections.abc import Iterable, Sequence

from spacy.tokens import Span, Token

from ..trees.forest import Tree
from .consistency import Consistency

TokenTags = tuple[int, str, str, str, str]  # its place in the sentence, POS, tag, features, lemma


def _tags(token: Token, sentence: Span) -> TokenTags:
    return token.i - sentence.start, token.pos_, token.tag_, str(token.morph), token.lemma_


def restore_tags(sentence: Span, former: Iterable[Sequence]) -> None:
    for place, pos, tag, features, lemma in former:
        token = sentence[place]
        token.pos_, token.tag_, token.lemma_ = pos, tag, lemma
        token.set_morph(features)


def retag(sentence: Span, words: list[int], old: Tree, new: Tree) -> tuple[TokenTags, ...]:
    """Retag the words whose arc or dependents differ, and return the tags that were replaced."""
    if (check := Consistency.for_vocab(sentence.vocab)) is None:
        return ()
    affected = set[int]()
    for dep, (before, after) in enumerate(zip(zip(*old[:2]), zip(*new[:2]))):
        if before != after:
            affected |= {dep, old.heads[dep], new.heads[dep]}
    tokens = [sentence.doc[words[word]] for word in sorted(affected)]
    former = [_tags(token, sentence) for token in tokens]
    check.follow_tree(sentence, tokens)
    return tuple(tags for tags, token in zip(former, tokens) if tags != _tags(token, sentence))
