"""The doubtful arcs of some sentences, and the evidence for each as a row of numbers."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..grammar.terms import Occurrence
from ..trees.caching import cached
from ..trees.forest import weigh_together
from ._candidates import list_candidates
from ._evidence import weigh_in
from .affinities import Affinities
from .revision import Case

SURE = 0.93  # a word whose arc is likelier than this is not in doubt
LIKELY = 0.025  # an arc less likely than this is no candidate
LABELS = 20  # that have indicators of their own


@dataclass
class Candidates:
    """Arcs, each an entry `arc` of a case's Forest. Those of a word begin at one of `starts`."""

    cases: Sequence[Case]
    table: np.ndarray  # `case`, `arc`, `dep`, `head` and `current`, side by side
    prob: np.ndarray
    starts: np.ndarray
    configurations: list[tuple[str, str] | None]  # each one's name, and its rule's

    def __post_init__(self) -> None:
        self.case, self.arc, self.dep, self.head, self.current = self.table.T

    def occurrence(self, row: int) -> Occurrence | None:
        if self.configurations[row] is None:
            return None
        case = self.cases[self.case.item(row)]
        head, dep, label, _ = case.forest.arcs.item(self.arc.item(row))
        return case.analysis.occurrence(dep, head, case.forest.labels[label])

    @cached
    def occurrences(self) -> list[Occurrence | None]:
        return list(map(self.occurrence, range(len(self.table))))

    def known(self) -> tuple[list[int], list[Occurrence]]:
        """The rows that form a configuration, and their occurrences."""
        rows = [i for i, found in enumerate(self.occurrences) if found]
        return rows, list(filter(None, self.occurrences))


def find_candidates(cases: Sequence[Case]) -> Candidates | None:
    """The likely arcs of the doubtful words for which the lexicon or a vote could matter."""
    weigh_together([case.forest for case in cases])
    parts = list_candidates(cases, SURE, LIKELY)
    return Candidates(cases, *parts) if parts[-1] else None


def common_labels(cases: Sequence[Case], rows: Candidates) -> list[str]:
    """The labels that the candidates have most, commonest first."""
    forests = (cases[number].forest for number in rows.case.tolist())
    seen = Counter(f.labels[f.arcs.item(arc)[2]] for f, arc in zip(forests, rows.arc.tolist()))
    return [label for label, _ in seen.most_common(LABELS)]


def _neighbours(rows: Candidates, affinities: Affinities) -> np.ndarray:
    """The smoothed counts, and whether the two words are alike, as conjuncts tend to be."""
    (known, found), columns = rows.known(), np.zeros((len(rows.arc), 3), np.float32)
    keys = affinities.keys(found)
    pair, governor, dependent, total = affinities.smoothed(keys)
    near, weights = affinities.spread(keys.governors, keys.governor_groups)
    others, _ = affinities.spread(keys.dependents, keys.dependent_groups)
    shared = (near[:, :, None] == others[:, None, :]).any(axis=2) & (weights > 0)
    ratio = (pair + 0.1) / (governor * dependent / np.maximum(total, 1) + 0.1)
    columns[known] = np.column_stack([np.log1p(10 * pair), np.log(ratio), shared.any(axis=1)])
    return columns


def _votes(cases: Sequence[Case], rows: Candidates) -> Iterator[list[bool]]:
    for number, arc in zip(rows.case.tolist(), rows.arc.tolist()):
        forest, found = cases[number].forest, []
        head, dep, label, _ = forest.arcs.item(arc)
        for votes in cases[number].votes:
            vote = votes.get(dep, (-1, None))
            found += [vote[0] == head, vote == (head, forest.labels[label])]
        yield found


def evidence_rows(
    cases: Sequence[Case],
    rows: Candidates,
    affinities: Affinities,
    groups: Sequence[str],
    labels: list[str],
) -> np.ndarray:
    """The evidence for each candidate. `groups` can add "factors" and "neighbours"."""
    reader, n_rules = affinities.reader, len(affinities.rules)
    parts: list[Any] = [weigh_in(cases, rows, reader, n_rules, labels, "factors" in groups)]
    if "neighbours" in groups:
        parts.append(_neighbours(rows, affinities))
    if cases[0].votes:
        parts.append(np.array(list(_votes(cases, rows)), np.float32))
    return parts[0] if len(parts) == 1 else np.hstack(parts)


def affinity_scores(rows: Candidates, affinities: Affinities, smoothing: bool) -> np.ndarray:
    scores, (known, found) = np.zeros(len(rows.arc)), rows.known()
    scores[known] = affinities.scores(found, smoothing)
    return scores


def bin_edges(scores: np.ndarray, bins: int, binning: str) -> list[float]:
    """The inner edges of equal-width or equal-frequency bins."""
    steps = np.linspace(0, 1, bins + 1)[1:-1]
    if binning == "equal-frequency":
        return np.unique(np.quantile(scores, steps)).tolist()
    return (scores.min() + steps * (scores.max() - scores.min())).tolist()


def binned_rows(rows: Candidates, scores: np.ndarray, edges: dict[str, list[float]]) -> np.ndarray:
    """The feature-based method (2012, 5.3): one indicator for each configuration and bin."""
    starts = dict(zip(edges, np.cumsum([0, *(len(cuts) + 1 for cuts in edges.values())]).tolist()))
    matrix = np.zeros((len(scores), sum(len(cuts) + 1 for cuts in edges.values())), np.float32)
    for i, (found, score) in enumerate(zip(rows.occurrences, scores.tolist())):
        if found and score and (name := found.configuration) in edges:
            matrix[i, starts[name] + sum(score > cut for cut in edges[name])] = 1
    return matrix
