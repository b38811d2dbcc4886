"""A training sentence as people type it in any language, with the same tree."""

from collections.abc import Callable, Container
from dataclasses import replace
from random import Random

from ..morphology.spelling import unaccented
from ..treebank.misc import NO_SPACE
from ..treebank.sentence import Sentence, Word
from ..trees.lifting import UNKNOWN

PICTURES = ["🙂", "🎉", "👍", ":)", ";-)"]  # the encoder reads them all alike


def inserted(words: list[Word], place: int, new: Word) -> list[Word]:
    """`new.head` counts the words as they were."""
    return [
        replace(word, head=word.head + 1) if word.head >= place else word
        for word in (*words[:place], new, *words[place:])
    ]


def removed(words: list[Word], places: Container[int]) -> list[Word]:
    """Take out the words at these places, on which no other word may depend."""
    kept = [i for i in range(len(words)) if i not in places]
    heads = {old: new for new, old in enumerate(kept)} | {UNKNOWN: UNKNOWN}
    return [replace(words[i], head=heads[words[i].head]) for i in kept]


def root_of(words: list[Word]) -> int:
    """Give the place of the root, or UNKNOWN."""
    return next((i for i, word in enumerate(words) if word.head == i), UNKNOWN)


def _with_picture(words: list[Word], rng: Random) -> list[Word]:
    nouns = [i for i, word in enumerate(words) if word.upos == "NOUN"]
    place, head = rng.choice([0, len(words), len(words), len(words) - 1]), root_of(words)
    if place == len(words) - 1 and words[-1].upos != "PUNCT":
        place += 1
    if nouns and rng.random() < 0.3:
        head = rng.choice(nouns)
        place = head + 1
    picture = Word(rng.choice(PICTURES), upos="SYM", head=head, label="discourse")
    return inserted(words, place, picture)


def _as_item(words: list[Word], rng: Random) -> list[Word]:
    root = root_of(words)
    if rng.random() < 0.4 or root == UNKNOWN:
        return inserted(words, 0, Word(rng.choice("•*–"), upos="PUNCT", head=root, label="punct"))
    number = rng.choice([*"123456789abc", "10", "12"])
    mark = ")" if number.isalpha() else rng.choice("..)")
    first = Word(number, "_", "NUM", "_", "NumType=Card", root, "discourse", misc=NO_SPACE)
    words = inserted(words, 0, first)
    return inserted(words, 1, Word(mark, upos="PUNCT", head=0, label="punct"))


def recased(words: list[Word], case: Callable[[str], str]) -> list[Word]:
    return [replace(word, form=case(word.form)) for word in words]


def without_final_mark(words: list[Word], marks: Container[str]) -> list[Word]:
    """Drop the last word if it is one of these marks, and no other word depends on it."""
    last = len(words) - 1
    droppable = last > 0 and words[last].form in marks and all(w.head != last for w in words)
    return words[:last] if droppable else words


def run_together(first: list[Word], second: list[Word]) -> list[Word]:
    """Make one sentence of two, as UD does: the second's root is a `parataxis` of the first's."""
    moved = [
        replace(word, head=root_of(first), label="parataxis")
        if word.head == i
        else replace(word, head=UNKNOWN if word.head == UNKNOWN else word.head + len(first))
        for i, word in enumerate(second)
    ]
    return [*first, *moved]


def _respelt(words: list[Word], rng: Random) -> list[Word]:
    """Write the words without accents, in lower case, in capitals, or in two of these ways."""
    draw = rng.random()
    if draw < 0.15:
        return recased(words, lambda form: unaccented(form) if form[0].isupper() else form)
    if draw < 0.7:
        words = recased(words, unaccented)
    if draw <= 0.5:
        return words
    return without_final_mark(recased(words, str.upper if 0.62 < draw < 0.75 else str.lower), ["."])


def retype(words: list[Word], draw: float, rng: Random) -> Sentence:
    """Make a list item, add an emoji or spell carelessly, as the `draw` from 0 to 1 decides."""
    if draw < 0.15 and words[0].upos != "PUNCT":
        return Sentence(_as_item(words, rng))
    if draw > 0.3:
        words = _respelt(words, rng)
    return Sentence(_with_picture(words, rng) if draw < 0.35 else words)
