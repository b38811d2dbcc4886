"""Looking up the counts behind configurations, with or without help from the thesaurus."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..grammar.terms import Occurrence
from ..lexicon._association import affinities, measures
from ..lexicon._keys import MISSING, split
from ..lexicon.counts import Counts
from ..lexicon.lexicon import Lexicon
from ..lexicon.thesaurus import IDENTITY, NEIGHBOURS
from ._evidence import AffinityReader

CITED = 3  # similar pairs, in an explanation
ALIKE = 0.55  # the least cosine between the codes of two words that are called similar


class PairCounts(NamedTuple):
    """For each occurrence: the count of its pair, of its governor and dependent, and of all."""

    pair: np.ndarray
    governor: np.ndarray
    dependent: np.ndarray
    total: np.ndarray

    def affinity(self) -> np.ndarray:
        return affinities(self.pair, self.governor, self.dependent)


class PairKeys(NamedTuple):
    """Occurrences as ids, with the index of either word's group."""

    relations: np.ndarray
    governors: np.ndarray
    dependents: np.ndarray
    governor_groups: np.ndarray
    dependent_groups: np.ndarray


def pair_counts(counts: Counts, keys: PairKeys) -> PairCounts:
    firsts = keys.governors * np.array([[1], [1], [0], [0]])
    seconds = keys.dependents * np.array([[1], [0], [1], [0]])
    return PairCounts(*counts.gather(keys.relations, firsts, seconds))


class Affinities:
    def __init__(self, lexicon: Lexicon) -> None:
        self.lexicon = lexicon
        self.counts = lexicon.affinities
        self.groups = list(lexicon.scheme.data["groups"])
        self.rules = [rule["name"] for rule in lexicon.scheme.data["configurations"]]
        self.rule_ids = {name: i for i, name in enumerate(self.rules)}
        # By a rule's number, and then for no rule: whether it has a preposition or a conjunction.
        self.is_marked = np.array([*("{}" in rule for rule in self.rules), False])
        categories = (rule["name"] for rule in lexicon.scheme.data["categories"])
        self.categories = list(dict.fromkeys(categories))
        self.rule_groups = np.array(
            [
                [self.groups.index(rule[side]) for side in ("governor", "dependent")]
                for rule in lexicon.scheme.data["configurations"]
            ]
        ).reshape(-1, 2)

    def __reduce__(self) -> tuple:
        return Affinities, (self.lexicon,)

    @cached_property
    def reader(self) -> AffinityReader:
        return AffinityReader(self.lexicon)

    @cached_property
    def _translations(self) -> dict[str, tuple[np.ndarray, np.ndarray]]:
        """For the lexicon's further parts: their own id for each word and each relation of the
        affinities. The last entry stands for one that the affinities lack."""
        words, relations = [*self.counts.words, None], [*self.counts.relations, None]
        unambiguous, found = self.lexicon.unambiguous, {}
        found["unambiguous"] = unambiguous.ids(words), unambiguous.relation_array(relations)  # type: ignore[arg-type]
        if preferences := self.lexicon.preferences:
            rows: dict = preferences.word_rows
            places = {name: i for i, name in enumerate(preferences.relations)}
            found["preferences"] = (
                np.array([rows.get(word, MISSING) for word in words]),
                np.array([places.get(name or "", MISSING) for name in relations]),
            )
        return found

    def translated(self, part: str, factor_keys: np.ndarray) -> tuple[np.ndarray, ...]:
        """Turn the reader's keys into the relations, governors and dependents of another part."""
        if part not in self._translations:
            return (np.full(len(factor_keys), MISSING),) * 3
        (words, relations), keys = self._translations[part], factor_keys.view(np.int64)
        relation, governor, _ = split(keys[:, 0])
        ids = (relations, relation), (words, governor), (words, keys[:, 1])
        return tuple(table.take(column, mode="clip") for table, column in ids)

    def resembling(self, found: Occurrence) -> list[list]:
        """List the seen pairs that differ from an unseen one by one word, which is like its own."""
        if not (preferences := self.lexicon.preferences):
            return []
        name, governor, dependent = found[:3]
        above = {a: n for a, n in self.counts.firsts_with(name, dependent).items() if a}
        below = {b: n for b, n in self.counts.seconds(name, governor).items() if b}
        pairs = [[a, dependent, n] for a, n in above.items()] + [
            [governor, b, n] for b, n in below.items()
        ]
        likeness = np.append(
            preferences.likeness(governor, list(above)),
            preferences.likeness(dependent, list(below)),
        )
        return [
            pairs[i] for i in np.argsort(-likeness, kind="stable")[:CITED] if likeness[i] >= ALIKE
        ]

    def keys(self, found: Sequence[Occurrence]) -> PairKeys:
        names, governors, dependents, rules, _ = zip(*found) if found else [()] * 5
        groups = self.rule_groups[[self.rule_ids[rule] for rule in rules]]
        ids = self.counts.ids(governors), self.counts.ids(dependents)
        return PairKeys(self.counts.relation_array(names), *ids, *groups.T)

    def table(self, keys: PairKeys) -> PairCounts:
        return pair_counts(self.counts, keys)

    @cached_property
    def _neighbours(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Lay out each word's neighbours as arrays, after Henestroza Anguiano and Candito (2012),
        equation 2: a row number by group and word id, or 0, and each row's ids and weights."""
        thesaurus = self.lexicon.thesaurus
        rows = np.zeros((len(self.groups), len(self.counts.words) + 1), np.int32)
        ids, weights = [np.full((1, NEIGHBOURS), MISSING)], [np.zeros((1, NEIGHBOURS))]
        for group, section in thesaurus.sections.items():
            own = self.counts.ids(section.lemmas)
            near = np.zeros((len(own), NEIGHBOURS), np.int64)
            shares = np.zeros(near.shape)
            width = min(NEIGHBOURS, section.neighbours.shape[1])
            near[:, :width] = own[section.neighbours[:, :width]]
            shares[:, :width] = np.maximum(section.similarities[:, :width], 0)
            usable = (own != MISSING) & ~np.isin(own, self.counts.ids(thesaurus.excluded))
            first = sum(map(len, ids))
            rows[self.groups.index(group), own[usable]] = first + np.flatnonzero(usable)
            ids.append(near)
            weights.append(shares * (1 - IDENTITY) / np.maximum(shares.sum(1, keepdims=True), 1e-9))
        return rows, np.concatenate(ids), np.concatenate(weights)

    def spread(self, words: np.ndarray, groups: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each word and its neighbours, with their probabilities."""
        rows, ids, weights = self._neighbours
        found = rows[groups, np.minimum(words, rows.shape[1] - 1)]
        shares = weights[found]
        return np.column_stack([words, ids[found]]), np.column_stack([1 - shares.sum(1), shares])

    def smoothed(self, keys: PairKeys) -> PairCounts:
        """Average the counts over both words' neighbours, by the product of their weights.

        This is the lexical generalization of Henestroza Anguiano and Candito (2012), equation 8.
        """
        above, p_above = self.spread(keys.governors, keys.governor_groups)
        below, p_below = self.spread(keys.dependents, keys.dependent_groups)
        gather, relations = self.counts.gather, keys.relations[:, None]
        pairs = gather(relations[:, None], above[:, :, None], below[:, None, :])
        return PairCounts(
            np.einsum("nij,ni,nj->n", pairs, p_above, p_below),
            (gather(relations, above, 0) * p_above).sum(1),
            (gather(relations, 0, below) * p_below).sum(1),
            gather(keys.relations, 0, 0),
        )

    def scores(self, found: Sequence[Occurrence], smoothing: bool) -> np.ndarray:
        """Give each occurrence's affinity. With `smoothing`, unseen pairs borrow theirs."""
        keys = self.keys(found)
        scores = self.table(keys).affinity()
        if smoothing:
            unseen = scores == 0
            borrowed = self.smoothed(PairKeys(*(column[unseen] for column in keys)))
            scores[unseen] = borrowed.affinity()
        return scores

    def describe(self, found: Occurrence | None, smoothing: bool) -> dict[str, Any] | None:
        """Tell what the lexicon knows of an occurrence, and of its neighbours if it is unseen."""
        if found is None:
            return None
        name, governor, dependent = found[:3]
        get = self.counts.get
        count, totals = (
            get(name, governor, dependent),
            (get(name, governor), get(name, "", dependent)),
        )
        facts: dict[str, Any] = {
            "configuration": name,
            "governor": governor,
            "dependent": dependent,
            "marker": found.unit.marker.replace("_", " "),
            "count": count,
            "governor_count": totals[0],
            "affinity": round(measures(count, *totals, get(name))["affinity"], 6),
        }
        if smoothing and not count:
            above, below = (self.groups[i] for i in self.rule_groups[self.rule_ids[found.rule]])
            similar = self.lexicon.thesaurus.similar
            pairs = [
                (p * q * seen, [first, second, seen])
                for first, p in similar(above, governor)
                for second, q in similar(below, dependent)
                if (seen := get(name, first, second))
            ]
            facts["neighbours"] = [pair for _, pair in sorted(pairs, reverse=True)[:CITED]]
        if not count and (alike := self.resembling(found)):
            facts["neighbours"] = alike
        return facts
