"""Lines of keywords in context, for the terminal and as HTML."""

from collections.abc import Iterable, Iterator, Mapping
from html import escape
from pathlib import PurePath
from typing import Any

from ..util.control_characters import one_line
from .examples import marked

MAX_PLACE = 22  # characters


def heading(concordance: Mapping[str, Any]) -> str:
    count, shown = concordance["count"], len(concordance["hits"])
    rest = f", of which the first {shown:,}" if shown < count else ""
    note = f". {concordance['note']}" if concordance["note"] else ""
    return one_line(f"{concordance['query']}: {count:,} hit{'s' * (count != 1)}{rest}{note}")


def _place(hit: Mapping[str, Any]) -> str:
    return f"{PurePath(hit['source']).name}:{hit['sentence'] if hit['id'] is None else hit['id']}"


def _joined(parts: Iterable[tuple[str, bool]], opening: str, closing: str) -> str:
    return "".join(f"{opening}{text}{closing}" if is_hit else text for text, is_hit in parts)


def concordance_lines(concordance: Mapping[str, Any], width: int) -> Iterator[str]:
    """Align the hits on their first word. Their words stand in brackets."""
    yield heading(concordance)
    places = [one_line(_place(hit))[-MAX_PLACE:] for hit in concordance["hits"]]
    margin = max(map(len, places), default=0)
    left = max((width - margin) * 2 // 5, 10)
    for place, hit in zip(places, concordance["hits"]):
        (before, _), *rest = marked(hit)
        line = f"{place:<{margin}}  {before[-left:]:>{left}}{_joined(rest, '[', ']')}"
        yield line[: max(width, margin + 2 * left)]


def concordance_table(concordance: Mapping[str, Any]) -> str:
    rows = []
    for hit in concordance["hits"]:
        (before, _), *rest = ((escape(text), is_hit) for text, is_hit in marked(hit))
        rows.append(f"<tr><td>{escape(_place(hit))}<td>{before}<td>{_joined(rest, '<b>', '</b>')}")
    caption = f"<caption>{escape(heading(concordance))}</caption>"
    return f'<table class="lines">{caption}{"".join(rows)}</table>'
