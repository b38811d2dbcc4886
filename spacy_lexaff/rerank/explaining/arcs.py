"""The trained reranker's decision between two arcs, taken apart by group of evidence."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from ...grammar.terms import Occurrence
from ..affinities import Affinities
from .pairs import Pair, with_figures
from .reasons import Reason, leading, ranked


class Arc(NamedTuple):
    """A candidate: its head's lemma, its label, its probability before, and its configuration."""

    governor: str
    label: str
    distance: int
    prob: float
    occurrence: Occurrence | None


class Contrast(NamedTuple):
    """A word's old and new arcs, what the lexicon knows of each, and a reason to put in words."""

    word: str
    old: Arc
    new: Arc
    pairs: tuple[Pair, Pair]
    reason: Reason


class ReasonKind(NamedTuple):
    """The columns of the features that make up one kind of reason, and how to word it."""

    columns: list[int]
    wording: Callable[[Contrast], str]


class Decision(NamedTuple):
    """`features` has a row for the old arc and one for the new, which `bonuses` scores."""

    word: str
    old: Arc
    new: Arc
    features: np.ndarray
    kinds: Mapping[str, ReasonKind]
    bonuses: Callable[[np.ndarray], np.ndarray]
    affinities: Affinities
    smoothing: bool

    def gain(self, neutral: list[int] | None = None) -> float:
        """The new arc's bonus less the old one's. Both get their mean in the `neutral` columns."""
        features = self.features.copy()
        features[:, neutral or []] = features[:, neutral or []].mean(axis=0)
        before, after = self.bonuses(features).tolist()
        return after - before

    def explain(self) -> dict[str, Any]:
        gain, arcs = self.gain(), (self.old, self.new)
        old, new = (Pair(arc.occurrence, self.affinities, self.smoothing) for arc in arcs)
        reasons = ranked(
            with_figures({"kind": name, "weight": gain - self.gain(kind.columns)}, old, new)
            for name, kind in self.kinds.items()
        )
        cited = leading(reasons)
        parts = [
            self.kinds[reason["kind"]].wording(Contrast(self.word, *arcs, (old, new), reason))
            for reason in cited
        ]
        if old.count > new.count and all(reason["kind"] != "pair" for reason in cited):
            both = ", and ".join(pair.was_seen() for pair in (old, new) if pair.facts)
            parts.append(f"The pair counts point the other way: {both}.")
        facts = {"new": new.facts, "old": old.facts, "bonus": round(gain, 3)}
        return {"text": " ".join(parts), "reasons": reasons, **facts}
