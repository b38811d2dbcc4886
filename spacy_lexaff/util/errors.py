"""The errors that users can cause, each with a message that names the cause."""

import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any


class FormatError(ValueError):
    """A stored file cannot be used."""


class InputError(ValueError):
    """An input file cannot be read; the message names it and the cause."""


@contextmanager
def reporting_damage(name: str) -> Iterator[None]:
    """Report a failure to make sense of stored data as damage to it."""
    try:
        yield
    except FormatError:
        raise
    except (
        ValueError,
        LookupError,
        TypeError,
        AttributeError,
        ArithmeticError,
        RecursionError,
        zlib.error,
    ) as error:
        cause = (
            f"it lacks {error}"
            if isinstance(error, KeyError)
            else str(error) or type(error).__name__
        )
        raise FormatError(f"{name} is damaged: {cause.rstrip('.')}.") from None


def one_of(setting: str, value: Any, choices: Sequence[str]) -> Any:
    """Return a setting's value, or refuse it."""
    if value not in choices:
        raise ValueError(f"`{setting}` must be one of {', '.join(choices)}, not {value!r}.")
    return value
