"""What the experiments' commands share: named test sets, and their report."""

import json
from pathlib import Path
from typing import Annotated, Any

import typer

from ...corpus.gold import read_gold
from ...display.text_table import Table
from ...training.data import treebanks
from ...util.files import write_whole

Named = Annotated[
    list[str], typer.Option(help="NAME=FILE, or NAME=FILE=REGEX for some ids. Repeatable.")
]


def named_sets(specs: list[str]) -> dict[str, list]:
    sets: dict[str, list] = {}
    for spec in specs:
        name, path, *pattern = spec.split("=", 2) if "=" in spec else (Path(spec).stem, spec)
        if path:
            sets.setdefault(name, []).extend(
                treebanks.select(read_gold(Path(path)), "".join(pattern), True)
            )
    if empty := [name for name, sentences in sets.items() if not sentences]:
        raise ValueError(f"No sentence has an id that fits the test set {empty[0]!r}.")
    return sets


def write_report(path: Path, tables: dict[str, list[dict[str, Any]]]) -> None:
    write_whole(path, json.dumps({"version": 1, **tables}, indent=1))
    print("\n".join(str(Table(title, rows)) for title, rows in tables.items() if rows))
