"""Where a Doc keeps its sentences' States.

Each is in `doc.user_data` under a span extension's key: `Span.as_doc` and `Doc.from_docs` move
those keys with the text, and no others.
"""

import zlib
from collections.abc import Iterator

import numpy as np
from spacy.attrs import DEP, HEAD, IDX, IS_SPACE, LENGTH, ORTH
from spacy.tokens import Doc

from . import version1
from .state import State

PREFIX = "._.", "lexaff_sentence"
COLUMNS = [HEAD, DEP, ORTH, IS_SPACE, IDX, LENGTH]


def key_of(rows: np.ndarray) -> tuple:
    """The key of the sentence with these rows of COLUMNS."""
    return *PREFIX, rows.item(0, 4), rows.item(-1, 4) + rows.item(-1, 5)


def spelling_sum(rows: np.ndarray) -> int:
    return zlib.crc32(rows[:, 2].tobytes())


def tree_sum(rows: np.ndarray) -> int:
    return zlib.crc32(rows[:, :4].tobytes())


def file_under(doc: Doc, rows: np.ndarray, state: State) -> None:
    """Make this the State of the sentence with these rows."""
    state.spelling, state.tokens = spelling_sum(rows), rows[:, 2:].tobytes()
    doc.user_data[key_of(rows)] = state


def state_keys(doc: Doc) -> Iterator[tuple]:
    return (key for key in doc.user_data if isinstance(key, tuple) and key[:2] == PREFIX)


def live(doc: Doc, key: tuple) -> State:
    if not isinstance(state := doc.user_data[key], State):
        state = doc.user_data[key] = State.from_stored(state)
    return state


def migrate(doc: Doc) -> None:
    if version1.KEY in doc.user_data:
        table = doc.to_array(COLUMNS)
        for start, end, state in list(version1.states(doc)):
            file_under(doc, table[start:end], state)
        del doc.user_data[version1.KEY]
