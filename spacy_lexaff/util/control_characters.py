"""Terminal colour codes and control characters, which are never part of a word."""

import re

# Terminal colour codes and other escape sequences, and the control characters that are not space.
ESCAPE = r"\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b\n]{0,2000}(?:\x07|\x1b\\)|\([0-9A-B])"


CONTROL = r"[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f]"
ESCAPES, CONTROLS = re.compile(ESCAPE), re.compile(CONTROL)


def without_controls(text: str) -> str:
    """Drop terminal colour codes, and put a space for each control character."""
    return CONTROLS.sub(" ", ESCAPES.sub("", text))
