"""Variations on a training sentence that leave its tree as it is."""

import random
from dataclasses import replace

from ...treebank.sentence import Sentence

FINAL_MARKS = {".", "!", "?"}


def vary(sentence: Sentence, rate: float, rng: random.Random, last: bool) -> Sentence:
    """Recase the sentence with probability `rate`. The `last` of a text may lose its full stop."""
    words, draw = sentence.words, rng.random()
    if draw < rate:
        recase = str.upper if draw < 0.4 * rate else str.lower
        words = [replace(word, form=recase(word.form)) for word in words]
    if last and rng.random() < 4 * rate and words[-1].form in FINAL_MARKS:
        if all(word.head != len(words) - 1 for word in words) and len(words) > 1:
            words = words[:-1]
    return Sentence(words)
