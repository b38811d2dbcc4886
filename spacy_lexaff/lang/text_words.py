"""A Doc's words as they lie on the page, for the rules that find sentences."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

from spacy.attrs import IDX, IS_SPACE, ORTH
from spacy.tokens import Doc

from ..morphology._letters import notable_words
from ..util._cache import RowCache

START, OPEN, INSIDE = 1, 0, -1  # a word starts a sentence, may do so, or does not
UNLIKELY = -2  # it does only on strong evidence
CLOSERS = frozenset("»”’›)]}")
OPENERS = frozenset("«“„‹([{¿¡")
DASHES = frozenset([*"-–—―−", "--"])
BULLETS = frozenset([*"•*·▪▫◦‣⁃■□●○►▶➢➤→⇒✓✔☐+#", "\uf0b7", "\uf0a7"])
STOP = re.compile(r"[.!?…‽⁉‼]+")
NUMBERING = re.compile(r"\d{1,3}(?:\.\d{1,2})*|[a-zA-Z]|[IVX]{1,5}|[ivx]{1,4}")
LINE_END = re.compile(r"\r\n?|[\n\x0b\x85\u2028]")
_texts = RowCache()


class WordLists(NamedTuple):
    """A language's words, in lower case."""

    linking: frozenset[str]  # a phrase cannot end on these
    opening: frozenset[str]  # with a capital, these open a sentence
    continuing: frozenset[str]  # a line that starts with these goes on from the line before
    leading: frozenset[str]  # abbreviations that never end a sentence
    closing: frozenset[str] = frozenset()  # abbreviations and words that end an address
    speaking: frozenset[str] = frozenset()  # verbs that tell who said a quotation


class DocWords:
    """The tokens that are not whitespace. `breaks` counts the line ends before each."""

    def __init__(self, doc: Doc) -> None:
        table = doc.to_array([ORTH, IS_SPACE, IDX])
        self.texts: list[str] = _texts.values(table, doc.vocab.strings.__getitem__, last=0)
        _, spaces, self.offsets = table.T.tolist()
        self.tokens: slice | list[int] = slice(None)
        self.breaks = [0] * (len(spaces) + 1 - sum(spaces))
        if any(spaces):
            self.tokens = kept = [i for i, is_space in enumerate(spaces) if not is_space]
            for i in compress(range(len(spaces)), spaces):
                self.breaks[bisect_left(kept, i)] += len(LINE_END.findall(self.texts[i]))
            self.texts, self.offsets = (
                [own[i] for i in kept] for own in (self.texts, self.offsets)
            )

    def notable(self) -> Sequence[int]:
        """List the words that may start a sentence or end one.

        That leaves out most words: those of small letters that follow a word on the same line.
        """
        if isinstance(self.tokens, list):
            return range(len(self.texts))
        return notable_words(self.texts)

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
