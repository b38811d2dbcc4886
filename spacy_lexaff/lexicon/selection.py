"""Which prepositions a verb selects: those that it takes far more often than verbs in general."""

from collections.abc import Collection

from ..grammar.frames import arguments_of, format_frame
from ..grammar.patterns import EXTRA
from ..grammar.scheme import Scheme
from .counts import ANY, Counts

PATTERNS = "P"  # the resource of the verbs' patterns
MIN_USES, MIN_SHARE, MIN_RATIO = 2, 0.05, 3.0
USUAL = 0.3  # a preposition in this share of a verb's uses is selected, however common it is


class Selection:
    """`general` has the totals of each function over all verbs' patterns."""

    def __init__(self, scheme: Scheme, general: Counts) -> None:
        rules = scheme.frames["arguments"]
        self.general = general
        # Where a scheme names a function after its preposition, that may be a circumstance too.
        self.named = {r["function"] for r in rules if r["function"] in r.get("markers", ())}
        # These functions stand for any preposition, which a pattern then names.
        self.vague = {
            r["function"] for r in rules if "markers" not in r and r["labels"][0].startswith("obl")
        }

    def selected(self, patterns: dict[str, int]) -> set[str]:
        """Find the selected functions among a verb's counted patterns."""
        uses: dict[str, int] = {}
        for pattern, count in patterns.items():
            for name in {name for name, _ in arguments_of(pattern)}:
                uses[name] = uses.get(name, 0) + count
        total, overall = sum(patterns.values()), max(self.general.get(PATTERNS), 1)
        return {
            name
            for name, count in uses.items()
            if count >= MIN_USES
            and count / total
            >= min(
                max(MIN_SHARE, MIN_RATIO * self.general.get(PATTERNS, ANY, name) / overall), USUAL
            )
        }

    def reduced(self, pattern: str, selected: Collection[str]) -> str:
        """Leave in a pattern only the prepositions that its verb selects."""
        arguments = [
            (name, kind)
            for name, kind in arguments_of(pattern)
            if name in selected or name[0] != EXTRA and name not in self.named
        ]
        is_named = any(name[0] == EXTRA for name, _ in arguments)
        kept = (
            f"{name}:{kind}" for name, kind in arguments if not (is_named and name in self.vague)
        )
        return format_frame(pattern.partition("(")[0], kept)
