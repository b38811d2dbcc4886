"""Refusing any command whose output would replace one of its inputs."""

import os
import sys
from collections.abc import Iterator, Mapping
from itertools import combinations, product
from pathlib import Path
from typing import Any

from ..util.blocks import STDIN
from ..util.files import is_clutter

# By the commands' parameters: those that name what is written, and those that are never paths.
OUTPUTS = {"output", "json_file", "report", "html", "labels", "to_correct"}
NOT_PATHS = {"lemma", "versus", "name", "lang", "encoding", "text_field", "id_field", "disable"}
NOT_PATHS |= {"collocate", "relation", "frame", "role", "where", "against", "count_by", "sort"}
NOT_PATHS |= {"word", "upos"}


def _paths(arguments: Mapping[str, Any], names: set[str]) -> Iterator[Path]:
    for value in (arguments[name] for name in sorted(names)):
        for item in value if isinstance(value, list) else [value]:
            if item and type(item) is str or isinstance(item, Path):
                yield from [] if Path(item) == STDIN else [Path(item)]


def _is_in(path: Path, folder: Path) -> bool:
    return any(parent.samefile(folder) for parent in path.resolve().parents)


def _replaces(output: Path, source: Path) -> bool:
    """Whether writing the output loses the input, part of it, or the pipeline that holds it."""
    if output.is_file():
        return output.samefile(source) or _is_in(output, source) and not is_clutter(output)
    is_pipeline = (output / "config.cfg").is_file() and (output / "vocab").is_dir()
    return output.is_dir() and (output.samefile(source) or is_pipeline and _is_in(source, output))


def _is_standard_input(output: Path) -> bool:
    try:
        return output.is_file() and os.path.samestat(output.stat(), os.fstat(sys.stdin.fileno()))
    except (OSError, ValueError, AttributeError):  # there is none
        return False


def check_outputs(arguments: Mapping[str, Any]) -> None:
    """Check a command's arguments, by their names, before it runs."""
    outputs = list(_paths(arguments, arguments.keys() & OUTPUTS))
    inputs = filter(os.path.exists, _paths(arguments, arguments.keys() - OUTPUTS - NOT_PATHS))
    for output, source in product(filter(os.path.exists, outputs), inputs):
        if _replaces(output, source):
            raise ValueError(f"{output} would overwrite the input {source}. Choose another output.")
    for output in filter(_is_standard_input, outputs):
        raise ValueError(f"{output} would overwrite the standard input. Choose another output.")
    for first, second in combinations(outputs, 2):
        if first.resolve() == second.resolve() and not first.is_char_device():
            raise ValueError(f"{first} is named for two outputs. Give each its own.")
