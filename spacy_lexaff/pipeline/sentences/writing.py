"""Giving a Doc's sentences the best trees of their Forests."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from spacy.tokens import Doc

from ...trees.forest import Forest
from ...trees.lifting import ROOT
from ...util.caching import Memo
from ._rows import put_tree, store_state, tree_sum
from .keys import COLUMNS
from .lookup import ParsedSentence, drop_parse
from .state import SentenceState

SPACE_LABEL = "dep"
LONG_DOC = 16_000  # tokens; past this, the charts of all the sentences are not held at once


def new_sentence(start: int, end: int, words: np.ndarray, forest: Forest) -> ParsedSentence:
    """A sentence for `replace_parse`."""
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
            table[:, 0], table[:, 1] = 0, ids[ROOT]  # for whitespace outside them
        for start, end, _, state in sentences:
            store_state(doc, table[start:end], state)
        _write(doc, sentences, table, ids)


def write_trees(doc: Doc, sentences: Iterable[ParsedSentence]) -> None:
    """Bring the Doc's tree up to date with these sentences' Forests."""
    _write(doc, sentences, doc.to_array(COLUMNS), Memo(doc.vocab.strings.add))
