"""The MISC column of CoNLL-U, as named fields."""

from collections.abc import Mapping
from functools import lru_cache

SPACE_AFTER = "SpaceAfter"
NO_SPACE = f"{SPACE_AFTER}=No"


def _parts(misc: str) -> list[str]:
    return [] if misc == "_" else misc.split("|")


@lru_cache(maxsize=4096)
def misc_fields(misc: str) -> Mapping[str, str]:
    """Give each field's value by its name. A field without "=" has an empty value."""
    return {name: value for name, _, value in (part.partition("=") for part in _parts(misc))}


def with_fields(misc: str, fields: Mapping[str, str | None]) -> str:
    """Set these fields at the end, drop those that are None, and keep the others as they are."""
    kept = [part for part in _parts(misc) if part.partition("=")[0] not in fields]
    added = [f"{name}={value}" for name, value in fields.items() if value is not None]
    return "|".join(kept + added) or "_"


@lru_cache(maxsize=4096)
def has_space_after(misc: str) -> bool:
    return misc_fields(misc).get(SPACE_AFTER) != "No"


def respaced(misc: str, space: bool) -> str:
    """Give the column of a word that has a space after it, or has none."""
    return with_fields(misc, {SPACE_AFTER: None if space else "No"})
