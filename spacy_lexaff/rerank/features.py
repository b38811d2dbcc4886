"""The features of the learned reranker: one table, with each group's computation and wording.

A model stores the names of its groups with its weights. So a new group is one more entry in
FEATURE_GROUPS, while a group that has been released must keep its columns and their meaning.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple
from zlib import crc32

import numpy as np

from ..lexicon._keys import MISSING
from ..lexicon.lexicon import Lexicon
from ..util.caching import Memo, cached
from . import _evidence as kernels
from .affinities import Affinities, PairKeys, pair_counts
from .candidates import Candidates
from .explaining import pairs
from .explaining.arcs import Contrast

LIKENESS_WIDTH = 5
MARKER_WIDTH = 64
USUAL_ODDS = -4  # about the mean of log P(configuration | governor)
LEADING_LABELS = 8  # the commonest labels, under each of which likeness has weights of its own


class FeatureInput:
    """The candidates to describe. `labels` are those with an indicator, commonest first."""

    def __init__(self, candidates: Candidates, affinities: Affinities, labels: list[str]) -> None:
        self.candidates, self.affinities, self.labels = candidates, affinities, labels
        self.rules, self.counts, self.factor_keys = affinities.reader.count(candidates)

    def of_words(self, is_kept: np.ndarray) -> tuple["FeatureInput", np.ndarray]:
        """Keep the candidates of some of the words. Also give their rows in this input."""
        kept = FeatureInput.__new__(FeatureInput)
        kept.candidates, rows = self.candidates.of_words(is_kept)
        kept.affinities, kept.labels = self.affinities, self.labels
        kept.rules, kept.counts = self.rules[rows], self.counts[rows]
        kept.factor_keys = self.factor_keys[rows]
        return kept, rows

    @cached
    def label_places(self) -> np.ndarray:
        return kernels.label_places(self.candidates, self.labels)

    @cached
    def is_marked(self) -> np.ndarray:
        """Tell the candidates whose configuration has a preposition or a conjunction."""
        return self.affinities.is_marked[self.rules]

    @cached
    def preference_keys(self) -> tuple[np.ndarray, ...]:
        return self.affinities.translated("preferences", self.factor_keys)

    @cached
    def ones(self) -> np.ndarray:
        return np.ones((len(self.rules), 1), np.float32)


class FeatureGroup(NamedTuple):
    """Some columns of the reranker's input.

    `compute` fills an array of zeros with a row for each candidate. When the group decides a
    correction, it is reported as a reason of this `kind`, and `wording` gives a sentence for a
    lexical kind, or None if its figures do not favour the change, and a clause for any other. A
    `relative` group is also given a second time, less its mean over the word's candidates. A
    group that `needs` a part of the lexicon is optional, and is kept only if it gains more than
    its `cost` in LAS on dev.
    """

    name: str
    kind: str
    width: int | Callable[[FeatureInput], int]
    compute: Callable[[FeatureInput, np.ndarray], None]
    wording: Callable[[Contrast], str | None]
    relative: bool = True
    needs: Callable[[Lexicon], object] | None = None
    cost: float = 0.0

    def columns(self, batch: FeatureInput) -> int:
        """Count the group's columns, with the relative ones."""
        width = self.width(batch) if callable(self.width) else self.width
        return 2 * width if self.relative else width


def _parser_odds(batch: FeatureInput, out: np.ndarray) -> None:
    out[:, 0] = np.log(batch.candidates.prob)


def _distance(batch: FeatureInput, out: np.ndarray) -> None:
    gaps = batch.candidates.head - batch.candidates.dep
    out[:, 0], out[:, 1] = np.log1p(np.abs(gaps)), np.sign(gaps)


def _distance_words(contrast: Contrast) -> str:
    nearer = abs(contrast.new.distance) < abs(contrast.old.distance)
    return "that word is nearer" if nearer else "the word order decided"


def _likeness_by_label(batch: FeatureInput, out: np.ndarray) -> None:
    likeness = np.empty((len(out), LIKENESS_WIDTH), np.float32)
    kernels.likeness(batch.candidates, likeness)
    kernels.scatter(batch.label_places, likeness, out)


def _neighbours(batch: FeatureInput, out: np.ndarray) -> None:
    """Give the counts smoothed by the thesaurus, and whether the two words share a neighbour."""
    (rows, occurrences), affinities = batch.candidates.known(), batch.affinities
    keys = affinities.keys(occurrences)
    pair, governor, dependent, total = affinities.smoothed(keys)
    near, weights = affinities.spread(keys.governors, keys.governor_groups)
    others, _ = affinities.spread(keys.dependents, keys.dependent_groups)
    shared = (near[:, :, None] == others[:, None, :]).any(axis=2) & (weights > 0)
    ratio = (pair + 0.1) / (governor * dependent / np.maximum(total, 1) + 0.1)
    out[rows] = np.column_stack([np.log1p(10 * pair), np.log(ratio), shared.any(axis=1)])


def _preferences(batch: FeatureInput, out: np.ndarray) -> None:
    """Give whether the network knows the governor, its odds for the configuration, whether it
    knows the dependent too, and how well that fits."""
    relations, governors, dependents = batch.preference_keys
    if preferences := batch.affinities.lexicon.preferences:
        rows = np.flatnonzero((batch.rules >= 0) & (relations != MISSING) & (governors != MISSING))
        odds = preferences.relation_odds(governors[rows], relations[rows])
        out[rows, 0], out[rows, 1] = 1, odds - USUAL_ODDS
        rows = rows[dependents[rows] != MISSING]
        fit = preferences.fit(governors[rows], relations[rows], dependents[rows])
        out[rows, 2], out[rows, 3] = 1, fit


def _meaning(batch: FeatureInput, out: np.ndarray) -> None:
    """Give how alike the two words are in meaning, and that again if they would be conjuncts."""
    _, governors, dependents = batch.preference_keys
    if preferences := batch.affinities.lexicon.preferences:
        rows = np.flatnonzero((batch.rules >= 0) & (governors != MISSING) & (dependents != MISSING))
        out[rows, 0] = preferences.cosines(governors[rows], dependents[rows])
    if "conj" in batch.labels:
        out[:, 1] = out[:, 0] * (batch.label_places == batch.labels.index("conj"))


def _markers(batch: FeatureInput, out: np.ndarray) -> None:
    """Give an indicator for each configuration with its preposition, hashed into a few columns."""
    places = map(_marker_places.__getitem__, batch.candidates.configurations)
    kernels.scatter(np.fromiter(places, np.int32, len(out)), batch.ones, out)


_marker_places = Memo(lambda names: crc32(names[0].encode()) % MARKER_WIDTH if names else -1, 5000)


def _unambiguous(batch: FeatureInput, out: np.ndarray) -> None:
    """Give the unambiguous counts of the pair, of the governor with the preposition and of the
    dependent with it. The last two are also set against what all their counts would predict."""
    relations, governors, dependents = batch.affinities.translated("unambiguous", batch.factor_keys)
    keys = PairKeys(relations, governors, dependents, relations, relations)
    own = np.column_stack(pair_counts(batch.affinities.lexicon.unambiguous, keys))
    every = batch.counts[:, :4]
    expected = every[:, 1:3] * own[:, 3:] / np.maximum(every[:, 3:], 1)
    values = np.column_stack([np.log1p(own[:, :3]), np.log((own[:, 1:3] + 1) / (expected + 1))])
    out[:] = values * (batch.rules >= 0)[:, None]


def _votes(batch: FeatureInput, out: np.ndarray) -> None:
    """Give, for each voter, whether it chose the arc's head, and whether it chose its label too."""
    candidates = batch.candidates
    for row, (number, arc) in enumerate(zip(candidates.sentence, candidates.arc)):
        parsed = candidates.inputs[number]
        head, dep, label, _ = parsed.forest.arcs.item(arc)
        for voter, votes in enumerate(parsed.votes):
            vote = votes.get(dep, (-1, None))
            out[row, 2 * voter] = vote[0] == head
            out[row, 2 * voter + 1] = vote == (head, parsed.forest.labels[label])


def _clause(words: str) -> Callable[[Contrast], str]:
    return lambda contrast: words


def _no_figures(contrast: Contrast) -> None:
    """Word nothing, for counts that `lookup` does not show."""


_likeness_words = _clause("the two words' likeness decided")
_surroundings_words = _clause("the prepositions and determiners around it decided")

FEATURE_GROUPS = [
    FeatureGroup(
        name="association",
        kind="pair",
        width=9,
        compute=lambda batch, out: kernels.association(batch.rules, batch.counts, out),
        wording=lambda contrast: pairs.pair_words(*contrast.pairs),
    ),
    FeatureGroup(
        name="governor_valence",
        kind="governor",
        width=3,
        compute=lambda batch, out: kernels.valence(batch.rules, batch.counts, True, out),
        wording=lambda contrast: pairs.governor_words(*contrast.pairs),
    ),
    FeatureGroup(
        name="dependent_valence",
        kind="dependent",
        width=3,
        compute=lambda batch, out: kernels.valence(batch.rules, batch.counts, False, out),
        wording=_no_figures,
    ),
    FeatureGroup(
        name="preferences",
        kind="similar_words",
        width=4,
        compute=_preferences,
        wording=lambda contrast: pairs.similar_words(*contrast.pairs),
        needs=lambda lexicon: lexicon.preferences,
    ),
    FeatureGroup(
        name="meaning",
        kind="likeness",
        width=2,
        compute=_meaning,
        wording=_likeness_words,
        needs=lambda lexicon: lexicon.preferences,
    ),
    FeatureGroup(
        name="unambiguous",
        kind="unambiguous",
        width=5,
        compute=_unambiguous,
        wording=_no_figures,
        needs=lambda lexicon: len(lexicon.unambiguous),
    ),
    FeatureGroup(
        name="factors",
        kind="similar_words",
        width=1,
        compute=lambda batch, out: batch.affinities.reader.low_rank_fit(
            batch.rules, batch.factor_keys, out
        ),
        wording=lambda contrast: pairs.similar_words(*contrast.pairs),
        needs=lambda lexicon: lexicon.factors,
    ),
    FeatureGroup(
        name="neighbours",
        kind="similar_words",
        width=3,
        compute=_neighbours,
        wording=lambda contrast: pairs.similar_words(*contrast.pairs),
        relative=False,
        needs=lambda lexicon: lexicon.thesaurus.sections,
        cost=0.1,  # it is slow to gather
    ),
    FeatureGroup(
        name="agreement",
        kind="agreement",
        width=2,
        compute=lambda batch, out: kernels.agreement(batch.candidates, out),
        wording=_clause("gender and number decided"),
    ),
    FeatureGroup(
        name="likeness",
        kind="likeness",
        width=LIKENESS_WIDTH,
        compute=lambda batch, out: kernels.likeness(batch.candidates, out),
        wording=_likeness_words,
    ),
    FeatureGroup(
        name="likeness_by_label",
        kind="likeness",
        width=lambda batch: LIKENESS_WIDTH * min(len(batch.labels), LEADING_LABELS),
        compute=_likeness_by_label,
        wording=_likeness_words,
        relative=False,
    ),
    FeatureGroup(
        name="surroundings",
        kind="surroundings",
        width=4,
        compute=lambda batch, out: kernels.surroundings(batch.candidates, out),
        wording=_surroundings_words,
    ),
    FeatureGroup(
        name="articles",
        kind="surroundings",
        width=5,
        compute=lambda batch, out: kernels.articles(batch.candidates, out),
        wording=_surroundings_words,
    ),
    FeatureGroup(
        name="parser_odds",
        kind="parser",
        width=1,
        compute=_parser_odds,
        wording=lambda contrast: contrast.close_call,
    ),
    FeatureGroup(
        name="distance", kind="distance", width=2, compute=_distance, wording=_distance_words
    ),
    FeatureGroup(
        name="configuration",
        kind="construction",
        width=lambda batch: len(batch.affinities.rules),
        compute=lambda batch, out: kernels.scatter(batch.rules, batch.ones, out),
        wording=lambda contrast: contrast.close_call,
        relative=False,
    ),
    FeatureGroup(
        name="markers",
        kind="construction",
        width=MARKER_WIDTH,
        compute=_markers,
        wording=lambda contrast: contrast.close_call,
        relative=False,
    ),
    FeatureGroup(
        name="categories",
        kind="construction",
        width=lambda batch: 2 * len(batch.affinities.categories),
        compute=lambda batch, out: kernels.categories(
            batch.candidates, batch.affinities.categories, out
        ),
        wording=lambda contrast: contrast.close_call,
        relative=False,
    ),
    FeatureGroup(
        name="label",
        kind="construction",
        width=lambda batch: len(batch.labels),
        compute=lambda batch, out: kernels.scatter(batch.label_places, batch.ones, out),
        wording=lambda contrast: contrast.close_call,
        relative=False,
    ),
    FeatureGroup(
        name="votes",
        kind="votes",
        width=lambda batch: 2 * len(batch.candidates.inputs[0].votes),
        compute=_votes,
        wording=_clause("the voters decided"),
        relative=False,
    ),
]


def feature_group(name: str) -> FeatureGroup:
    for group in FEATURE_GROUPS:
        if group.name == name:
            return group
    raise ValueError(f"it has the feature group {name!r}, which this spacy_lexaff lacks")


def optional_groups(lexicon: Lexicon) -> list[str]:
    """Name the optional groups that this lexicon allows, cheapest first."""
    allowed = [group for group in FEATURE_GROUPS if group.needs and group.needs(lexicon)]
    return [group.name for group in sorted(allowed, key=lambda group: group.cost)]


def feature_widths(batch: FeatureInput, optional: Iterable[str]) -> dict[str, int]:
    """Give the columns of a new model: those of every usual group, and of the `optional` ones."""
    chosen = [group for group in FEATURE_GROUPS if not group.needs or group.name in optional]
    return {group.name: width for group in chosen if (width := group.columns(batch))}


def feature_rows(batch: FeatureInput, groups: Sequence[tuple[FeatureGroup, int]]) -> np.ndarray:
    """Compute a row for each candidate, with these groups and their columns side by side."""
    candidates, start = batch.candidates, 0
    rows = np.zeros((len(candidates.prob), sum([width for _, width in groups])), np.float32)
    for group, width in groups:
        if group.columns(batch) != width:
            raise ValueError(
                f"The reranker's weights have {width} columns for the feature group "
                f"{group.name!r}, which now has {group.columns(batch)}. Tune it again."
            )
        middle, end = start + (width // 2 if group.relative else width), start + width
        group.compute(batch, values := rows[:, start:middle])
        if group.relative:
            kernels.centre(candidates.prob, candidates.starts, values, rows[:, middle:end])
        start = end
    return rows
