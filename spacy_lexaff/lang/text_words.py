"""A Doc's words as they lie on the page, for the rules that find sentences."""

import re
from typing import NamedTuple

import numpy as np
from spacy.tokens import Doc

START, OPEN, INSIDE = 1, 0, -1  # a word starts a sentence, may do so, or does not
CLOSERS = frozenset("»”’›)]}")
OPENERS = frozenset("«“„‹([{¿¡")
DASHES = frozenset([*"-–—―−", "--"])
BULLETS = frozenset([*"•*·▪▫◦‣⁃■□●○►▶➢➤→⇒✓✔☐+#", "\uf0b7", "\uf0a7"])
STOP = re.compile(r"[.!?…‽⁉‼]+")
NUMBERING = re.compile(r"\d{1,3}(?:\.\d{1,2})*|[a-zA-Z]|[IVX]{1,5}|[ivx]{1,4}")
LINE_END = re.compile(r"\r\n?|[\n\x0b\x85\u2028]")


class WordLists(NamedTuple):
    """A language's words, in lower case."""

    linking: frozenset[str]  # a phrase cannot end on these
    opening: frozenset[str]  # with a capital, these open a sentence
    continuing: frozenset[str]  # a line that starts with these goes on from the line before
    leading: frozenset[str]  # abbreviations that never end a sentence


class Words:
    """The tokens that are not whitespace. `breaks` counts the line ends before each."""

    def __init__(self, doc: Doc, table: np.ndarray) -> None:
        """`table` has the Doc's ORTH, IS_SPACE and IDX."""
        strings = doc.vocab.strings
        self.tokens = (table[:, 1] == 0).nonzero()[0]
        self.texts: list[str] = [strings[orth] for orth in table[self.tokens, 0].tolist()]
        self.offsets: list[int] = table[self.tokens, 2].tolist()
        self.breaks = [0] * (len(self.texts) + 1)
        if len(self.tokens) < len(table):
            spaces = table[:, 1].nonzero()[0]
            for i, orth in zip(
                self.tokens.searchsorted(spaces).tolist(), table[spaces, 0].tolist()
            ):
                self.breaks[i] += len(LINE_END.findall(strings[orth]))

    def end(self, i: int) -> int:
        return self.offsets[i] + len(self.texts[i])

    def spaced(self, i: int) -> bool:
        """Whether there is space before the word."""
        return i == 0 or self.end(i - 1) < self.offsets[i]

    def is_item(self, i: int) -> bool:
        """Whether a bullet, a dash or a number such as "2." or "b)" opens a list's item here."""
        text, following = self.texts[i], self.texts[i + 1 : i + 3]
        if not following or self.breaks[i + 1]:
            return False
        if text in BULLETS or text in DASHES:
            return text != "+" or self.spaced(i + 1)
        if text == "(":
            return following[1:] == [")"] and bool(NUMBERING.fullmatch(following[0]))
        if not NUMBERING.fullmatch(text.removesuffix(".")):
            return False
        marked = len(following) == 2 and following[0] in (".", ")", "°", "/")
        return marked and not self.breaks[i + 2] and not self.spaced(i + 1)
