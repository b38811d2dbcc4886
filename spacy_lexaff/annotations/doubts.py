"""How likely a sentence is to hold an error, and where."""

from typing import NamedTuple

import numpy as np
from spacy.tokens import Span

from .lookup import sentence_at

DOUBTFUL = 0.2  # an arc is marked if it is at least this likely to be wrong


class Doubts(NamedTuple):
    """`arcs` has the chance of an error for each doubtful word, by its place among the words."""

    error_prob: float
    expected_errors: float
    arcs: dict[int, float]
    errors_a_word: float = 0.0


def errors_a_word(wrong: np.ndarray, sent: Span) -> float:
    """Give the mean of the words' chances of an error, punctuation aside."""
    counted = [not token.is_punct for token in sent if not token.is_space]
    return round(float(wrong[counted].mean()), 4) if any(counted) else 0.0


def doubts_of(sent: Span) -> Doubts:
    """Errors are those that LAS counts. The least sure arc is always among the doubtful ones."""
    found = sentence_at(sent.doc, sent.start, "--doubts")
    if found is None:
        return Doubts(0.0, 0.0, {})
    wrong = 1 - found.forest.arc_confidence()
    marked = np.flatnonzero(wrong >= min(DOUBTFUL, wrong.max())).tolist()
    figures = round(float(1 - np.prod(1 - wrong)), 4), round(float(wrong.sum()), 3)
    arcs = {word: round(float(wrong[word]), 2) for word in marked}
    return Doubts(*figures, arcs, errors_a_word(wrong, sent))
