"""A teacher's probabilities for a word, as the MISC column of CoNLL-U holds them.

`Arcs=2/obl:mod/0.7;-1/nmod/0.3` gives heads by their distance, and `Tags=NOUN/0.9;ADJ/0.1` UPOS.
A word of which the teacher is sure has neither.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ..trees.lifting import LIFT
from .sentence import Sentence

ARCS, TAGS = "Arcs=", "Tags="
LIFTED = "^"  # for the mark in a lifted arc's label, which would end the field
FLOOR = 0.01  # less likely choices are left out


def _field(name: str, choices: Iterable[tuple]) -> list[str]:
    kept = [f"{'/'.join(map(str, rest))}/{prob:.3f}" for *rest, prob in choices if prob >= FLOOR]
    return [name + ";".join(kept).replace(LIFT, LIFTED)] * (len(kept) > 1)


def with_odds(
    misc: str, arcs: Iterable[tuple[int, str, float]], tags: Iterable[tuple[str, float]]
) -> str:
    return "|".join([misc] * (misc != "_") + _field(ARCS, arcs) + _field(TAGS, tags)) or "_"


def read_odds(misc: str, name: str) -> Iterator[list[str]]:
    """The fields of each choice under ARCS or TAGS; the last is its probability."""
    for part in misc.split("|"):
        if part.startswith(name):
            yield from (
                choice.split("/") for choice in part[len(name) :].replace(LIFTED, LIFT).split(";")
            )


def without_arcs(sentence: Sentence) -> Sentence:
    """For a sentence that has gained or lost a word, so that the distances no longer hold."""

    def rest(misc: str) -> str:
        return "|".join(part for part in misc.split("|") if not part.startswith(ARCS)) or "_"

    return replace(sentence, words=[replace(word, misc=rest(word.misc)) for word in sentence.words])
