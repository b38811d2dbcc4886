"""Rows of values, laid out in columns."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple


class Table(NamedTuple):
    title: str
    rows: Sequence[Mapping[str, Any]]

    @property
    def columns(self) -> list[str]:
        return list(dict.fromkeys(key for row in self.rows for key in row))

    def cells(self) -> list[list[str]]:
        """The heading, then the rows."""
        heading = [name.replace("_", " ") for name in self.columns]
        return [heading, *([_cell(key, row.get(key)) for key in self.columns] for row in self.rows)]

    def __str__(self) -> str:
        cells = self.cells()
        widths = [max(map(len, column)) for column in zip(*cells)]
        is_text = [isinstance(self.rows[0].get(key), str) for key in self.columns]
        lines = [
            "  ".join(
                c.ljust(w) if text else c.rjust(w) for c, w, text in zip(row, widths, is_text)
            )
            for row in cells
        ]
        return "\n".join([self.title, "-" * len(self.title), *map(str.rstrip, lines), ""])


def _cell(column: str, value: Any) -> str:
    if isinstance(value, float):
        return (
            f"{value:.3f}"
            if column in ("p", "affinity") or column.endswith("_p")
            else f"{value:.2f}"
        )
    return "" if value is None else str(value)
