"""Giving a Doc's sentences the best trees of their Forests."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

import numpy as np
from spacy.tokens import Doc

from ..models.layout import columns_of
from ..trees.forest import Forest
from ..trees.lifting import ROOT, depth
from ..util.caching import Memo
from ._rows import put_tree, store_state, tree_sum
from .keys import COLUMNS, DEP_COLUMN, HEAD_COLUMN
from .lookup import ParsedSentence, drop_parse
from .state import SentenceState

SPACE_LABEL = "dep"
SHORT_DOC, MAX_SINGLE_CHANGES = 500, 8  # tokens
LONG_DOC = 16_000  # tokens; past this, the charts of all the sentences are not held at once


def new_sentence(start: int, end: int, words: np.ndarray, forest: Forest) -> ParsedSentence:
    """Make a sentence for `replace_parse`."""
    return ParsedSentence(start, end, words, SentenceState(end - start, 0, forest=forest))


def token_heads(start: int, end: int, words: np.ndarray, heads: Any) -> np.ndarray:
    """Doc indices of the heads of tokens start to end, for one tree or rows of trees.

    Whitespace hangs from the word before it, or from the first word.
    """
    heads = words[np.asarray(heads)]
    if len(words) == end - start:
        return heads
    nearest = words[np.maximum(np.searchsorted(words, np.arange(start, end)) - 1, 0)]
    padded = np.tile(nearest, (*heads.shape[:-1], 1))
    padded[..., words - start] = heads
    return padded


def _write(doc: Doc, sentences: Iterable[ParsedSentence], table: np.ndarray, ids: Memo) -> None:
    for sentence in sentences:
        tree, rows = sentence.forest.best, table[sentence.start : sentence.end]
        put_tree(rows, tree.heads, tree.labels, ids, SPACE_LABEL)
        sentence.state.tree = tree_sum(rows)
    doc.from_array(COLUMNS[:2], table[:, :2])


def replace_parse(docs: Sequence[Doc], found: Iterable[Sequence[ParsedSentence]]) -> None:
    """Replace each Doc's earlier parse, if any, with its sentences."""
    ids = Memo(lambda label: docs[0].vocab.strings.add(label))
    for doc, sentences in zip(docs, found):
        if doc.user_data:
            drop_parse(doc)
        table = doc.to_array(COLUMNS)
        if sum([end - start for start, end, _, _ in sentences]) < len(doc):
            # for whitespace outside them
            table[:, HEAD_COLUMN], table[:, DEP_COLUMN] = 0, ids[ROOT]
        for start, end, _, state in sentences:
            store_state(doc, table[start:end], state)
        _write(doc, sentences, table, ids)


def write_trees(doc: Doc, sentences: Iterable[ParsedSentence]) -> None:
    """Bring the Doc's tree up to date with these sentences' Forests."""
    _write(doc, sentences, doc.to_array(COLUMNS), Memo(doc.vocab.strings.add))


def write_tree(doc: Doc, sentence: ParsedSentence) -> None:
    """Bring one sentence's tree up to date. In a long Doc, that spares a copy of all its tokens."""
    span, tree, words = doc[sentence.start : sentence.end], sentence.forest.best, sentence.words
    tokens = [doc[i] for i in words.tolist()]
    moved = [i for i, token in enumerate(tokens) if token.head.i != words[tree.heads[i]]]
    # spaCy passes over the whole Doc for each new head, though far sooner than it copies one.
    if len(moved) > MAX_SINGLE_CHANGES or len(doc) < SHORT_DOC:
        return write_trees(doc, [sentence])
    for i in sorted(moved, key=partial(depth, tree.heads)):  # from the top, so no cycle arises
        tokens[i].head = tokens[tree.heads[i]]
    for token, label in zip(tokens, tree.labels):
        token.dep_ = label
    sentence.state.tree = tree_sum(columns_of(span, COLUMNS))
