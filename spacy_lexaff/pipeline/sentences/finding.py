"""A Doc's sentences with their States, and whether those still fit its tokens and tree."""

from typing import NamedTuple

import numpy as np
from spacy.tokens import Doc, Span

from ...models.layout import has_words
from ...trees.forest import Forest
from . import version1
from .following import follow
from .keys import COLUMNS, key_of, live, migrate, spelling_sum, state_keys, tree_sum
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


def placed(doc: Doc, table: np.ndarray, followed: bool = False) -> list[Sentence]:
    """The sentences that have a State, in order, whatever has become of their trees.

    A Doc that was cut from another also has the keys of the sentences left behind.
    """
    migrate(doc)
    keys = sorted(state_keys(doc))
    if not keys or not len(table):
        return []
    words, last = (table[:, 3] == 0).nonzero()[0], key_of(table)[3]
    keys = [key for key in keys if key[2] >= 0 and key[3] <= last]
    starts = table[:, 4].searchsorted(np.array([key[2] for key in keys], np.uint64)).tolist()
    found, covered = [], 0
    for key, start in zip(keys, starts):
        state = live(doc, key)
        end = start + state.size
        rows = table[start:end]
        if end <= len(table) and key_of(rows) == key and spelling_sum(rows) == state.spelling:
            own = (start, end) if len(words) == len(table) else words.searchsorted([start, end])
            found.append(Sentence(start, end, words[own[0] : own[1]], state))
            covered += own[1] - own[0]
    if covered != len(words) and not followed:
        follow(doc, table)
        return placed(doc, table, True)
    if len(found) < len(keys) and covered != len(words):
        raise ValueError(f"The Doc's Forests and corrections are stale: {CHANGED}")
    return found


def read(doc: Doc, user: str, table: np.ndarray | None = None) -> list[Sentence]:
    """All the sentences that have words, with their Forests. `table` has the Doc's COLUMNS.

    `user` is named if there are no Forests.
    """
    table = doc.to_array(COLUMNS) if table is None else table
    found = placed(doc, table)
    if sum([len(sentence.words) for sentence in found]) != len(table) - table[:, 3].sum():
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
    rows = span.to_array(COLUMNS)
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
