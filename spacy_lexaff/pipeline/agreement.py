"""Giving all the mentions of a name in one Doc the same type, where their contexts allow it."""

from collections import defaultdict

import numpy as np
from spacy.attrs import ORTH

from ..models.batch import Batch

WordSpan = tuple[int, int, int]  # the first word, the word after the last, and the type's number
MAX_LOSS = 4.0  # in log odds: what a mention may lose by taking the type of the others


def _type_scores(logits: np.ndarray, start: int, end: int) -> np.ndarray:
    """Score some words as a name of each type."""
    return logits[start, 1::2] + logits[start + 1 : end, 2::2].sum(axis=0)


def agreeing(batch: Batch, logits: np.ndarray, spans: list[WordSpan]) -> list[WordSpan]:
    """Give each name the type that its mentions favour together, by their BIO `logits`."""
    texts = batch.gather([batch.column(ORTH)])
    owners = batch.first_words.searchsorted([start for start, _, _ in spans], "right").tolist()
    mentions = defaultdict(list)
    for owner, (start, end, kind) in zip(owners, spans):
        mentions[owner, texts[start:end].tobytes()].append((start, end, kind))
    found: list[WordSpan] = []
    for own in mentions.values():
        if len({kind for _, _, kind in own}) == 1:
            found += own
            continue
        scores = [_type_scores(logits, start, end) for start, end, _ in own]
        best = int(np.sum(scores, axis=0).argmax())
        for (start, end, kind), row in zip(own, scores):
            found.append((start, end, best if row[kind] - row[best] <= MAX_LOSS else kind))
    return found
