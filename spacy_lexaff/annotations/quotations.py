"""Which tokens stand between quotation marks. A quotation may run over several sentences."""

from spacy.attrs import IS_SPACE, ORTH, SPACY
from spacy.strings import hash_string
from spacy.tokens import Doc, Span

from ..models._token_table import find_values
from ..models.batch import columns_of

OPENING = {hash_string(mark) for mark in "“«„"}
CLOSING = {hash_string(mark) for mark in "”»"}
STRAIGHT = hash_string('"')
MARKS = [*OPENING, *CLOSING, STRAIGHT]
LONGEST = 400  # in tokens: how far an opening mark reaches if nothing closes it


def quoted_tokens(tokens: Doc | Span) -> set[int]:
    """Find the Doc's indices of the quoted tokens, at least for these tokens' sentences.

    A quotation that is not closed ends with its paragraph.
    """
    doc = tokens.doc
    start, end = (tokens.start, tokens.end) if isinstance(tokens, Span) else (0, len(doc))
    start, end = max(start - 2 * LONGEST, 0), min(end + LONGEST, len(doc))
    forms, has_space, is_space = columns_of(doc[start:end], [ORTH, SPACY, IS_SPACE]).T
    found: set[int] = set()
    opened = None
    for i in sorted([*find_values(forms.copy(), MARKS), *is_space.nonzero()[0].tolist()]):
        form = int(forms[i])
        if is_space[i] and doc[start + i].text.count("\n") < 2:
            continue
        is_after_word = i > 0 and not has_space[i - 1] and not is_space[i - 1]
        is_after_word = is_after_word and not doc[start + i - 1].is_left_punct
        is_opening = form in OPENING or form == STRAIGHT and opened is None and not is_after_word
        if opened is not None:
            found.update(range(start + opened, start + min(i, opened + LONGEST)))
        opened = i if is_opening else None
    if opened is not None:
        found.update(range(start + opened, min(end, start + opened + LONGEST)))
    return found
