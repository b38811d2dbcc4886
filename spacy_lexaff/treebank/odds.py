"""A teacher's probabilities for a word, as the MISC column of CoNLL-U holds them.

`Arcs=2/obl:mod/0.7;-1/nmod/0.3` gives heads by their distance, and `Tags=NOUN/0.9;ADJ/0.1` UPOS.
A word of which the teacher is sure has neither.
"""

from collections.abc import Iterable
from dataclasses import replace

from ..trees.lifting import LIFT
from .misc import misc_fields, with_fields
from .sentence import Sentence

ARCS, TAGS = "Arcs", "Tags"
LIFTED = "^"  # for the mark in a lifted arc's label, which would end the field
FLOOR = 0.01  # less likely choices are left out
ArcOdds = dict[int, list[tuple[int, str, float]]]  # by word: heads, labels and probabilities


def _value(choices: Iterable[tuple]) -> str | None:
    kept = [f"{'/'.join(map(str, rest))}/{prob:.3f}" for *rest, prob in choices if prob >= FLOOR]
    return ";".join(kept).replace(LIFT, LIFTED) if len(kept) > 1 else None


def with_odds(
    misc: str, arcs: Iterable[tuple[int, str, float]], tags: Iterable[tuple[str, float]]
) -> str:
    return with_fields(misc, {ARCS: _value(arcs), TAGS: _value(tags)})


def read_odds(misc: str, name: str) -> list[list[str]]:
    """Give the parts of each choice under ARCS or TAGS. The last is its probability."""
    value = misc_fields(misc).get(name, "").replace(LIFTED, LIFT)
    return [choice.split("/") for choice in value.split(";") if choice]


def arc_odds(sentence: Sentence) -> ArcOdds:
    """Give the teacher's arcs for each word that it doubts."""
    return {
        i: [(i + int(distance), label, float(prob)) for distance, label, prob in choices]
        for i, word in enumerate(sentence.words)
        if (choices := read_odds(word.misc, ARCS))
    }


def without_arcs(sentence: Sentence) -> Sentence:
    """Drop the arcs' odds, whose distances no longer hold once a word is gained or lost."""
    words = [replace(word, misc=with_fields(word.misc, {ARCS: None})) for word in sentence.words]
    return replace(sentence, words=words)
