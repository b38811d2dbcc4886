"""The doubtful arcs of some sentences, and the evidence for each as a row of numbers."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import groupby
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np

from ..grammar.analysis import Occurrence
from ..lexicon.association import log_ratio, measures
from ..lexicon.counts import frequency_relation
from ..trees.lifting import LIFT
from ..trees.records import ARC
from .affinities import Affinities, Keys, Table
from .case import Case

SURE = 0.93  # a word whose arc is likelier than this is not in doubt
LIKELY = 0.025  # an arc less likely than this is no candidate


class Candidate(NamedTuple):
    """Entry `arc` of a case's Forest. Arcs of one dependent stand together."""

    case: int
    arc: int
    dep: int
    head: int
    label: str
    prob: float
    current: bool
    occurrence: Occurrence | None


def find_candidates(cases: Sequence[Case]) -> list[Candidate]:
    """The likely arcs of the doubtful words for which the lexicon or a vote could matter."""
    forests = [case.forest for case in cases]
    arcs = np.frombuffer(b"".join([forest.arcs.tobytes() for forest in forests]), ARC)
    probs = np.concatenate([forest.marginals for forest in forests])
    sizes, lengths = [len(f.arcs) for f in forests], [forest.n for forest in forests]
    owners, firsts = np.repeat(np.arange(len(cases)), sizes), np.cumsum([0, *sizes[:-1]])
    words = np.cumsum([0, *lengths])[owners] + arcs["dep"]
    picks = np.concatenate([f.best.picks for f in forests]) + np.repeat(firsts, lengths)
    chosen = np.flatnonzero((probs >= LIKELY) & (probs[picks] <= SURE)[words])
    chosen = chosen[np.bincount(words[chosen])[words[chosen]] > 1]
    chosen = chosen[np.argsort(words[chosen], kind="stable")]
    columns = (
        owners[chosen],
        arcs["dep"][chosen],
        chosen - firsts[owners[chosen]],
        arcs["head"][chosen],
        arcs["label"][chosen],
        probs[chosen],
        picks[words[chosen]] == chosen,
    )
    found: list[Candidate] = []
    for (number, dep), options in groupby(zip(*(c.tolist() for c in columns)), itemgetter(0, 1)):
        case = cases[number]
        category, scheme = case.terms[dep].category, case.scheme
        if dep in case.settled or not (
            scheme.group[category] or category in scheme.marker_of or case.votes
        ):
            continue
        unit, rows, useful = case.analysis.unit(dep), [], bool(case.votes)
        for _, _, arc, head, index, prob, current in options:
            label = case.forest.labels[index]
            occurrence = None if LIFT in label else case.analysis.occurrence(unit, head, label)
            rows.append(Candidate(number, arc, dep, head, label, prob, current, occurrence))
            useful |= occurrence is not None
        if useful:
            found += rows
    return found


def _squash(values: np.ndarray) -> np.ndarray:
    return np.sign(values) * np.log1p(np.abs(values))


def _association(affinities: Affinities, keys: Keys, table: Table) -> list[np.ndarray]:
    found = measures(*table)
    return [
        table.pair > 0,
        np.sqrt(found.pop("affinity")),
        found.pop("pmi"),
        *map(_squash, found.values()),
    ]


def _valence(affinities: Affinities, keys: Keys, table: Table) -> list[np.ndarray]:
    """How much either word takes part in this configuration at all, given its frequency."""
    counts = affinities.counts
    relations = counts.relation_array(map(frequency_relation, affinities.groups))
    sizes = np.maximum(counts.gather(relations, 0, 0), 1)
    sides = (keys.governors, keys.governor_groups), (keys.dependents, keys.dependent_groups)
    above, below = (counts.gather(relations[groups], words, 0) for words, groups in sides)
    p_above, p_below = above / sizes[keys.governor_groups], below / sizes[keys.dependent_groups]
    return [
        log_ratio(table.governor, p_above * table.total),
        log_ratio(table.dependent, p_below * table.total),
        log_ratio(table.pair, p_above * p_below * table.total),
        np.log((table.governor + 0.1) / (above + 10)),
        np.log((table.dependent + 0.1) / (below + 10)),
        np.log1p(above),
        np.log1p(below),
    ]


def _neighbours(affinities: Affinities, keys: Keys, table: Table) -> list[np.ndarray]:
    """The smoothed counts, and whether the two words are alike, as conjuncts tend to be."""
    pair, governor, dependent, total = affinities.smoothed(keys)
    near, weights = affinities.spread(keys.governors, keys.governor_groups)
    others, _ = affinities.spread(keys.dependents, keys.dependent_groups)
    shared = (near[:, :, None] == others[:, None, :]).any(axis=2) & (weights > 0)
    expected = governor * dependent / np.maximum(total, 1)
    return [np.log1p(10 * pair), log_ratio(5 * pair, 5 * expected), shared.any(axis=1)]


def _factors(affinities: Affinities, keys: Keys, table: Table) -> list[np.ndarray]:
    factors = affinities.lexicon.factors
    return [factors.score(*keys[:3]) if factors else np.zeros(len(table.pair))]


LEXICAL: dict[str, Callable[[Affinities, Keys, Table], list[np.ndarray]]] = {
    "association": _association,
    "valence": _valence,
    "neighbours": _neighbours,
    "factors": _factors,
}


@lru_cache(maxsize=65536)
def _agreement(first: str, second: str) -> tuple[int, int]:
    """For gender and number: 1 if two words agree, -1 if they differ, 0 if either is unmarked."""
    values = [dict(part.partition("=")[::2] for part in f.split("|")) for f in (first, second)]

    def compare(*names: str) -> int:
        a, b = (next((found[n] for n in names if n in found), None) for found in values)
        return 0 if a is None or b is None else 1 if a == b else -1

    return compare("Gender", "g"), compare("Number", "n")


def _votes(case: Case, row: Candidate) -> list[bool]:
    found = []
    for votes in case.votes:
        head, label = votes.get(row.dep, (-1, None))
        found += [head == row.head, head == row.head and label == row.label]
    return found


def evidence_rows(
    cases: Sequence[Case], rows: Sequence[Candidate], affinities: Affinities, groups: Sequence[str]
) -> np.ndarray:
    """The parser's own view of each candidate, its votes, and the named groups of features."""
    known = [i for i, row in enumerate(rows) if row.occurrence]
    found: list[Any] = [rows[i].occurrence for i in known]
    keys = affinities.keys(found)
    table = affinities.table(keys)
    columns = [
        c for name in groups if name in LEXICAL for c in LEXICAL[name](affinities, keys, table)
    ]
    if "agreement" in groups:
        pairs = [
            _agreement(terms[rows[i].head].feats, terms[occurrence.unit.content].feats)
            for i, occurrence in zip(known, found)
            for terms in (cases[rows[i].case].terms,)
        ]
        columns += list(np.array(pairs).reshape(-1, 2).T)
    lexical = np.zeros((len(rows), len(affinities.rules) + len(columns)), np.float32)
    lexical[known, [affinities.rule_ids[occurrence.rule] for occurrence in found]] = 1
    if columns:
        lexical[known, len(affinities.rules) :] = np.array(columns).T
    _, _, deps, heads, _, probs, _, _ = zip(*rows)
    gaps = np.subtract(heads, deps)
    own = [np.log(probs), np.log1p(np.abs(gaps)), np.sign(gaps)]
    votes = [[_votes(cases[row.case], row) for row in rows]] if cases[0].votes else []
    return np.column_stack([lexical, *own, *votes]).astype(np.float32)


def affinity_scores(
    rows: Sequence[Candidate], affinities: Affinities, smoothing: bool
) -> np.ndarray:
    scores = np.zeros(len(rows))
    known = [i for i, row in enumerate(rows) if row.occurrence]
    scores[known] = affinities.scores([row.occurrence for row in rows if row.occurrence], smoothing)
    return scores


def bin_edges(scores: np.ndarray, bins: int, binning: str) -> list[float]:
    """The inner edges of equal-width or equal-frequency bins."""
    steps = np.linspace(0, 1, bins + 1)[1:-1]
    if binning == "equal-frequency":
        return np.unique(np.quantile(scores, steps)).tolist()
    return (scores.min() + steps * (scores.max() - scores.min())).tolist()


def binned_rows(
    rows: Sequence[Candidate], scores: np.ndarray, edges: dict[str, list[float]]
) -> np.ndarray:
    """The feature-based method (2012, 5.3): one indicator for each configuration and bin."""
    starts = dict(zip(edges, np.cumsum([0, *(len(cuts) + 1 for cuts in edges.values())]).tolist()))
    matrix = np.zeros((len(rows), sum(len(cuts) + 1 for cuts in edges.values())), np.float32)
    for i, (row, score) in enumerate(zip(rows, scores.tolist())):
        if row.occurrence and score and (name := row.occurrence.configuration) in edges:
            matrix[i, starts[name] + sum(score > cut for cut in edges[name])] = 1
    return matrix
