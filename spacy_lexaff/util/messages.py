"""Messages for the person at the terminal."""

import sys

from .control_characters import without_controls


def say(message: str) -> None:
    """Print a line on standard error, where it does not mix with a command's results."""
    print(without_controls(message), file=sys.stderr)
