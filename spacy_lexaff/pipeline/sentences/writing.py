"""Giving a Doc's sentences the best trees of their Forests."""

from collections.abc import Iterable, Sequence
from operator import sub
from typing import Any

import numpy as np
from spacy.tokens import Doc

from ...trees.forest import Forest
from ...trees.lifting import ROOT
from .finding import Sentence, forget
from .keys import COLUMNS, file_under, tree_sum
from .state import State

SPACE_LABEL = "dep"
LONG_DOC = 10_000  # tokens; past this, the charts of all the sentences are not held at once


def new_sentence(start: int, end: int, words: np.ndarray, forest: Forest) -> Sentence:
    """A sentence for `begin`."""
    return Sentence(start, end, words, State(end - start, 0, forest=forest))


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


def _write(doc: Doc, sentences: Iterable[Sentence], table: np.ndarray) -> None:
    add = doc.vocab.strings.add
    for sentence in sentences:
        first, end, words, state = sentence
        tree, rows = sentence.forest.best, table[first:end]
        ids = {label: add(label) for label in set(tree.labels)}
        if len(words) == end - first:
            rows.view(np.int64)[:, 0] = list(map(sub, tree.heads, range(len(words))))
            rows[:, 1] = [ids[label] for label in tree.labels]
        else:
            rows[:, 0] = token_heads(first, end, words, tree.heads) - np.arange(first, end)
            rows[:, 1] = add(SPACE_LABEL)
            table[words, 1] = np.array([ids[label] for label in tree.labels], np.uint64)
        state.tree = tree_sum(rows)
    doc.from_array(COLUMNS[:2], table[:, :2])


def begin(doc: Doc, sentences: Sequence[Sentence]) -> None:
    """Replace any earlier parse with these sentences."""
    forget(doc)
    table = doc.to_array(COLUMNS)
    table[:, 0], table[:, 1] = 0, doc.vocab.strings.add(ROOT)  # for whitespace outside them
    for start, end, _, state in sentences:
        file_under(doc, table[start:end], state)
    _write(doc, sentences, table)


def write(doc: Doc, sentences: Iterable[Sentence]) -> None:
    """Bring the Doc's tree up to date with these sentences' Forests."""
    _write(doc, sentences, doc.to_array(COLUMNS))
