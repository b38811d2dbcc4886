"""A dependency tree as HTML that wraps like text, at any width and without a script.

Each word is a box as wide as its own text, and draws the pieces of the arcs that pass over it.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from markupsafe import Markup

from ..treebank.sentence import Sentence, Word
from .html import TEMPLATES, fragment

STYLE = TEMPLATES / "tree.css"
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


class Arc(NamedTuple):
    """An arc as it is drawn. It runs `rise` pixels above the words."""

    dep: int
    head: int
    rise: int
    kind: str
    opacity: str
    title: str


class Piece(NamedTuple):
    """The part of an arc over one word, as lines (x1, x2, y1, y2). Up is negative."""

    arc: Arc
    is_end: bool
    lines: list[tuple[str, str, int, int]]


@dataclass
class Box:
    """A word with the pieces of arcs above it."""

    index: int
    word: Word
    kind: str
    height: int = 0
    pieces: list[Piece] = field(default_factory=list)

    @property
    def feature_lines(self) -> list[str]:
        """The fine tag and the features' values, in two lines. "Poss=Yes" is shown by its name."""
        values = [] if self.word.xpos == "_" else [self.word.xpos]
        for name, _, value in (feature.partition("=") for feature in self.word.feats.split("|")):
            if value:
                values.append({"Yes": name, "No": f"¬{name}"}.get(value, value))
        middle = (len(values) + 1) // 2
        return [" ".join(values[:middle]), " ".join(values[middle:])]


def _piece(word: int, arc: Arc) -> Piece:
    top = -arc.rise
    if word not in (arc.dep, arc.head):
        return Piece(arc, False, [(START, END, top, top)])
    other = arc.head if word == arc.dep else arc.dep
    x, edge = (LEFT, START) if other < word else (RIGHT, END)
    bottom = 0
    if word == arc.dep:
        x, bottom = MIDDLE, -3  # The arrow's tip fills the rest.
    lines = [(x, x, top, bottom)]
    if arc.dep != arc.head:
        lines.insert(0, (x, edge, top, top))
    return Piece(arc, True, lines)


def draw(sentence: Sentence, styles: Sequence[ArcStyle], details: bool = False) -> Markup:
    """Draw a whole tree. A multiword token stands as it was written, with its words under it.

    With `details`, each word also has its lemma, its fine tag and its features' values.
    """
    words = sentence.words
    heads = [word.head if word.head >= 0 else i for i, word in enumerate(words)]
    boxes = [Box(i, word, styles[i].kind) for i, word in enumerate(words)]
    for dep, (head, level, style) in enumerate(zip(heads, arc_levels(heads), styles)):
        opacity = FAINTEST + (1 - FAINTEST) * style.prob
        target = "the root" if head == dep else words[head].form
        title = f"{words[dep].form} → {target}: {style.prob:.0%}"
        arc = Arc(dep, head, STEM + LEVEL * level, style.kind, f"{opacity:.2f}", title)
        for box in boxes[min(dep, head) : max(dep, head) + 1]:
            box.pieces.append(_piece(box.index, arc))
            box.height = max(box.height, arc.rise + 2)
    return fragment("tree.html", tokens=sentence.tokens(), boxes=boxes, details=details)
