"""How a frame is written."""

from collections.abc import Iterable


def format_frame(head: str, arguments: Iterable[str]) -> str:
    """Write a frame as HEAD(function:category,…), whatever the order of its arguments."""
    return f"{head}({','.join(sorted(arguments))})"


def arguments_of(frame: str) -> list[tuple[str, str]]:
    """A frame's (function, category) pairs."""
    arguments = frame[frame.index("(") + 1 : -1].split(",")
    return [part.partition(":")[::2] for part in arguments if part]


def functions_of(frame: str) -> list[str]:
    """A frame's distinct functions, without their categories."""
    return list(dict.fromkeys(function for function, _ in arguments_of(frame)))
