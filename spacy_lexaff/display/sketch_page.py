"""A word sketch as one self-contained HTML page."""

from collections.abc import Iterable, Mapping
from html import escape
from pathlib import Path
from typing import Any
from uuid import uuid4

from .concordance import concordance_table
from .examples import marked
from .sketch_text import LEGEND, VERSUS_LEGEND, nothing_found, sides
from .sketch_views import notes

TEMPLATE = Path(__file__).with_name("sketch.html")
BEST = 14  # the highest logDice


def _row(label: str, figures: Iterable[str], share: float = 0.0, lines: Any = None) -> str:
    """With the `lines` of a concordance, the label is a button that opens it."""
    cells, shown = "".join(f"<td>{figure}</td>" for figure in figures), escape(label)
    if lines:
        name, table = f"c{uuid4().hex}", concordance_table(lines)
        shown = (
            f'<button popovertarget="{name}">{shown}</button><div popover id="{name}">{table}</div>'
        )
    return f'<tr style="--share:{max(share, 0):.0%}"><th scope="row">{shown}</th>{cells}</tr>'


def _card(heading: str, note: str, rows: Iterable[str]) -> str:
    caption = f"<caption>{escape(heading)} <small>{note}</small></caption>"
    return f'<div class="card"><table>{caption}{"".join(rows)}</table></div>'


def _collocate(row: Mapping[str, Any]) -> str:
    figures = f"{row['count']:,}", f"{row['logdice']:.1f}"
    examples = (
        "".join(f"<b>{escape(part)}</b>" if own else escape(part) for part, own in marked(example))
        for example in row.get("examples", ())
    )
    shown = "".join(f'<tr class="example"><td colspan="3">{text}</td></tr>' for text in examples)
    return _row(row["lemma"], figures, row["logdice"] / BEST, row.get("concordance")) + shown


def _section(title: str, note: str, cards: Iterable[str], after: str = "") -> str:
    heading = f"<h2>{escape(title)} <small>{escape(note)}</small></h2>"
    return f'<section>{heading}<div class="cards">{"".join(cards)}</div>{after}</section>'


def _entry(entry: Mapping[str, Any]) -> str:
    cards = [
        _card(column["heading"], f"{column['count']:,}", map(_collocate, column["collocates"]))
        for column in entry["relations"]
    ]
    if rows := [
        _row(r["frame"], [f"{r['share']:.0%}"], r["share"], r.get("concordance"))
        for r in entry["frames"]
    ]:
        cards.append(_card("frames", "", rows))
    after = "".join(f"<p><b>{title}:</b> {escape(text)}</p>" for title, text in notes(entry))
    return _section(entry["lemma"], f"{entry['pos']}, seen {entry['count']:,} times", cards, after)


def _versus(versus: Mapping[str, Any]) -> Iterable[str]:
    yield f"<h1>{escape(' against '.join(versus['lemmas']))}</h1>"
    for relation in versus["relations"]:
        cards = (
            _card(
                title,
                "",
                (_row(r["lemma"], ["{:,} / {:,}".format(*r["counts"])]) for r in relation[key]),
            )
            for key, title in sides(versus).items()
        )
        yield _section(relation["heading"], "", cards)


def sketch_page(sketch: Mapping[str, Any]) -> str:
    if "versus" in sketch:
        body, legend = "".join(_versus(sketch["versus"])), VERSUS_LEGEND
    else:
        body = "".join(map(_entry, sketch["entries"]))
        legend = LEGEND if body else nothing_found(sketch)
    note = f"<p>{escape(sketch['note'])}</p>" if sketch.get("note") else ""
    return whole_page(f"{sketch['word']}: word sketch", f"{note}{body}<p>{escape(legend)}</p>")


def whole_page(title: str, body: str) -> str:
    before, between, after = TEMPLATE.read_text(encoding="utf-8").split("<!-- here -->")
    return f"{before}{escape(title)}{between}{body}{after}"
