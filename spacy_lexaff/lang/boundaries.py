"""Sentence boundaries that punctuation and lay-out settle. The senter decides the rest."""

import re
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from spacy.tokens import Doc

from ..morphology.spelling import fold, is_picture
from .conventions import conventions_for
from .lines import Lines
from .speakers import speaker_labels
from .text_words import (
    CLOSERS,
    DASHES,
    INSIDE,
    NUMBERING,
    OPEN,
    OPENERS,
    START,
    STOP,
    UNLIKELY,
    DocWords,
    WordLists,
)

SEPARATORS = frozenset(",;:")
LONG_WORD = 5  # letters; a longer word before a full stop is no abbreviation
BRACKET_REACH = 60  # words
SPEAKER_WORDS = 3
NOTE = re.compile(r"\[(?:\d+|[a-z])\]")
INLINE_BULLETS = frozenset("•▪◦‣●")


def _is_word(text: str) -> bool:
    """Tell whether a token is made of letters, with any hyphens or apostrophes after the first."""
    return text.isalpha() or text[0].isalpha() and text.rstrip("'’").replace("-", "").isalpha()


@dataclass(frozen=True)
class Boundaries:
    """Gives each token of a Doc START, INSIDE, or OPEN where the rules do not know.

    With `casual`, they leave open a capital after a comma, as in a letter's "Regards, Ann", and
    a small letter after any final mark. That needs a senter trained on such text. A break inside a
    line without any mark is then UNLIKELY.
    """

    lists: WordLists
    casual: bool = False

    def __call__(self, doc: Doc) -> np.ndarray:
        marks = np.zeros(len(doc), np.int64)
        words = DocWords(doc)
        found = _BoundaryFinder(words, self.lists, self.casual).read()
        for start, message in speaker_labels(words).items() if any(words.breaks) else ():
            found[start : message + 1] = [START if start else OPEN] + [INSIDE] * (message - start)
        marks[words.tokens] = found
        return marks


class _BoundaryFinder:
    """Goes through the words once. `first` is where the current sentence is known to start."""

    def __init__(self, words: DocWords, lists: WordLists, casual: bool) -> None:
        self.words, self.texts, self.lists, self.casual = words, words.texts, lists, casual
        self.lines = Lines(words, lists) if 1 in words.breaks else None
        self.first = 0
        self.quoted = False  # inside straight quotes
        self.bracket = -1  # where the bracket that is open was opened

    def read(self) -> list[int]:
        texts, breaks, linking = self.texts, self.words.breaks, self.lists.linking
        marks = [INSIDE] * len(texts)
        stop, closed = -1, ""  # the last final mark, if only its closers have followed; those
        for i in self.words.notable():
            text = texts[i]
            if i == 0 or breaks[i] > 1:
                self.first, self.quoted, self.bracket, stop = i, False, -1, -1
                marks[i] = OPEN
            elif stop < 0 and text == "," and not breaks[i]:
                continue
            elif stop < 0 and not breaks[i] and text.islower() and _is_word(text):
                marks[i] = INSIDE if texts[i - 1] not in ";:" else OPEN
                continue
            else:
                if self._trails(i, stop):
                    mark = INSIDE
                    closed += text if text in CLOSERS or text in "\"'" else ""
                elif stop >= 0 and self._is_note(i):
                    mark = INSIDE
                elif stop >= 0:
                    mark, stop = self._after_stop(stop, closed, i), -1
                else:
                    before = texts[i - 1]
                    comma = before == "," and not (self.casual and text[0].isupper())
                    bound = before in OPENERS or comma or not self.words.spaced(i)
                    lone = i == self.first + 1 and not before.isalpha()
                    lone = lone or (
                        i - self.first <= 3 and before == ")" and self.words.is_item(self.first)
                    )
                    linked = len(before) + before.islower() > 1 and fold(before) in linking
                    mark = INSIDE if bound or lone or linked else OPEN
                    if self._is_next_item(i):
                        mark = START
                    elif mark == OPEN and self.casual and not breaks[i]:
                        mark = self._without_mark(i)
                if breaks[i] and self.lines and mark != START and not self._trails(i, -1):
                    mark = self.lines.mark(i)
                marks[i] = mark
                if mark == START:
                    self.first, stop = i, -1
            if text == '"':
                self.quoted = not self._closes(i)
            elif text in "([" and not (stop >= 0 and self._is_note(i)):
                self.bracket = i
            elif stop < 0 and not text.isalpha() and self._is_stop(i):
                stop, closed = i, ""
            elif stop >= 0 and STOP.fullmatch(text) and (closed or not STOP.fullmatch(texts[stop])):
                stop, closed = i, ""
        return marks

    def _is_note(self, i: int) -> bool:
        """Tell whether the word is in a footnote's mark, such as "[4]", that follows a stop."""
        starts = (j for j in (i, i - 1) if self.texts[j] == "[" and not self.words.breaks[j])
        return any(NOTE.match("".join(self.texts[j : j + 3])) for j in starts)

    def _is_next_item(self, i: int) -> bool:
        """Tell whether a list that opened this sentence goes on here, in the same line."""
        text, opening = self.texts[i], self.texts[self.first]
        follows = text == opening in INLINE_BULLETS or (
            text.isdecimal() and opening.isdecimal() and text == str(int(opening[:3]) + 1)
        )
        if not follows or i < self.first + 3 or not self.words.is_item(self.first):
            return False
        if text.isdecimal() and self.texts[i + 1 : i + 2] != [self.texts[self.first + 1]]:
            return False
        is_item = self.words.spaced(i) and self.words.is_item(i)
        return is_item and self._first_word(i + 1)[:1].isupper()

    def _without_mark(self, i: int) -> int:
        """Judge a break inside a line, where no final mark comes before."""
        before = self.texts[i - 1]
        if before in (">", "→", "/", "&"):
            return INSIDE
        return UNLIKELY if before[-1].isalnum() else OPEN

    def _tells_speaker(self, i: int) -> bool:
        """Tell whether a name and a verb of saying follow, and no further quotation or clause."""
        run = self.texts[i : i + SPEAKER_WORDS + 2]
        size = next((n for n, text in enumerate(run) if not text[0].isupper()), 0)
        if not size or run[size] not in self.lists.speaking or fold(run[0]) in self.lists.opening:
            return False
        after = self.texts[i + size + 1 : i + size + 3]
        is_quoting = any(text in OPENERS or text in ('"', ":") for text in after)
        return after[:1] == ["."] or not is_quoting and after[:1] != ["that"]

    def _closes(self, i: int) -> bool:
        """Whether a straight quote is a closing one."""
        before = self.words.spaced(i)
        after = i + 1 == len(self.texts) or self.words.spaced(i + 1)
        after = after or not self.texts[i + 1][0].isalnum()
        return self.quoted if before == after else after

    def _trails(self, i: int, stop: int) -> bool:
        """Whether the word belongs with what comes before it."""
        text = self.texts[i]
        if text in CLOSERS or text == '"' and self._closes(i):
            return True
        if text == "'" and stop >= 0 and not self.words.spaced(i):
            return True
        if text in SEPARATORS or STOP.fullmatch(text):
            return stop < 0 or text not in SEPARATORS and not self._opens_with_dots(i)
        return not self.words.breaks[i] and not text.isalpha() and is_picture(text)

    def _opens_with_dots(self, i: int) -> bool:
        return bool(self.words.breaks[i]) and self.texts[i] in ("...", "…")

    def _is_stop(self, i: int) -> bool:
        text = self.texts[i]
        return text[-1] == "." or bool(STOP.fullmatch(text)) or is_picture(text)

    def _first_word(self, i: int) -> str:
        """The text from here, past quotes, brackets, dashes and bullets."""
        return next((text for text in self.texts[i : i + 4] if text[0].isalnum()), "")

    def _after_stop(self, stop: int, closed: str, i: int) -> int:
        texts, lists = self.texts, self.lists
        mark, word = texts[stop], self._first_word(i)
        mark = "..." if texts[stop : stop + 3] == [".", ".", "."] and i == stop + 3 else mark
        opening = word[:1].isupper() and fold(word) in lists.opening
        if texts[i] in SEPARATORS or stop == self.first:
            return INSIDE
        if mark == "." and stop == self.first + 1 and NUMBERING.fullmatch(texts[self.first]):
            return INSIDE
        if not STOP.fullmatch(mark):
            if mark[-1] == "." and not closed and fold(mark) in lists.leading:
                return INSIDE
            is_title = texts[i] == word and word.istitle() and len(word) > 2
            if is_title and fold(mark) in lists.closing:
                return OPEN if fold(word) in lists.closing else START
            smiley = mark.isascii() and is_picture(mark) and word[:1].isupper()
            return START if opening or smiley else OPEN if word[:1].isupper() else INSIDE
        if closed[-1:] in (")", "]") and max(self.first, i - BRACKET_REACH) < self.bracket:
            return START if opening else OPEN if word[:1].isupper() else INSIDE
        if closed and mark[-1] in "!?" and not self.words.breaks[i] and self._tells_speaker(i):
            return INSIDE
        if word[:1].isupper():
            pause = mark in ("...", "…") and not closed and fold(texts[stop - 1]) in lists.linking
            return OPEN if pause and not opening else START
        chat = self._first_word(self.first)[:1].islower()
        if self.words.is_item(i) and (mark == "." or texts[i] not in DASHES):
            return START
        if not word[:1].islower():
            return START if mark == "." and self.words.spaced(i) else OPEN
        if closed or not self.words.spaced(i) or texts[i] == "(":
            return INSIDE
        if mark == ".":
            return START if chat or len(texts[stop - 1]) > LONG_WORD else OPEN
        if mark == "!" and texts[stop - 1].istitle() and stop > self.first + 1 and self.casual:
            return UNLIKELY  # a name, such as "Yahoo!"
        return START if chat and mark[-1] in "!?" else OPEN if self.casual else INSIDE


def by_language(doc: Doc) -> np.ndarray:
    rules = conventions_for(doc.lang_).boundaries
    return rules(doc) if rules else np.zeros(len(doc), np.int64)


def boundary_rules() -> Callable[[Doc], np.ndarray]:
    """The rules of each Doc's language. A language without any leaves everything open."""
    return by_language
