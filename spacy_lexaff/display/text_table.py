"""Rows of values, laid out in columns."""

import sys
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import wasabi


class Table(NamedTuple):
    """Each row gives its values by the names of their columns."""

    title: str
    rows: Sequence[Mapping[str, Any]]

    @property
    def columns(self) -> list[str]:
        return list(dict.fromkeys(key for row in self.rows for key in row))

    def cells(self) -> list[list[str]]:
        """Give the heading and then each row, as text."""
        heading = [name.replace("_", " ") for name in self.columns]
        return [heading, *([_cell(key, row.get(key)) for key in self.columns] for row in self.rows)]

    def __str__(self) -> str:
        aligns: list[Any] = [
            "l" if isinstance(self.rows[0].get(key), str) else "r" for key in self.columns
        ]
        table = wasabi.table(self.cells(), max_col=sys.maxsize, spacing=2, aligns=aligns)
        lines = [line.rstrip() for line in table.strip("\n").split("\n")]
        return "\n".join([self.title, "-" * len(self.title), *lines, ""])


def _cell(column: str, value: Any) -> str:
    if value is None:
        return ""
    if not isinstance(value, float):
        return str(value)
    if column in ("p", "affinity") or column.endswith("_p"):
        return f"{value:.3f}"
    if column in ("expected", "per_million"):
        return f"{value:.1f}"
    return f"{value:.2f}"
