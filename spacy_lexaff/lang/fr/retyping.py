"""A training sentence as people type French, with the same tree."""

from dataclasses import replace
from random import Random

from ...treebank.misc import NO_SPACE
from ...treebank.sentence import Sentence, Word
from .. import retyping

DEMONSTRATIVES = ("ce", "cet", "cette", "ces")


def _pointed_at(words: list[Word], rng: Random) -> list[Word] | None:
    """Turn "ce jour" into "ce jour-là", if the sentence has such a phrase."""
    for i, (word, following) in enumerate(zip(words, words[1:]), 1):
        if word.form.lower() in DEMONSTRATIVES and word.head == i and following.upos == "NOUN":
            if all(other.head != i for other in words[i + 1 :]):
                words = [*words[:i], replace(following, misc=NO_SPACE), *words[i + 1 :]]
                form = rng.choice(["-là", "-là", "-ci"])
                return retyping.inserted(
                    words, i + 1, Word(form, upos="ADV", head=i, label="advmod")
                )
    return None


def retype(sentence: Sentence, rng: Random) -> Sentence:
    words, draw = sentence.words, rng.random()
    if pointed := _pointed_at(words, rng):
        return Sentence(pointed)
    return retyping.retype(words, draw, rng)
