"""Matching a system's words to gold words, by the rules of the CoNLL 2018 shared task."""

import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..treebank.sentence import Sentence


class PlacedWord(NamedTuple):
    """A word with its token's extent in the text without spaces."""

    start: int
    end: int
    multiword: bool
    form: str


def _squeezed(form: str) -> str:
    return "".join(unicodedata.normalize("NFC", form).split())


def _place(sentences: Sequence[Sentence]) -> tuple[list[PlacedWord], str]:
    words, pieces, offset = [], [], 0
    for sentence in sentences:
        for token in sentence.tokens():
            pieces.append(_squeezed(token.form))
            start, offset = offset, offset + len(pieces[-1])
            parts = sentence.words[token.start : token.end]
            words += [
                PlacedWord(start, offset, len(parts) > 1, _squeezed(w.form).lower()) for w in parts
            ]
    return words, "".join(pieces)


def _common_subsequence(first: Sequence[str], second: Sequence[str]) -> Iterator[tuple[int, int]]:
    longest = [[0] * (len(second) + 1) for _ in range(len(first) + 1)]
    for i in reversed(range(len(first))):
        for j in reversed(range(len(second))):
            matched = longest[i + 1][j + 1] + 1 if first[i] == second[j] else 0
            longest[i][j] = max(matched, longest[i + 1][j], longest[i][j + 1])
    i = j = 0
    while i < len(first) and j < len(second):
        if first[i] == second[j]:
            yield i, j
            i, j = i + 1, j + 1
        elif longest[i][j] == longest[i + 1][j]:
            i += 1
        else:
            j += 1


def _stretch(sides: tuple[list[PlacedWord], list[PlacedWord]], at: list[int]) -> list[int]:
    """Advance `at` past the multiword tokens that overlap here; return where the stretch began."""
    lead = 0 if sides[0][at[0]].multiword else 1
    opening, other = sides[lead][at[lead]], sides[1 - lead][at[1 - lead]]
    if not other.multiword and other.start < opening.start:
        at[1 - lead] += 1
    began, limit = list(at), opening.end
    while True:
        ahead = [
            (words[at[side]], side) for side, words in enumerate(sides) if at[side] < len(words)
        ]
        if not any(
            word.start < limit if word.multiword else word.end <= limit for word, _ in ahead
        ):
            return began
        word, side = min(ahead, key=lambda pair: (pair[0].start, pair[1]))
        limit = max(limit, word.end) if word.multiword else limit
        at[side] += 1


def align(gold: Sequence[Sentence], system: Sequence[Sentence]) -> list[int]:
    """Give the system word that matches each gold word, or -1, counting through all sentences."""
    (golds, text), (found, system_text) = _place(gold), _place(system)
    if text != system_text:
        raise ValueError("The system's tokens do not spell the gold text.")
    matches, at = [-1] * len(golds), [0, 0]
    while at[0] < len(golds) and at[1] < len(found):
        wanted, given = golds[at[0]], found[at[1]]
        if wanted.multiword or given.multiword:
            began = _stretch((golds, found), at)
            forms = [[w.form for w in side[a:b]] for side, a, b in zip((golds, found), began, at)]
            for i, j in _common_subsequence(*forms):
                matches[began[0] + i] = began[1] + j
        elif wanted[:2] == given[:2]:
            matches[at[0]] = at[1]
            at[:] = at[0] + 1, at[1] + 1
        else:
            at[wanted.start > given.start] += 1
    return matches
