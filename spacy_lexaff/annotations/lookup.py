"""A Doc's sentences with their SentenceStates, and whether those still fit its tokens and tree."""

from functools import partial
from typing import NamedTuple

import numpy as np
from spacy.tokens import Doc, Span

from ..models.batch import columns_of, has_words
from ..trees.forest import Forest
from . import version1
from ._rows import PREFIX, key_of, match, spelling_sum, state_keys, tree_sum
from .keys import COLUMNS, SPACE_COLUMN, loaded_state, migrate
from .realign import realign
from .state import SentenceState

CHANGED = "the Doc's tokens or tree changed after parsing. Run the pipeline on the Doc again."


class ParsedSentence(NamedTuple):
    """A State in its place. The Forest's word i is the Doc's token `words[i]`."""

    start: int
    end: int
    words: np.ndarray
    state: SentenceState

    @property
    def forest(self) -> Forest:
        assert self.state.forest is not None
        return self.state.forest


def drop_parse(doc: Doc) -> None:
    """Drop any earlier parse."""
    for key in [version1.KEY, *state_keys(doc)]:
        doc.user_data.pop(key, None)


def any_state(doc: Doc) -> SentenceState | None:
    """Give any sentence's state, for what they all share. It may be stale."""
    migrate(doc)
    keys = (key for key in doc.user_data if isinstance(key, tuple) and key[:2] == PREFIX)
    key = next(keys, None)
    return loaded_state(doc, key) if key else None


def has_forests(doc: Doc) -> bool:
    """Tell whether the Doc's sentences have their alternatives."""
    state = any_state(doc)
    return bool(state and state.forest)


def has_corrections(doc: Doc) -> bool:
    """Tell whether a component has changed any arc of the Doc."""
    migrate(doc)
    return any(any(loaded_state(doc, key).corrections) for key in state_keys(doc))


def _no_forests(user: str) -> ValueError:
    return ValueError(
        f"{user} needs the Doc's Forests, and it has none. Run 'lexaff_parser' before it (or "
        "'lexaff_beam' after spaCy's parser), keep `keep_forest` on, and save Docs with "
        "store_user_data=True."
    )


def _check(sentence: ParsedSentence, rows: np.ndarray, user: str) -> None:
    if sentence.state.forest is None:
        raise _no_forests(user)
    if sentence.state.tree != tree_sum(rows) or sentence.forest.n != len(sentence.words):
        raise ValueError(
            f"The Forest of the sentence at token {sentence.start} is stale: {CHANGED}"
        )


def _matched(doc: Doc, table: np.ndarray) -> tuple[list[ParsedSentence], int]:
    """The sentences that have a SentenceState, and the number of words outside them."""
    migrate(doc)
    keys = sorted(state_keys(doc))
    found, n_keys, missing = match(table, keys, partial(loaded_state, doc))
    if missing and keys:
        realign(doc, table)
        found, n_keys, missing = match(table, sorted(state_keys(doc)), partial(loaded_state, doc))
    if missing and len(found) < n_keys:
        raise ValueError(f"The Doc's Forests and corrections are stale: {CHANGED}")
    return list(map(ParsedSentence._make, found)), missing


def sentences_with_state(doc: Doc, table: np.ndarray) -> list[ParsedSentence]:
    """The sentences that have a SentenceState, in order, whatever has become of their trees.

    A Doc that was cut from another also has the keys of the sentences left behind.
    """
    return _matched(doc, table)[0]


def parsed_sentences(doc: Doc, user: str, table: np.ndarray | None = None) -> list[ParsedSentence]:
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


def sentence_at(doc: Doc, token: int, user: str) -> ParsedSentence | None:
    """The token's sentence, with its Forest; None if it is only whitespace."""
    if not has_forests(doc):
        if not has_words(doc):
            return None
        raise _no_forests(user)
    span: Span = doc[token].sent
    rows = columns_of(span, COLUMNS)
    words = (rows[:, SPACE_COLUMN] == 0).nonzero()[0] + span.start
    if not len(words):
        return None
    if (key := key_of(rows)) not in doc.user_data or loaded_state(
        doc, key
    ).spelling != spelling_sum(rows):
        realign(doc, doc.to_array(COLUMNS))
    if key not in doc.user_data:
        raise ValueError(f"No Forest covers token {token}, or it is stale: {CHANGED}")
    sentence = ParsedSentence(span.start, span.end, words, loaded_state(doc, key))
    _check(sentence, rows, user)
    return sentence
