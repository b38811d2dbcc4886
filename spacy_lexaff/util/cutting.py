"""Cutting text into pieces of bounded size."""

import re
from collections.abc import Callable, Iterable, Iterator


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


def paragraphs(text: str, wrapped: bool) -> Iterator[str]:
    """The lines or, in `wrapped` text, what blank lines separate; cut to a bounded size."""
    for paragraph in re.split(r"\n\s*\n", text) if wrapped else text.split("\n"):
        *pieces, last = cut(paragraph, MAX_PARAGRAPH)
        yield from pieces
        if last.strip():
            yield last
