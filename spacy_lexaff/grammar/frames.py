"""How a frame is written."""

from collections.abc import Iterable


def format_frame(head: str, arguments: Iterable[str]) -> str:
    """ "HEAD(function:category,…)". The order of the arguments in the sentence does not count."""
    return f"{head}({','.join(sorted(arguments))})"


def functions_of(frame: str) -> list[str]:
    """A frame's distinct functions, without their categories."""
    arguments = frame[frame.index("(") + 1 : -1].split(",")
    return list(dict.fromkeys(part.partition(":")[0] for part in arguments if part))
