"""A report as one HTML page, with its plots drawn as inline SVG."""

from collections.abc import Iterator, Mapping, Sequence
from html import escape
from itertools import count
from math import ceil, floor
from typing import Any

from ..display.text_table import Table
from .report_tables import TERMS, report_tables

WIDTH, HEIGHT, MARGIN, TOP = 380, 280, 44, 30
COLOURS = ("#1d63b8", "#c2571a", "#777777")
STYLE = """body{font:15px/1.45 system-ui,sans-serif;margin:2em auto;max-width:78em;padding:0 1em}
table{border-collapse:collapse}td,th{padding:.15em .7em;text-align:right}th{border-bottom:1px solid}
td:first-child,th:first-child{text-align:left}tr:nth-child(even){background:#f3f5f7}
h2{font-size:1.1em;margin-top:2em}figure{display:inline-block;margin:.5em}
dt{float:left;width:10em;font-weight:600}dd{margin-left:10em}"""
Points = Sequence[tuple[float, float]]


def ticks(values: Sequence[float]) -> range:
    """Choose about five round whole numbers that span the values."""
    low, high = floor(min(values)), max(ceil(max(values)), floor(min(values)) + 1)
    steps = (digit * 10**power for power in count() for digit in (1, 2, 5))
    step = next(step for step in steps if high - low <= 6 * step)
    return range(low // step * step, ceil(high / step) * step + 1, step)


def chart(axes: tuple[str, str], lines: Mapping[str, Points]) -> str:
    """Draw a line chart with its legend, as SVG that can also be a file of its own."""
    xs, ys = zip(*(point for points in lines.values() for point in points))
    x_ticks, y_ticks = ticks(xs), ticks(ys)
    left, right, bottom, top = x_ticks[0], x_ticks[-1], y_ticks[0], y_ticks[-1]

    def place(x: float, y: float) -> tuple[float, float]:
        across, up = (x - left) / (right - left), (y - bottom) / (top - bottom)
        return round(MARGIN + across * (WIDTH - MARGIN - 12), 1), round(
            TOP + (1 - up) * (HEIGHT - MARGIN - TOP), 1
        )

    parts = ['<rect width="100%" height="100%" fill="white"/>']
    for y in y_ticks:
        _, up = place(left, y)
        parts.append(f'<path d="M{MARGIN} {up}H{WIDTH - 12}" stroke="#ddd"/>')
        parts.append(f'<text x="{MARGIN - 5}" y="{up + 4}" text-anchor="end">{y}</text>')
    for x in x_ticks:
        across, down = place(x, bottom)
        parts.append(f'<text x="{across}" y="{down + 16}" text-anchor="middle">{x}</text>')
    legend = []
    for (name, points), colour in zip(lines.items(), COLOURS):
        placed = [place(*point) for point in points]
        path = " ".join(f"{x},{y}" for x, y in placed)
        parts.append(
            f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="1.5"/>'
        )
        parts += [f'<circle cx="{x}" cy="{y}" r="2" fill="{colour}"/>' for x, y in placed]
        legend.append(f'<tspan fill="{colour}" dx="8">● {escape(name)}</tspan>')
    parts += [
        f'<text x="{MARGIN - 8}" y="14">{"".join(legend)}</text>',
        f'<text x="{WIDTH / 2}" y="{HEIGHT - 10}" text-anchor="middle">{escape(axes[0])}</text>',
        f'<text transform="rotate(-90)" x="{-HEIGHT / 2}" y="10" text-anchor="middle">'
        f"{escape(axes[1])}</text>",
    ]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{WIDTH}" height="{HEIGHT}" '
        f'font-family="sans-serif" font-size="11">{"".join(parts)}</svg>'
    )


def plot(title: str, axes: tuple[str, str], lines: Mapping[str, Points]) -> str:
    return f"<figure><figcaption><b>{escape(title)}</b></figcaption>{chart(axes, lines)}</figure>"


def _plots(report: Mapping[str, Any]) -> Iterator[str]:
    if errors := report["errors"][:100]:
        shares = [(rank, row["share_of_errors"]) for rank, row in enumerate(errors, 1)]
        yield plot("Error types", ("rank of the type", "% of all errors"), {"errors": shares})
    if "calibration" in report:
        bins = [(100 * b["confidence"], 100 * b["accuracy"]) for b in report["calibration"]["bins"]]
        lines = {"head_prob": bins, "perfect": [(0.0, 0.0), (100.0, 100.0)]}
        yield plot("Reliability", ("confidence, %", "heads right, %"), lines)
    if "oracle" in report:
        names = {
            "las": "LAS",
            "sas_recombining": "SAS, recombining",
            "sas_reranking": "SAS, reranking",
        }
        lines = {name: [(r["n"], r[key]) for r in report["oracle"]] for key, name in names.items()}
        yield plot("Oracle scores", ("n best", "%"), lines)


def _table(table: Table) -> str:
    heading, *rows = table.cells()
    lines = ["".join(f"<th>{escape(cell)}</th>" for cell in heading)]
    lines += ["".join(f"<td>{escape(cell)}</td>" for cell in row) for row in rows]
    body = "".join(f"<tr>{line}</tr>" for line in lines)
    return f"<h2>{escape(table.title)}</h2><table>{body}</table>"


def html_report(report: Mapping[str, Any], title: str) -> str:
    terms = "".join(f"<dt>{escape(term)}<dd>{escape(text)}" for term, text in TERMS.items())
    first, *rest = map(_table, report_tables(report))
    return (
        f'<!DOCTYPE html><html lang="en"><meta charset="utf-8"><title>{escape(title)}</title>'
        f"<style>{STYLE}</style><h1>{escape(title)}</h1>"
        '<p>Figures are in percent, except counts and p. The <a href="#terms">terms</a> are '
        "explained at the end.</p>"
        f"{first}<div>{''.join(_plots(report))}</div>{''.join(rest)}"
        f'<h2 id="terms">Terms</h2><dl>{terms}</dl></html>\n'
    )
