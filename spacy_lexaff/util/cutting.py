"""Cutting text into pieces of bounded size."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise


def _cut_point(text: str, size: int) -> int:
    """The best place to end a piece of at most `size` characters: after a paragraph if possible."""
    for separator in ("\n\n", ".\n", ". ", "\n", " "):
        place = text.rfind(separator, size // 2, size)
        if place >= 0:
            return place + len(separator)
    return size


def cut(text: str, size: int) -> list[str]:
    """The text in pieces of at most `size` characters; there is always at least one."""
    pieces = []
    while len(text) > size:
        place = _cut_point(text, size)
        pieces.append(text[:place])
        text = text[place:]
    return [*pieces, text]


def chunks(
    blocks: Iterable[str], size: int, is_waiting: Callable[[], bool] = bool
) -> Iterator[str]:
    """Text in pieces of at most `size` characters, however long its lines are.

    Where its source `is_waiting`, a piece ends early, and an empty one follows it.
    """
    text = ""
    for block in blocks:
        *pieces, text = cut(text + block, size)
        yield from pieces
        if is_waiting():
            yield from (text, "")
            text = ""
    if text.strip():
        yield text


MAX_PARAGRAPH = 20_000  # characters
WRAP_WIDTHS = range(40, 133)  # the widths at which editors and mail programs wrap lines
FINISHED = re.compile(r"[.!?…][\W_]*$")


def is_unfinished(line: str) -> bool:
    """Tell whether a line may have been wrapped in the middle of a sentence."""
    text = line.strip()
    return len(text) in WRAP_WIDTHS and not FINISHED.search(text)


def _joined_lines(block: str) -> list[str]:
    """Give the lines, each with those that finish its sentence if the block may be wrapped."""
    lines = block.split("\n")
    if max(map(len, lines)) >= WRAP_WIDTHS.stop:
        return lines
    groups = [[lines[0]]]
    for previous, line in pairwise(lines):
        if is_unfinished(previous):
            groups[-1].append(line)
        else:
            groups.append([line])
    return ["\n".join(group) for group in groups]


def paragraphs(text: str, wrapped: bool = False) -> Iterator[str]:
    """Give the lines or, with `wrapped`, what blank lines separate. A long one is cut."""
    for block in re.split(r"\n\s*\n", text):
        for paragraph in [block] if wrapped else _joined_lines(block):
            *pieces, last = cut(paragraph, MAX_PARAGRAPH)
            yield from pieces
            if last.strip():
                yield last
