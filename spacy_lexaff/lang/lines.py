"""Whether a line's end is a sentence's: lists, headings and addresses, against wrapped prose."""

from collections import Counter
from itertools import accumulate, groupby, pairwise

from ..morphology.spelling import fold, is_picture
from .text_words import DASHES, INSIDE, OPEN, OPENERS, START, STOP, DocWords, WordLists

FULL = 0.8  # a line is full if the next word would take it past this share of the longest
NARROW, WIDE = (
    25,
    50,
)  # characters: prose is seldom wrapped under the first, nor a list over the other


class Lines:
    """A wrapped line is full, and leads on to a final mark. Blank lines separate the blocks."""

    def __init__(self, words: DocWords, lists: WordLists) -> None:
        self.words, self.lists = words, lists
        texts, count = words.texts, len(words.texts)
        self.starts = starts = [i for i in range(count) if i == 0 or words.breaks[i]]
        self.number = {start: line for line, start in enumerate(starts)}
        ends = [*starts[1:], count]
        self.blocks = blocks = list(accumulate(words.breaks[start] > 1 for start in starts))
        lengths = [words.end(end - 1) - words.offsets[start] for start, end in zip(starts, ends)]
        widths: dict[int, int] = {}
        for block, length in zip(blocks, lengths):
            widths[block] = max(widths.get(block, 0), length)
        self.widths = [widths[block] for block in blocks]
        self.dashes = Counter(block for block, i in zip(blocks, starts) if texts[i] in DASHES)
        self.full = [
            length + 1 + self._chunk(end) > FULL * width
            for length, end, width in zip(lengths, ends, self.widths)
        ]
        self.finished = [False] * len(starts)  # whether the line leads on to a final mark
        for line in reversed(range(len(starts))):
            end = ends[line]
            if any(STOP.fullmatch(text) for text in texts[starts[line] : end]):
                self.finished[line] = True
            elif end < count and blocks[line + 1] == blocks[line] and not words.is_item(end):
                wraps = self.full[line] and not self._opens(end)
                flows = wraps or not texts[end][0].isupper() or self._hangs(end - 1)
                self.finished[line] = flows and self.finished[line + 1]

        self.chats = self._chats(ends)

    def _chats(self, ends: list[int]) -> set[int]:
        """Find the blocks of uneven lines that were typed without capitals.

        There, a small letter does not show that a line goes on from the one before.
        """
        texts, found = self.words.texts, set[int]()
        for block, group in groupby(range(len(ends)), self.blocks.__getitem__):
            lines = list(group)
            own = texts[self.starts[lines[0]] : ends[lines[-1]]]
            if own[0].islower() and not all(self.full[line] for line in lines[:-1]):
                openers = (after for before, after in pairwise(own) if STOP.fullmatch(before))
                if not any(word[0].isupper() for word in openers):
                    found.add(block)
        return found

    def _chunk(self, i: int) -> int:
        """The length of the text from here to the next space."""
        words, last = self.words, i
        while last + 1 < len(words.texts) and not words.spaced(last + 1):
            last += 1
        return words.end(last) - words.offsets[i] if i < len(words.texts) else 0

    def _hangs(self, i: int) -> bool:
        """Whether a line cannot end on this word."""
        text = self.words.texts[i]
        word = "" if len(text) == 1 and text.isupper() else fold(text)
        return text in OPENERS or word in self.lists.linking or word in self.lists.leading

    def _opens(self, i: int) -> bool:
        """Whether this is a common word with a capital, and not the start of a name."""
        text, *following = self.words.texts[i : i + 2]
        named = following and following[0][0].isupper()
        return text[0].isupper() and fold(text) in self.lists.opening and not named

    def mark(self, i: int) -> int:
        """Decide whether a sentence starts at the first word of a line inside a block."""
        words, line = self.words, self.number[i]
        text, before = words.texts[i], words.texts[i - 1]
        full, width, finished = self.full[line - 1], self.widths[line], self.finished[line]
        if words.is_item(i) or is_picture(text):
            lone_dash = text in DASHES and self.dashes[self.blocks[line]] == 1
            aside = lone_dash and full and finished and before[-1].isalnum() and width >= NARROW
            number = text.isdigit() and words.texts[i + 1] == "." and self._hangs(i - 1)
            return INSIDE if aside or number else START
        if self._hangs(i - 1):
            return INSIDE
        word = next((text for text in words.texts[i : i + 3] if text[0].isalnum()), text)
        if word[0].islower():
            if self.blocks[line] in self.chats and before != ",":
                return START
            goes_on = before == "," or fold(word) in self.lists.continuing
            return INSIDE if finished or goes_on or (full and width >= WIDE) else START
        if self._opens(i):
            return OPEN if full and width >= NARROW and before == ":" else START
        if text in OPENERS and finished and (before != ":" or full):
            return INSIDE if full or text == "(" else OPEN
        if not full:
            return START
        if finished or width >= WIDE:
            return OPEN if word[0].isupper() else INSIDE
        return START
