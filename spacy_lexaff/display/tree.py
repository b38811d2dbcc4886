"""A dependency tree as HTML that wraps like text, at any width and without a script.

Each word is a box as wide as its own text, and draws the pieces of the arcs that pass over it.
"""

from collections.abc import Sequence
from html import escape
from pathlib import Path
from typing import NamedTuple

from ..treebank.sentence import Sentence

STYLE = Path(__file__).with_name("tree.css")
LEVEL, STEM = 9, 7  # pixels between two arcs, and under the lowest
FAINTEST = 0.3  # the opacity of an arc with no chance
LEFT, MIDDLE, RIGHT = "32%", "50%", "68%"  # where arcs leave a word, and where its own arrives
START, END = "-0.5", "101%"  # a little past a word's edges, so that rounding leaves no gap


class ArcStyle(NamedTuple):
    """`kind` has the classes of a word and its arc, and `prob` the chance that the arc is right."""

    kind: str = ""
    prob: float = 1.0


def arc_levels(heads: Sequence[int]) -> list[int]:
    """Give each word's arc the lowest level above all shorter arcs that it overlaps."""
    levels, tallest = [0] * len(heads), [0] * len(heads)  # the latter over the gap after each word
    for dep in sorted(range(len(heads)), key=lambda dep: abs(heads[dep] - dep)):
        start, end = sorted((dep, heads[dep]))
        levels[dep] = 1 + max(tallest[start:end], default=0)
        tallest[start:end] = [levels[dep]] * (end - start)
    return levels


def _line(x1: str, x2: str, y1: int, y2: int) -> str:
    return f'<line x1="{x1}" x2="{x2}" y1="{y1}" y2="{y2}"/>'


def _piece(word: int, dep: int, head: int, rise: int) -> str:
    """Draw an arc's part over one word. Heights are negative, as they count from the baseline."""
    if word not in (dep, head):
        return _line(START, END, -rise, -rise)
    other = head if word == dep else dep
    x, edge = (LEFT, START) if other < word else (RIGHT, END)
    x = MIDDLE if word == dep else x
    across = _line(x, edge, -rise, -rise) if dep != head else ""
    tip = f'<svg x="{MIDDLE}"><path d="M0 0l-3.5 -6h7z"/></svg>' if word == dep else ""
    return across + _line(x, x, -rise, -3 if word == dep else 0) + tip


def _word(
    sentence: Sentence, i: int, pieces: list[str], height: int, style: ArcStyle, is_part: bool
) -> str:
    word = sentence.words[i]
    tag = word.upos if word.upos != "_" else word.xpos
    under = f"<i>{escape(word.form)}</i> {escape(tag)}" if is_part else escape(tag)
    arcs = (
        f'<svg height="{height}"><g transform="translate(0 {height})">{"".join(pieces)}</g></svg>'
    )
    return (
        f'<span class="word {style.kind}" data-word="{i}">{arcs}'
        f'<small class="label">{escape(word.label)}</small><bdi>{escape(word.form)}</bdi>'
        f"<small>{under}</small></span>"
    )


def draw(sentence: Sentence, styles: Sequence[ArcStyle]) -> str:
    """Draw a whole tree. A multiword token stands as it was written, with its words under it."""
    words = sentence.words
    heads = [word.head if word.head >= 0 else i for i, word in enumerate(words)]
    pieces, heights = [list[str]() for _ in words], [0] * len(words)
    for dep, (head, level, style) in enumerate(zip(heads, arc_levels(heads), styles)):
        rise, opacity = STEM + LEVEL * level, FAINTEST + (1 - FAINTEST) * style.prob
        target = "the root" if head == dep else words[head].form
        title = f"<title>{escape(words[dep].form)} → {escape(target)}: {style.prob:.0%}</title>"
        opening = f'<g class="arc {style.kind}" data-word="{dep}" opacity="{opacity:.2f}">'
        for i in range(min(dep, head), max(dep, head) + 1):
            pieces[i].append(
                f"{opening}{title if i in (dep, head) else ''}{_piece(i, dep, head, rise)}</g>"
            )
            heights[i] = max(heights[i], rise + 2)
    boxes = []
    for token in sentence.tokens():
        is_split = token.end - token.start > 1
        parts = (
            _word(sentence, i, pieces[i], heights[i], styles[i], is_split)
            for i in range(token.start, token.end)
        )
        written = f'<span class="token">{{}}<b dir="auto">{escape(token.form)}</b></span>'
        boxes.append(written.replace("{}", "".join(parts), 1) if is_split else "".join(parts))
    return f'<div class="tree">{"".join(boxes)}</div>'
