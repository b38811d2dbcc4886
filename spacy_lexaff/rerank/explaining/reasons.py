"""Reasons, and evidence that is worked out only when it is read."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

Reason = dict[str, Any]  # a `kind`, a `weight` toward the new arc, and any figures behind it
NEGLIGIBLE = 5e-4
NO_LEXICAL = "No lexical evidence led"
CITED_SHARE = 0.3  # of the leading reason's weight, for another to be worth words


class LazyEvidence(Mapping):
    """Evidence that `work` makes on first use. Most corrections are never asked about."""

    def __init__(self, work: Callable[[], dict[str, Any]]) -> None:
        self._content: Any = work

    def _done(self) -> dict[str, Any]:
        if callable(content := self._content):
            content = self._content = content()
        return content

    def __getitem__(self, key: str) -> Any:
        return self._done()[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._done())

    def __len__(self) -> int:
        return len(self._done())

    def __bool__(self) -> bool:
        return True


def ranked(reasons: Iterable[Reason]) -> list[Reason]:
    """Keep the reasons that weigh anything, the strongest for the new arc first."""
    ordered = sorted(reasons, key=lambda reason: -reason["weight"])
    kept = [reason for reason in ordered if abs(reason["weight"]) >= NEGLIGIBLE] or ordered[:1]
    return [reason | {"weight": round(float(reason["weight"]), 3)} for reason in kept]


def leading(reasons: list[Reason]) -> list[Reason]:
    """The ranked reasons that are worth a sentence."""
    floor = CITED_SHARE * reasons[0]["weight"]
    return [reasons[0], *(r for r in reasons[1:] if 0 < r["weight"] >= floor)]


def times(count: int) -> str:
    return {0: "never", 1: "once", 2: "twice"}.get(count, f"{count:,} times")


def seen(count: int) -> str:
    return f"was seen {times(count)}" if count else "was never seen"


def percents(first: float, second: float) -> tuple[str, str]:
    """Two shares, with as many digits as it takes to tell them apart."""
    for digits in range(5):
        shown = f"{first:.{digits}%}", f"{second:.{digits}%}"
        lost = any(0 < share < 0.95 * 10 ** -(digits + 2) for share in (first, second))
        if first == second or shown[0] != shown[1] and (not lost or digits >= 2):
            break
    return shown
