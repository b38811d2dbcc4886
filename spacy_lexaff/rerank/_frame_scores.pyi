from collections.abc import Mapping

from ..lexicon.counts import Counts

class FrameScores:
    def __init__(self, counts: Counts, weights: Mapping[str, float]) -> None: ...
    def score(self, lemma: str, name: str) -> float: ...
