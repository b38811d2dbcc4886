"""A small network that weighs an arc's evidence into a bonus, trained with the tree loss."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from ..trees.forest import Forest, label_arrays
from ..trees.lifting import plain
from ..trees.loss import tree_loss
from ._evidence import column_groups
from .affinities import Affinities
from .arc_features import Candidates, affinity_scores, binned_rows, evidence_rows
from .explaining.arcs import Arc, Decision
from .explaining.reasons import Deferred
from .revision import Case, Evidence, Revision

Gold = tuple[Sequence[int], Sequence[str]]  # a sentence's heads and labels
BATCH = 48  # sentences
RATE = 0.01
NEAR = 0.1  # in log odds


@dataclass
class ArcModel:
    """Reads either affinity bins with `edges`, or the evidence with any further `groups`, its
    `labels` and `voters` votes.

    The bonus is linear in the features, plus a hidden layer if `inner` has columns.
    """

    groups: list[str] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)
    voters: int = 0
    edges: dict[str, list[float]] | None = None
    smoothing: bool = False
    weights: dict[str, Any] = field(default_factory=dict)

    def features(
        self, cases: Sequence[Case], rows: Candidates, affinities: Affinities
    ) -> np.ndarray:
        if self.edges is not None:
            return binned_rows(rows, affinity_scores(rows, affinities, self.smoothing), self.edges)
        return evidence_rows(cases, rows, affinities, self.groups, self.labels)

    def bonuses(self, features: np.ndarray, scale: float = 1.0) -> np.ndarray:
        return scale * _forward(self.weights, features)[0]

    def columns(self, affinities: Affinities) -> dict[str, list[int]]:
        """The features' columns, by the kind of evidence that they hold."""
        width = len(self.weights["linear"])
        if self.edges is not None:
            return {"pair": list(range(width))}
        groups = column_groups(len(affinities.rules), len(self.labels))
        votes = width - 2 * self.voters
        groups["similar_words"] += range(sum(map(len, groups.values())), votes)
        return groups | ({"votes": list(range(votes, width))} if self.voters else {})


def _forward(weights: dict[str, Any], x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    hidden = np.tanh(x @ weights["inner"] + weights["bias"])
    return x @ weights["linear"] + hidden @ weights["outer"], hidden


def _above_worst(bonuses: np.ndarray, starts: np.ndarray) -> np.ndarray:
    """Shift each word's bonuses to start from 0, which is what its unlikely arcs get."""
    sizes = np.append(starts[1:], len(bonuses)) - starts
    return bonuses - np.minimum.reduceat(bonuses, starts).repeat(sizes)


def _arc(case: Case, rows: Candidates, i: int) -> Arc:
    head, dep, label, _ = case.forest.arcs.item(rows.arc.item(i))
    name = plain(case.forest.labels[label])
    return Arc(case.terms[head].lemma, name, head - dep, rows.prob.item(i), rows.occurrence(i))


def rescore(
    cases: Sequence[Case], rows: Candidates, model: ArcModel, affinities: Affinities, scale: float
) -> list[Revision | None]:
    """Add the model's bonuses to the Forests, with evidence for each arc that they make win.

    A Forest is left alone if the bonuses bring no word's other arcs near its current one.
    """
    revisions: list[Revision | None] = [None] * len(cases)
    features = model.features(cases, rows, affinities)
    judge = partial(model.columns, affinities), partial(model.bonuses, scale=scale)
    smoothing = model.smoothing or "neighbours" in model.groups
    bonuses = _above_worst(model.bonuses(features, scale), rows.starts)
    merit = np.log(rows.prob) + bonuses
    held, rival = (
        np.maximum.reduceat(np.where(mask, merit, -np.inf), rows.starts)
        for mask in (rows.current > 0, rows.current == 0)
    )
    edges, gains = rows.case.searchsorted(np.arange(len(cases) + 1)).tolist(), bonuses.tolist()
    for number in set(rows.case[rows.starts[rival > held - NEAR]].tolist()):
        before, first, last = cases[number].forest, edges[number], edges[number + 1]
        arcs = rows.arc[first:last].tolist()
        after, changes = before.shifted(arcs, gains[first:last]), []
        olds, news = before.best.picks.tolist(), after.best.picks.tolist()
        for dep, (old, new) in enumerate(zip(olds, news)) if olds != news else ():
            if old == new or old not in arcs or new not in arcs:
                continue
            i, j = first + arcs.index(old), first + arcs.index(new)
            if gains[j] > gains[i]:
                changes.append((dep, i, j))
        # Where some arcs win by their own bonus, the others only came along with them.
        case, evidence = cases[number], dict[int, Evidence]()
        for dep, i, j in [c for c in changes if merit[c[2]] > merit[c[1]]] or changes:
            sides = _arc(case, rows, i), _arc(case, rows, j), features[[i, j]]
            decision = Decision(case.terms[dep].lemma, *sides, *judge, affinities, smoothing)
            evidence[dep] = Deferred(decision.explain)
        revisions[number] = Revision(after, evidence)
    return revisions


def wrong_arcs(forest: Forest, gold: Gold) -> np.ndarray:
    """The arcs that are worse than another arc of their word, by head and then by label."""
    deps = forest.arcs["dep"]
    names = label_arrays(forest.labels)[0][forest.arcs["label"]]
    wanted = np.array(gold[1], dtype=object)[deps]
    same_kind = [a.partition(":")[0] == b.partition(":")[0] for a, b in zip(names, wanted)]
    merit = (forest.true_heads == np.asarray(gold[0])[deps]) * (
        1 + (names == wanted) + np.array(same_kind, int)
    )
    best = np.zeros(forest.n, merit.dtype)
    np.maximum.at(best, deps, merit)
    return merit < best[deps]


def fit(
    model: ArcModel,
    cases: Sequence[Case],
    golds: Sequence[Gold],
    rows: Candidates,
    affinities: Affinities,
    hidden: int,
    epochs: int = 12,
    decay: float = 0.1,
) -> ArcModel:
    """Train the model's weights in place, by Adam with weight decay."""
    rng, x = np.random.default_rng(0), model.features(cases, rows, affinities)
    mean, spread = x.mean(axis=0), np.maximum(x.std(axis=0), 0.5)
    x = (x - mean) / spread
    weights = {
        "linear": np.zeros(x.shape[1]),
        "inner": rng.normal(0, 0.5 / max(x.shape[1], 1) ** 0.5, (x.shape[1], hidden)),
        "bias": np.zeros(hidden),
        "outer": np.zeros(hidden),
    }
    moments = {name: [0.0, 0.0] for name in weights}
    sentences = []
    for n in np.unique(rows.case).tolist():
        part = slice(*rows.case.searchsorted([n, n + 1]))
        starts = rows.starts[slice(*rows.starts.searchsorted([part.start, part.stop]))] - part.start
        wrong = wrong_arcs(cases[n].forest, golds[n])
        sentences.append((cases[n].forest, part, rows.arc[part], wrong, starts))
    batches = [
        batch
        for _ in range(epochs)
        for batch in np.array_split(rng.permutation(len(sentences)), len(sentences) // BATCH + 1)
    ]
    for step, batch in enumerate(batches, 1):
        inputs = np.concatenate([x[sentences[i][1]] for i in batch])
        bonuses, activations = _forward(weights, inputs)
        d_bonus, done = np.empty(len(inputs)), 0
        for forest, _, indices, wrong, starts in (sentences[i] for i in batch):
            own = slice(done, done := done + len(indices))
            shifts = _above_worst(bonuses[own], starts).tolist()
            chart = forest.shifted(indices.tolist(), shifts).chart
            gradient = tree_loss(chart, wrong)[1][indices]
            # Only differences between a word's arcs count, so their gradients must sum to zero.
            sizes = np.diff([*starts, len(indices)])
            d_bonus[own] = gradient - np.repeat(np.add.reduceat(gradient, starts) / sizes, sizes)
        d_hidden = np.outer(d_bonus, weights["outer"]) * (1 - activations**2)
        gradients = {
            "linear": inputs.T @ d_bonus,
            "inner": inputs.T @ d_hidden,
            "bias": d_hidden.sum(axis=0),
            "outer": activations.T @ d_bonus,
        }
        rate = RATE * (1 - step / (len(batches) + 1))
        for name, gradient in gradients.items():
            first, second = moments[name]
            moments[name] = [0.9 * first + 0.1 * gradient, 0.99 * second + 0.01 * gradient**2]
            size = np.sqrt(moments[name][1] / (1 - 0.99**step)) + 1e-2
            weights[name] -= rate * (moments[name][0] / size + decay * weights[name])
    # Folded in, the scaling costs nothing. The linear part's offset is the same for all arcs.
    weights["inner"] /= spread[:, None]
    weights["linear"] /= spread
    weights["bias"] -= mean @ weights["inner"]
    model.weights = {name: value.astype(np.float32) for name, value in weights.items()}
    return model
