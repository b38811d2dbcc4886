"""Lines of keywords in context, for the terminal and as HTML."""

import textwrap
from collections.abc import Iterable, Iterator, Mapping
from pathlib import PurePath
from typing import Any

from ..util.control_characters import one_line
from .examples import marked
from .html import Page, fill

MAX_PLACE = 22  # characters


def heading(concordance: Mapping[str, Any]) -> str:
    count, shown = concordance["count"], len(concordance["hits"])
    rest = f", with a random sample of {concordance['sample']:,}" if "sample" in concordance else ""
    if shown < concordance.get("sample", count):
        rest += f", of which the first {shown:,}"
    note = f". {concordance['note']}" if concordance["note"] else ""
    return one_line(f"{concordance['query']}: {count:,} hit{'s' * (count != 1)}{rest}{note}")


def _place(hit: Mapping[str, Any]) -> str:
    return f"{PurePath(hit['source']).name}:{hit['sentence'] if hit['id'] is None else hit['id']}"


def _bracketed(parts: Iterable[tuple[str, bool]]) -> str:
    return "".join(f"[{text}]" if is_hit else text for text, is_hit in parts)


def concordance_lines(concordance: Mapping[str, Any], width: int) -> Iterator[str]:
    """Align the hits on their first word. Their words stand in brackets."""
    yield heading(concordance)
    places = [one_line(_place(hit))[-MAX_PLACE:] for hit in concordance["hits"]]
    margin = max(map(len, places), default=0)
    left = max((width - margin) * 2 // 5, 10)
    for place, hit in zip(places, concordance["hits"]):
        (before, _), *rest = marked(hit)
        line = f"{place:<{margin}}  {before[-left:]:>{left}}{_bracketed(rest)}"
        if hit["before"] or hit["after"]:
            text = " ".join([hit["before"], _bracketed(marked(hit)), hit["after"]]).strip()
            yield ""
            yield from textwrap.wrap(f"{place}  {text}", width, subsequent_indent="  ")
        else:
            yield line[: max(width, margin + 2 * left)]


def concordance_rows(concordance: Mapping[str, Any]) -> dict[str, Any]:
    """Give what a template needs: each hit's place, its left context, and the rest in pieces."""
    rows = []
    for hit in concordance["hits"]:
        (before, _), *rest = marked(hit)
        rows.append(
            (_place(hit), f"{hit['before']} {before}", [*rest, (f" {hit['after']}", False)])
        )
    return {"heading": heading(concordance), "rows": rows}


def concordance_page(concordance: Mapping[str, Any]) -> Page:
    """Give a self-contained page."""
    table = concordance_rows(concordance)
    return Page(fill("concordance.html", query=concordance["query"], table=table))
