"""A training sentence as people type it in Spanish chat, with the same tree."""

from random import Random

from ...treebank.sentence import Sentence, Word
from .. import retyping
from .words import INTERJECTIONS

EXCLAIMING = 0.2  # the share of retyped sentences that gain an interjection, which news lacks


def _with_interjection(words: list[Word], rng: Random) -> list[Word]:
    form = rng.choice(INTERJECTIONS)
    place = rng.choice([0, 0, len(words)])
    interjection = Word(form, form, "INTJ", head=retyping.root_of(words), label="discourse")
    words = retyping.inserted(words, place, interjection)
    if place == 0 and rng.random() < 0.5:
        words = retyping.inserted(words, 1, Word(",", ",", "PUNCT", head=0, label="punct"))
    return words


def retype(sentence: Sentence, rng: Random) -> Sentence:
    """Add an interjection in lower case, or make one of the changes that all languages share."""
    if rng.random() < EXCLAIMING:
        words = retyping.without_final_mark(sentence.words, ["."])
        return Sentence(_with_interjection(retyping.recased(words, str.lower), rng))
    return retyping.retype(sentence.words, rng.random(), rng)
