"""A line chart as SVG, which can stand in a page or be a file of its own."""

from collections.abc import Mapping, Sequence
from itertools import chain, count
from math import ceil, floor

from markupsafe import Markup

from .html import fragment

WIDTH, HEIGHT = 380, 280
LEFT, RIGHT, TOP, BOTTOM = 44, WIDTH - 12, 30, HEIGHT - 44  # the edges of the plot
COLOURS = ("#1d63b8", "#c2571a", "#777777")
Points = Sequence[tuple[float, float]]


def ticks(values: Sequence[float]) -> range:
    """Choose about five round whole numbers that span the values."""
    low, high = floor(min(values)), max(ceil(max(values)), floor(min(values)) + 1)
    steps = (digit * 10**power for power in count() for digit in (1, 2, 5))
    step = next(step for step in steps if high - low <= 6 * step)
    return range(low // step * step, ceil(high / step) * step + 1, step)


def chart(axes: tuple[str, str], lines: Mapping[str, Points]) -> Markup:
    """Draw named lines, with their legend and the names of the two `axes`."""
    xs, ys = zip(*chain(*lines.values()))
    x_ticks, y_ticks = ticks(xs), ticks(ys)

    def place(x: float, y: float) -> tuple[float, float]:
        across = (x - x_ticks[0]) / (x_ticks[-1] - x_ticks[0])
        up = (y - y_ticks[0]) / (y_ticks[-1] - y_ticks[0])
        return round(LEFT + across * (RIGHT - LEFT), 1), round(BOTTOM - up * (BOTTOM - TOP), 1)

    drawn = []
    for (name, points), colour in zip(lines.items(), COLOURS):
        drawn.append((name, colour, [place(x, y) for x, y in points]))
    return fragment(
        "chart.svg",
        width=WIDTH,
        height=HEIGHT,
        right=RIGHT,
        axes=axes,
        x_ticks=[(x, place(x, y_ticks[0])) for x in x_ticks],
        y_ticks=[(y, place(x_ticks[0], y)) for y in y_ticks],
        lines=drawn,
    )
