"""The trained reranker's decision between two arcs, taken apart by group of evidence."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from ...grammar.terms import Occurrence
from ..affinities import Affinities
from .pairs import Pair, liking_words, pair_words, quoted, similar_words, with_figures
from .reasons import Reason, leading, percents, ranked


class Arc(NamedTuple):
    """A candidate: its head's lemma, its label, its probability before, and its configuration."""

    governor: str
    label: str
    distance: int
    prob: float
    occurrence: Occurrence | None


class Decision(NamedTuple):
    """`features` has a row for the old arc and one for the new, which `bonuses` scores.

    `columns` says which of them make up each group of evidence.
    """

    word: str
    old: Arc
    new: Arc
    features: np.ndarray
    columns: Callable[[], Mapping[str, list[int]]]
    bonuses: Callable[[np.ndarray], np.ndarray]
    affinities: Affinities
    smoothing: bool

    def gain(self, neutral: list[int] | None = None) -> float:
        """The new arc's bonus less the old one's. Both get their mean in the `neutral` columns."""
        features = self.features.copy()
        features[:, neutral or []] = features[:, neutral or []].mean(axis=0)
        before, after = self.bonuses(features).tolist()
        return after - before

    def _words(self, reason: Reason, old: Pair, new: Pair) -> str:
        kind = reason["kind"]
        word, head, rival = map(quoted, (self.word, self.new.governor, self.old.governor))
        if kind == "pair":
            return pair_words(old, new)
        if kind in old.shares:
            return liking_words(reason, old, new)
        if kind == "similar_words":
            return similar_words(old, new)
        if kind == "parser":
            odds = percents(self.old.prob, self.new.prob)
            return (
                f"The parser gave the old arc {odds[0]} and the new one {odds[1]}, and in such "
                "cases the model has learned to weigh those odds anew."
            )
        if kind == "construction":
            return (
                f"Where the parser hesitates between {self.old.label} and {self.new.label} for "
                f"such words, it tends to underrate {self.new.label}."
                if self.new.label != self.old.label
                else f"The kind of construction with {head} is the likelier one."
            )
        if kind == "distance":
            nearer = abs(self.new.distance) < abs(self.old.distance)
            return f"The position of {head} favours it{', as it is nearer' * nearer}."
        cause = {
            "agreement": f"How {word} agrees in gender and number",
            "likeness": f"How much {word} is like its head in preposition, determiner and category",
            "surroundings": "Which prepositions and determiners the words have",
            "votes": "The voters' opinion",
        }[kind]
        choice = (
            f"{head} over {rival}"
            if self.old.distance != self.new.distance
            else f"the label {self.new.label}"
        )
        return f"{cause} favours {choice}."

    def explain(self) -> dict[str, Any]:
        gain = self.gain()
        old, new = (Pair(arc.occurrence, self.affinities, self.smoothing) for arc in self[1:3])
        reasons = ranked(
            with_figures({"kind": kind, "weight": gain - self.gain(columns)}, old, new)
            for kind, columns in self.columns().items()
        )
        cited = leading(reasons)
        parts = [self._words(reason, old, new) for reason in cited]
        if old.count > new.count and all(reason["kind"] != "pair" for reason in cited):
            both = ", and ".join(pair.was_seen() for pair in (old, new) if pair.facts)
            parts.append(f"The pair counts point the other way: {both}.")
        facts = {"new": new.facts, "old": old.facts, "bonus": round(gain, 3)}
        return {"text": " ".join(parts), "reasons": reasons, **facts}
