"""A Doc's sentences with their States, and whether those still fit its tokens and tree."""

from functools import partial
from typing import NamedTuple

import numpy as np
from spacy.tokens import Doc, Span

from ...models.layout import columns_of, has_words
from ...trees.forest import Forest
from . import version1
from ._rows import key_of, match, spelling_sum, state_keys, tree_sum
from .following import follow
from .keys import COLUMNS, live, migrate
from .state import State

CHANGED = "the Doc's tokens or tree changed after parsing. Run the pipeline on the Doc again."


class Sentence(NamedTuple):
    """A State in its place. The Forest's word i is the Doc's token `words[i]`."""

    start: int
    end: int
    words: np.ndarray
    state: State

    @property
    def forest(self) -> Forest:
        assert self.state.forest is not None
        return self.state.forest


def forget(doc: Doc) -> None:
    """Drop any earlier parse."""
    for key in [version1.KEY, *state_keys(doc)]:
        doc.user_data.pop(key, None)


def any_state(doc: Doc) -> State | None:
    """A sentence's State, for what they all share. It may be stale."""
    migrate(doc)
    return next((live(doc, key) for key in state_keys(doc)), None)


def has_forests(doc: Doc) -> bool:
    state = any_state(doc)
    return bool(state and state.forest)


def has_corrections(doc: Doc) -> bool:
    migrate(doc)
    return any(any(live(doc, key).corrections) for key in state_keys(doc))


def _no_forests(user: str) -> ValueError:
    return ValueError(
        f"{user} needs the Doc's Forests, and it has none. Run 'lexaff_parser' before it (or "
        "'lexaff_beam' after spaCy's parser), keep `keep_forest` on, and save Docs with "
        "store_user_data=True."
    )


def _check(sentence: Sentence, rows: np.ndarray, user: str) -> None:
    if sentence.state.forest is None:
        raise _no_forests(user)
    if sentence.state.tree != tree_sum(rows) or sentence.forest.n != len(sentence.words):
        raise ValueError(
            f"The Forest of the sentence at token {sentence.start} is stale: {CHANGED}"
        )


def _matched(doc: Doc, table: np.ndarray) -> tuple[list[Sentence], int]:
    """The sentences that have a State, and the number of words outside them."""
    migrate(doc)
    found, n_keys, missing = match(table, keys := sorted(state_keys(doc)), partial(live, doc))
    if missing and keys:
        follow(doc, table)
        found, n_keys, missing = match(table, sorted(state_keys(doc)), partial(live, doc))
    if missing and len(found) < n_keys:
        raise ValueError(f"The Doc's Forests and corrections are stale: {CHANGED}")
    return list(map(Sentence._make, found)), missing


def placed(doc: Doc, table: np.ndarray) -> list[Sentence]:
    """The sentences that have a State, in order, whatever has become of their trees.

    A Doc that was cut from another also has the keys of the sentences left behind.
    """
    return _matched(doc, table)[0]


def read(doc: Doc, user: str, table: np.ndarray | None = None) -> list[Sentence]:
    """All the sentences that have words, with their Forests. `table` starts with the Doc's COLUMNS.

    `user` is named if there are no Forests.
    """
    table = doc.to_array(COLUMNS) if table is None else table
    found, missing = _matched(doc, table)
    if missing:
        raise _no_forests(user)
    for sentence in found:
        _check(sentence, table[sentence.start : sentence.end], user)
    return found


def locate(doc: Doc, token: int, user: str) -> Sentence | None:
    """The token's sentence, with its Forest; None if it is only whitespace."""
    if not has_forests(doc):
        if not has_words(doc):
            return None
        raise _no_forests(user)
    span: Span = doc[token].sent
    rows = columns_of(span, COLUMNS)
    words = (rows[:, 3] == 0).nonzero()[0] + span.start
    if not len(words):
        return None
    if (key := key_of(rows)) not in doc.user_data or live(doc, key).spelling != spelling_sum(rows):
        follow(doc, doc.to_array(COLUMNS))
    if key not in doc.user_data:
        raise ValueError(f"No Forest covers token {token}, or it is stale: {CHANGED}")
    sentence = Sentence(span.start, span.end, words, live(doc, key))
    _check(sentence, rows, user)
    return sentence
