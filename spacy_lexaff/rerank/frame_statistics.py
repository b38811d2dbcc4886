"""Features of a verb with a frame, from each of the lexicon's frame resources."""

from collections.abc import Mapping
from math import log

from ..grammar.frames import functions_of
from ..lexicon.counts import ANY, Counts
from ..lexicon.lexicon import HARVEST, TREEBANK, VALENCY
from ..util.caching import Memo

Features = dict[str, float]
CACHE_SIZE = 20_000
WELL_KNOWN = 10  # occurrences of a verb, past which a frame's absence tells something


class FrameStatistics:
    def __init__(self, counts: Counts) -> None:
        self.counts = counts
        self.tables = Memo(lambda key: counts.seconds(*key), CACHE_SIZE)

    def __reduce__(self) -> tuple:
        return FrameStatistics, (self.counts,)

    def features(self, verb: str, frame: str, own: Mapping | None = None) -> Features:
        """`own` has the sentence's counts by (verb, part), which training leaves out of T.

        A preference is the log ratio of the verb's share of a frame or function to all verbs'.
        """
        found, functions = {f"frame {frame}": 1.0}, functions_of(frame)
        for resource in (TREEBANK, HARVEST):
            seen, general = self.tables[resource, verb], self.tables[resource, ANY]
            if own and resource == TREEBANK:
                seen = {part: max(n - own.get((verb, part), 0), 0) for part, n in seen.items()}
            total = seen.get(ANY, 0)
            share = total / (general.get(ANY, 0) + 1)
            whole, *parts = (
                log((seen.get(part, 0) + 0.5) / (share * (general.get(part, 0) + 0.5) + 0.5)) / 2
                for part in (frame, *functions)
            )
            found[f"{resource} unseen"] = float(not seen.get(frame) and total > WELL_KNOWN)
            found[f"{resource} preference"] = whole
            found[f"{resource} functions"] = sum(parts)
            found.update((f"{resource} {name}", value) for name, value in zip(functions, parts))
        if listed := self.tables[VALENCY, verb]:
            found["L unlisted"] = float(frame not in listed)
            found.update((f"L {name} {name in listed}", 1.0) for name in functions)
        return found
