"""Where a Doc keeps its sentences' States.

Each is in `doc.user_data` under a span extension's key: `Span.as_doc` and `Doc.from_docs` move
those keys with the text, and no others.
"""

from spacy.attrs import DEP, HEAD, IDX, IS_SPACE, LENGTH, ORTH
from spacy.tokens import Doc

from . import version1
from ._rows import store_state
from .state import SentenceState

COLUMNS = [HEAD, DEP, ORTH, IS_SPACE, IDX, LENGTH]
TREE = COLUMNS[:2]
SPACE_COLUMN, IDX_COLUMN = map(COLUMNS.index, (IS_SPACE, IDX))
SENTENCES = "sentences"  # under this key, a TokenTable keeps each Doc's parsed sentences
START_CHAR, END_CHAR = 2, 3  # the places in a key of its sentence's offsets


def loaded_state(doc: Doc, key: tuple) -> SentenceState:
    """Give the state under a key, and bring it back to life if it is plain data."""
    if not isinstance(state := doc.user_data[key], SentenceState):
        state = doc.user_data[key] = SentenceState.from_stored(state)
    return state


def migrate(doc: Doc) -> None:
    """Convert a Doc that was stored at version 1."""
    if version1.KEY in doc.user_data:
        table = doc.to_array(COLUMNS)
        for start, end, state in list(version1.states(doc)):
            store_state(doc, table[start:end], state)
        del doc.user_data[version1.KEY]
