"""The trained reranker's decision between two arcs, taken apart by group of evidence."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from ...grammar.terms import Occurrence
from ..affinities import Affinities
from .pairs import (
    Pair,
    function_words,
    governor_words,
    label_words,
    pair_words,
    quoted,
    similar_words,
    with_figures,
)
from .reasons import NO_LEXICAL, Reason, percents, ranked

LEXICAL_KINDS = "pair", "governor", "dependent", "similar_words", "unambiguous"


class Arc(NamedTuple):
    """A candidate: its head's form, its label, its probability before, and its configuration."""

    governor: str
    label: str
    distance: int
    prob: float
    occurrence: Occurrence | None


class Contrast(NamedTuple):
    """A word's old and new arcs, and what the lexicon knows of each."""

    word: str
    old: Arc
    new: Arc
    pairs: tuple[Pair, Pair]

    @property
    def choice(self) -> str:
        """Name the new arc by what sets it apart from the old one."""
        old, new, word = self.old, self.new, quoted(self.word)
        if not new.distance:
            return f"{word} as the sentence's main word"
        if old.distance == new.distance:
            return f"{word} as {label_words(new.label)} of {quoted(new.governor)}"
        rival = (
            f" rather than to {quoted(old.governor)}"
            if old.distance and old.governor != new.governor
            else ""
        )
        return f"attaching {word} to {quoted(new.governor)}{rival}"

    @property
    def close_call(self) -> str:
        new, old = percents(self.new.prob, self.old.prob)
        return f"the parser had hesitated, giving this reading {new} and its first choice {old}"


class ReasonKind(NamedTuple):
    """The columns of the features that make up one kind of reason, and how to word it."""

    columns: list[int]
    wording: Callable[[Contrast], str | None]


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

    def _count_words(self, contrast: Contrast, reasons: list[Reason]) -> str | None:
        """Word the strongest lexical reason whose figures favour the new arc."""
        old, new = contrast.pairs
        if new.key and old.key == new.key:
            rules = self.affinities.lexicon.scheme.argument_rules
            was, is_now = (bool(rules[arc.label]) for arc in (self.old, self.new))
            return function_words(new, is_now) if was != is_now else None
        kinds = [r["kind"] for r in reasons if r["weight"] > 0 and r["kind"] in LEXICAL_KINDS]
        texts = [self.kinds[kind].wording(contrast) for kind in kinds]
        texts += [words(old, new) for words in (pair_words, governor_words, similar_words)]
        return next(filter(None, texts), None)

    def _words(self, reasons: list[Reason], old: Pair, new: Pair) -> str:
        """Cite the counts. Only a reranker without a `margin` can make a change that has none."""
        contrast, first = Contrast(self.word, self.old, self.new, (old, new)), reasons[0]
        if text := self._count_words(contrast, reasons):
            return text
        if first["weight"] <= 0 or first["kind"] in LEXICAL_KINDS:
            lead = "No single reason decides, but together they favour"
            return f"{lead} {contrast.choice}: {contrast.close_call}."
        return f"{NO_LEXICAL} to {contrast.choice}: {self.kinds[first['kind']].wording(contrast)}."

    def explain(self) -> dict[str, Any]:
        gain, arcs = self.gain(), (self.old, self.new)
        old, new = (Pair(arc.occurrence, self.affinities, self.smoothing) for arc in arcs)
        reasons = ranked(
            with_figures({"kind": name, "weight": gain - self.gain(kind.columns)}, old, new)
            for name, kind in self.kinds.items()
        )
        facts = {"new": new.facts, "old": old.facts, "bonus": round(gain, 3)}
        return {"text": self._words(reasons, old, new), "reasons": reasons, **facts}
