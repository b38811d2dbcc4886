"""Training the weights of the reranker's models with Thinc, under the tree loss."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from thinc.api import Adam, Linear, Model, add, chain, use_ops, zero_init

from ..rerank.candidates import Candidates
from ..rerank.rescoring import above_worst
from ..trees.forest import Forest, label_arrays
from ..trees.loss import tree_loss
from ..trees.records import GoldTree

EPOCHS, BATCH_SENTENCES = 12, 48
RATE, WEIGHT_DECAY = 0.01, 0.1
MIN_SPREAD = 0.5  # so that standardizing does not blow up a rare indicator


class TrainingSentence(NamedTuple):
    """A Forest, its `rows` among the candidates, and their `arcs` in it.

    `starts` has the first row of each doubtful word, counted from the sentence's first row.
    """

    forest: Forest
    rows: slice
    arcs: np.ndarray
    starts: np.ndarray
    wrong: np.ndarray

    def gradient(self, bonuses: np.ndarray) -> np.ndarray:
        """Give the gradient of the tree loss with respect to the candidates' bonuses."""
        shifts = above_worst(bonuses, self.starts).tolist()
        chart = self.forest.shifted(self.arcs.tolist(), shifts).chart
        gradient = tree_loss(chart, self.wrong)[1][self.arcs]
        # Only differences between a word's arcs count, so their gradients must sum to zero.
        sizes = np.diff([*self.starts, len(self.arcs)])
        return gradient - np.repeat(np.add.reduceat(gradient, self.starts) / sizes, sizes)


def wrong_arcs(forest: Forest, gold: GoldTree) -> np.ndarray:
    """The arcs that are worse than another arc of their word, by head and then by label."""
    deps = forest.arcs["dep"]
    names = label_arrays(forest.labels)[0][forest.arcs["label"]]
    wanted = np.array(gold[1], dtype=object)[deps]
    same_kind = [a.partition(":")[0] == b.partition(":")[0] for a, b in zip(names, wanted)]
    right_head = forest.true_heads == np.asarray(gold[0])[deps]
    merit = np.select([~right_head, names == wanted, np.array(same_kind)], [0, 3, 2], 1)
    best = np.zeros(forest.n, merit.dtype)
    np.maximum.at(best, deps, merit)
    return merit < best[deps]


def _sentences(candidates: Candidates, golds: Sequence[GoldTree]) -> Iterator[TrainingSentence]:
    for number in np.unique(candidates.sentence).tolist():
        rows = slice(*candidates.sentence.searchsorted([number, number + 1]))
        words = slice(*candidates.starts.searchsorted([rows.start, rows.stop]))
        forest, starts = candidates.inputs[number].forest, candidates.starts[words] - rows.start
        wrong = wrong_arcs(forest, golds[number])
        yield TrainingSentence(forest, rows, candidates.arc[rows], starts, wrong)


def _tanh(model: Model, x: np.ndarray, is_train: bool) -> tuple[np.ndarray, Callable]:
    y = np.tanh(x)
    return y, lambda d_y: d_y * model.ops.dtanh(y)


def fit_weights(
    features: np.ndarray, candidates: Candidates, golds: Sequence[GoldTree], hidden: int
) -> dict[str, Any]:
    """Fit a linear bonus for the candidates' features, plus a layer of `hidden` units if any."""
    rng, width = np.random.default_rng(0), features.shape[1]
    mean, spread = features.mean(axis=0), np.maximum(features.std(axis=0), MIN_SPREAD)
    standardized = (features - mean) / spread
    with use_ops("numpy"):
        network = linear = Linear(1, width, init_W=zero_init).initialize()
        if hidden:
            inner = Linear(hidden, width, init_W=zero_init).initialize()
            inner.get_param("W")[:] = rng.normal(0, 0.5 / width**0.5, (width, hidden)).T
            outer = Linear(1, hidden, init_W=zero_init).initialize()
            network = add(linear, chain(inner, Model("tanh", _tanh), outer))
    optimizer = Adam(RATE, L2=WEIGHT_DECAY, beta2=0.99, eps=0.01, grad_clip=0.0, use_averages=False)
    sentences = list(_sentences(candidates, golds))
    count = len(sentences) // BATCH_SENTENCES + 1
    orders = (rng.permutation(len(sentences)) for _ in range(EPOCHS))
    batches = [batch for order in orders for batch in np.array_split(order, count)]
    for step, numbers in enumerate(batches, 1):
        batch = [sentences[i] for i in numbers]
        rows = np.concatenate([standardized[sentence.rows] for sentence in batch])
        bonuses, backprop = network.begin_update(rows)
        parts = np.split(bonuses[:, 0], np.cumsum([len(s.arcs) for s in batch[:-1]], dtype=int))
        gradient = np.concatenate([s.gradient(part) for s, part in zip(batch, parts)])
        backprop(gradient.astype(np.float32)[:, None])
        optimizer.learn_rate = RATE * (1 - step / (len(batches) + 1))
        network.finish_update(optimizer)
    # Standardizing is folded into the weights. The outputs' offsets are the same for all arcs.
    weights = {"linear": linear.get_param("W")[0] / spread}
    if hidden:
        weights["inner"] = np.ascontiguousarray((inner.get_param("W") / spread).T)
        weights["bias"] = inner.get_param("b") - mean @ weights["inner"]
        weights["outer"] = outer.get_param("W")[0]
    return weights
