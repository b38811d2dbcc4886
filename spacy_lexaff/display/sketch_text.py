"""A word sketch for the terminal."""

import shutil
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest
from typing import Any

from .examples import marked
from .sketch_views import notes

GAP = 3
LEGEND = "Each collocate has its count, then its logDice (14 at most), by which it is ranked."
VERSUS_LEGEND = "Counts are with the first word / with the second, and ~ stands for either."


def nothing_found(sketch: Mapping[str, Any]) -> str:
    near = ", ".join(sketch["suggestions"])
    return f"The lexicon has nothing on {sketch['word']!r}." + (
        f" Did you mean {near}?" if near else ""
    )


def sides(versus: Mapping[str, Any]) -> dict[str, str]:
    """The headings of a comparison's three lists."""
    first, second = versus["lemmas"]
    return {"first": f"more with {first}", "both": "with both", "second": f"more with {second}"}


def _column(heading: str, rows: Sequence[Sequence[str]]) -> list[str]:
    """The first cell of each row goes to the left, and the others to the right."""
    widths = [max(map(len, cells)) for cells in zip(*rows)] or [0]
    widths[0] += max(len(heading) - sum(widths) - 2 * (len(widths) - 1), 0)
    lines = [
        "  ".join([first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])])
        for first, *rest in rows
    ]
    return [heading, "─" * max(map(len, [heading, *lines])), *lines]


def _side_by_side(columns: Sequence[list[str]], width: int) -> Iterator[str]:
    size = max((len(column[1]) for column in columns), default=0) + GAP
    across = max((width + GAP) // size, 1)
    for first in range(0, len(columns), across):
        for cells in zip_longest(*columns[first : first + across], fillvalue=""):
            yield "".join(cell.ljust(size) for cell in cells).rstrip()
        yield ""


def _entry(entry: Mapping[str, Any], width: int) -> Iterator[str]:
    yield from (f"{entry['lemma']} ({entry['pos']}), seen {entry['count']:,} times", "")
    columns = [
        _column(
            f"{column['heading']} ({column['count']:,})",
            [(r["lemma"], f"{r['count']:,}", f"{r['logdice']:.1f}") for r in column["collocates"]],
        )
        for column in entry["relations"]
    ]
    yield from _side_by_side(columns, width)
    if frames := [(row["frame"], f"{row['share']:.0%}") for row in entry["frames"]]:
        yield from (*_column("Frames", frames), "")
    if lines := [textwrap.fill(f"{title}: {text}", width) for title, text in notes(entry)]:
        yield from (*lines, "")
    for column in entry["relations"]:
        for row in column["collocates"]:
            if row.get("examples"):
                yield f"{column['heading']}: {row['lemma']}"
            for example in row.get("examples", ()):
                text = "".join(f"[{part}]" if own else part for part, own in marked(example))
                yield textwrap.fill(text, width, initial_indent="  • ", subsequent_indent="    ")


def _versus(versus: Mapping[str, Any], width: int) -> Iterator[str]:
    yield from (f"{' against '.join(versus['lemmas'])} ({versus['pos']})", "")
    for relation in versus["relations"]:
        yield f"{relation['heading']}:"
        columns = [
            _column(
                title, [(r["lemma"], "{:,} / {:,}".format(*r["counts"])) for r in relation[key]]
            )
            for key, title in sides(versus).items()
        ]
        yield from _side_by_side(columns, width)


def sketch_text(sketch: Mapping[str, Any]) -> str:
    width = shutil.get_terminal_size((100, 24)).columns
    if "versus" in sketch:
        return "\n".join([*_versus(sketch["versus"], width), VERSUS_LEGEND])
    lines = [line for entry in sketch["entries"] for line in _entry(entry, width)]
    note = [sketch["note"], ""] if sketch.get("note") else []
    return "\n".join([*note, *lines, LEGEND if lines else nothing_found(sketch)])
