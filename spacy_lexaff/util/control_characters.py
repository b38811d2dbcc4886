"""Terminal colour codes and control characters, which are never part of a word."""

import re
from bisect import bisect_left, bisect_right
from typing import NamedTuple

# Terminal colour codes and other escape sequences, and the control characters that are not space.
ESCAPE = r"\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b\n]{0,2000}(?:\x07|\x1b\\)|\([0-9A-B])"
CONTROL = r"[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f]"
ESCAPES, CONTROLS = re.compile(ESCAPE), re.compile(CONTROL)
# Byte-order marks also turn up inside files that were joined together.
DROPPED = re.compile(rf"{ESCAPE}|\ufeff|\r(?=\n)")


def without_controls(text: str) -> str:
    """Drop colour codes, byte-order marks and the CR of CRLF. Put a space for other controls."""
    return CONTROLS.sub(" ", DROPPED.sub("", text))


def one_line(value: object) -> str:
    """Write a value so that it is safe in a terminal, a comment or a cell."""
    return " ".join(without_controls(str(value)).split())


class Gaps(NamedTuple):
    """Where `without_controls` has dropped characters, and how many it has dropped up to there."""

    places: tuple[int, ...] = ()
    totals: tuple[int, ...] = (0,)

    @classmethod
    def of(cls, original: str) -> "Gaps":
        places, totals = [], [0]
        for match in DROPPED.finditer(original):
            places.append(match.start() - totals[-1])
            totals.append(totals[-1] + len(match[0]))
        return cls(tuple(places), tuple(totals))

    def original_span(self, start: int, end: int) -> tuple[int, int]:
        """Give the place in the original text of some characters of the cleaned one."""
        before_start = self.totals[bisect_right(self.places, start)]
        before_end = self.totals[bisect_left(self.places, end)]
        return start + before_start, end + before_end
