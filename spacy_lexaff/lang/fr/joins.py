"""Pieces of text that are one token only because of the words around them."""

import re
from collections.abc import Iterator

from ...morphology.spelling import LINE_HYPHEN, fold
from ..tokenizing import MARKS
from .words import BEFORE_SMALL_LETTERS, DOUBTFUL_ABBREVIATIONS, LABELS, LETTERED, LINKING, OPENING

Ends = tuple[int, int]  # character offsets
REACH = 40  # characters of context on either side
SPACE = "[ \u00a0\u202f\u2009]"
GAP = f"(?:{SPACE}+(?=0)|{SPACE})"  # a wide gap parts a table's columns, unless a zero follows
GROUPS = re.compile(rf"\d(?<![\w.,/:+-]\d)\d{{0,2}}(?:{GAP}\d{{3}})+(?:,\d+)?(?![^\W_]{{3}}|\d)")
COUNTRY_CODE = re.compile(rf"(?:\+\d+|\b0\d{{0,3}})(?:{SPACE}\d{{1,3}})*{SPACE}$")
FULL_STOP = re.compile(r"\.(?<=[^\W\d]\.)(?!\.)(?=\s*[\w(«\"“,;:)])")
WORD = rf"(?:[^\W\d]|[{MARKS}])"
LAST_WORD = re.compile(rf"(?<![\w{MARKS}·°.-])({WORD}{{1,6}})$")
WORD_BEFORE = re.compile(rf"((?:\w|[{MARKS}])+['’.]?)\s*$")
WORDS_AFTER = re.compile(rf"\s*((?:\w|[{MARKS}])+['’.]?)?\s*(\w)?")
INVERTED = re.compile(r"(?:t-(?:il|elle|on)|je|tu|ils?|elles?|nous|vous|moi|toi|lui|là)\b")
NOT_A_NAME = re.compile(r".{3,}(?:[^pmnr]ez|rez|nez|ons|ement)$")


def _word_before(text: str, place: int) -> str:
    found = WORD_BEFORE.search(text[max(place - REACH, 0) : place])
    return found[1] if found else ""


def _numbers(text: str) -> Iterator[Ends]:
    """Groups of three digits, unless they are a series, a telephone number, or follow a label."""
    for match in GROUPS.finditer(text):
        start, groups = match.start(), match[0].partition(",")[0].split()
        if match[0][0] == "0" or COUNTRY_CODE.search(text[max(start - REACH, 0) : start]):
            continue
        steps = {int(after) - int(before) for before, after in zip(groups, groups[1:])}
        regular = len(groups) > 2 and len(steps) == 1 and min(steps) > 0
        if len(groups[0]) == 3 and (regular or all(0 < step <= 3 for step in steps)):
            continue
        if _word_before(text, start).lower() in LABELS and text[start + len(groups[0])] == " ":
            start += len(groups[0]) + 1
        yield start, match.end()


def _is_initial(letter: str, before: str, after: str, then: str) -> bool:
    """Whether a capital's full stop is its own, or ends a sentence such as "… au plan B."."""
    if not after[:1].isupper():
        return True
    if letter != "M" and not LETTERED.isdisjoint([fold(before), fold(before)[:-1]]):
        return len(after) == 2 and after[1] == "."
    labelled = before[-1:].isalpha() and fold(before) not in OPENING and not before.istitle()
    if fold(after).rstrip(".") in OPENING and not (len(after) == 2 and after[1] == "."):
        return then.isupper() and not labelled  # a name such as "Le Goff"
    return not (labelled and NOT_A_NAME.match(after) and letter != "M")


def _abbreviations(text: str) -> Iterator[Ends]:
    for match in FULL_STOP.finditer(text):
        dot = match.start()
        if not (last := LAST_WORD.search(text, max(dot - 6, 0), dot)):
            continue
        word, before = last[1], _word_before(text, last.start())
        after, then = WORDS_AFTER.match(text, dot + 1).groups("")  # type: ignore[union-attr]
        if len(word) == 1 and word.isupper():
            opens_list = last.start() == 0 or text[last.start() - 1] == "\n"
            joined = opens_list or _is_initial(word, before, after, then)
        elif (word := fold(word)) not in DOUBTFUL_ABBREVIATIONS | BEFORE_SMALL_LETTERS:
            joined = False
        elif word == "ex" and fold(before) in ("p.", "par"):
            joined = True
        elif after[:1].isupper():  # a reference such as "L. 121-1" or "R123", or a Roman numeral
            joined = word not in BEFORE_SMALL_LETTERS and bool(
                re.fullmatch(r"[A-Z]\.|[A-Z]\d+\.?|[IVX]+\.?", after)
                or (len(after) == 1 and then.isdigit())
            )
        elif after[:1].isdigit():
            joined = word not in BEFORE_SMALL_LETTERS
        else:  # in lower-case chat, a pronoun opens the next sentence
            joined = fold(after) not in ("je", "j'", "tu", "il", "on", "c'")
        if joined:
            yield last.start(), dot + 1


def _cut_words(text: str) -> Iterator[Ends]:
    for match in LINE_HYPHEN.finditer(text):
        start, end = match.span()
        letter = text[start - 1 : start]
        if (letter.isalpha() or "\u0300" <= letter <= "\u036f") and text[end : end + 1].isalpha():
            host = fold(_word_before(text, start))
            pronoun = INVERTED.match(text, end)
            clitic = pronoun and host not in (
                *LINKING,
                "rendez",
                "celui",
                "celle",
            )
            yield (
                start - 1 if not clitic or text[start] == "\u00ad" else start,
                pronoun.end() if pronoun else end + 1,
            )


def joins(text: str) -> Iterator[Ends]:
    """Numbers in groups of digits, abbreviations and initials, and words cut by a line's end."""
    yield from _numbers(text)
    yield from _abbreviations(text)
    if "\n" in text or "\r" in text:
        yield from _cut_words(text)
