"""A Doc's sentences as the WordTrees that the methods read."""

from collections.abc import Iterator

from spacy.tokens import Doc, Span

from ..treebank.sentence import Word
from .word_trees import WordTree


def tree_of(span: Span) -> WordTree:
    """A word for each token."""
    return WordTree(
        [
            Word(t.text, t.lemma_ or "_", t.pos_, "_", str(t.morph), t.head.i - span.start, t.dep_)
            for t in span
        ]
    )


def sentence_trees(doc: Doc, user: str) -> Iterator[tuple[Span, WordTree]]:
    if len(doc) and not (doc.has_annotation("DEP") and doc.has_annotation("POS")):
        raise ValueError(f"'{user}' needs tags and a tree: put it after a tagger and a parser.")
    return ((span, tree_of(span)) for span in doc.sents)
