"""Giving a Doc's sentences the best trees of their Forests."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

import numpy as np
from spacy.tokens import Doc

from ..models.batch import columns_of
from ..models.token_table import TokenTable
from ..trees.forest import Forest
from ..trees.lifting import ROOT, depth
from ..util.caching import Memo
from ._rows import put_tree, store_state, tree_sum
from .keys import COLUMNS, SENTENCES, TREE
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


def _put_best(sentence: ParsedSentence, rows: np.ndarray, ids: Memo) -> None:
    tree = sentence.forest.best
    put_tree(rows, tree.heads, tree.labels, ids, SPACE_LABEL)
    sentence.state.tree = tree_sum(rows)


def replace_parse(table: TokenTable, found: Sequence[Sequence[ParsedSentence]]) -> None:
    """Replace each Doc's earlier parse, if any, with its sentences."""
    if not table.docs:
        return
    ids = Memo(table.docs[0].vocab.strings.add)
    # Whitespace outside the sentences keeps these arcs.
    table.put(TREE, np.full((table.size, len(TREE)), (0, ids[ROOT]), np.uint64))
    rows = table.rows(COLUMNS)
    for doc, offset, sentences in zip(table.docs, table.offsets, found):
        if doc.user_data:
            drop_parse(doc)
        others = list(doc.user_data)
        for sentence in sentences:
            own = rows[offset + sentence.start : offset + sentence.end]
            store_state(doc, own, sentence.state)
            _put_best(sentence, own, ids)
        # The states go first, or `any_state` would pass over all other keys for each token.
        for key in others:
            doc.user_data[key] = doc.user_data.pop(key)
    table.put(TREE, rows)
    table.keep(SENTENCES, found)


def drop_forests(table: TokenTable, states: Iterable[SentenceState]) -> None:
    """Leave these sentences of the table their trees alone."""
    for state in states:
        state.set_forest(None)
    table.keep(SENTENCES, None)


def put_best_tree(table: TokenTable, owner: int, sentence: ParsedSentence) -> None:
    """Bring the table up to date with the Forest of a sentence in the Doc of this number."""
    start, end = table.offsets[owner] + sentence.start, table.offsets[owner] + sentence.end
    rows = table.rows(COLUMNS, start, end)
    _put_best(sentence, rows, Memo(table.docs[owner].vocab.strings.add))
    table.put(TREE, rows, start)


def write_trees(doc: Doc, sentences: Iterable[ParsedSentence]) -> None:
    """Bring the Doc's tree up to date with these sentences' Forests."""
    table = TokenTable([doc])
    for sentence in sentences:
        put_best_tree(table, 0, sentence)
    table.write(0)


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
