"""Training the weights of the reranker's models with Thinc.

Each doubtful word is a choice among its candidate arcs, whose odds are the parser's times the
bonus. It learns from a teacher's own odds where there are some: an arc that the teacher doubts
too then teaches little, where a hard label would teach noise.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from thinc.api import Adam, Linear, Model, add, chain, use_ops, zero_init

from ..evaluation.parsed_dev_set import ParsedDevSet
from ..rerank.candidates import Candidates
from ..treebank.validity import universal

EPOCHS, BATCH_WORDS, MIN_BATCHES = 8, 256, 20
RATE, WEIGHT_DECAY = 0.004, 0.1
MIN_SPREAD = 0.5  # so that standardizing does not blow up a rare indicator
# The credit of an arc with the right head, but another subtype or another label.
OTHER_SUBTYPE, OTHER_LABEL = 0.3, 0.03


def _credit(label: str, wanted: str) -> float:
    if label == wanted:
        return 1.0
    return OTHER_SUBTYPE if universal(label) == universal(wanted) else OTHER_LABEL


def targets(candidates: Candidates, dev_set: ParsedDevSet) -> np.ndarray:
    """Give each candidate the probability that it is right, by the gold tree or the teacher."""
    found = []
    for number, arc, dep, head, _ in candidates.table.tolist():
        forest, gold = candidates.inputs[number].forest, dev_set.golds[number]
        label = forest.labels[forest.arcs["label"][arc]]
        odds = dev_set.odds[number].get(dep) or [(gold.heads[dep], gold.labels[dep], 1.0)]
        found.append(sum(prob * _credit(label, name) for at, name, prob in odds if at == head))
    return np.array(found, np.float32)


def choice_gradient(scores: np.ndarray, wanted: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """Give the gradient of the cross-entropy, for words with these `sizes` of rows in a run.

    A word weighs as much as its rows are `wanted` in all, so one without a right arc is ignored.
    """
    starts = np.cumsum(sizes) - sizes
    odds = np.exp(scores - np.maximum.reduceat(scores, starts).repeat(sizes))
    scale = np.add.reduceat(wanted, starts) / np.add.reduceat(odds, starts)
    return odds * scale.repeat(sizes) - wanted


def _tanh(model: Model, x: np.ndarray, is_train: bool) -> tuple[np.ndarray, Callable]:
    y = np.tanh(x)
    return y, lambda d_y: d_y * model.ops.dtanh(y)


def fit_weights(
    features: np.ndarray, candidates: Candidates, dev_set: ParsedDevSet, hidden: int
) -> dict[str, Any]:
    """Fit a linear bonus for the candidates' features, plus a layer of `hidden` units if any."""
    rng, width = np.random.default_rng(0), features.shape[1]
    mean, spread = features.mean(axis=0), np.maximum(features.std(axis=0), MIN_SPREAD)
    with use_ops("numpy"):
        network = linear = Linear(1, width, init_W=zero_init).initialize()
        if hidden:
            inner = Linear(hidden, width, init_W=zero_init).initialize()
            inner.get_param("W")[:] = rng.normal(0, 0.5 / width**0.5, (width, hidden)).T
            outer = Linear(1, hidden, init_W=zero_init).initialize()
            network = add(linear, chain(inner, Model("tanh", _tanh), outer))
    optimizer = Adam(RATE, L2=WEIGHT_DECAY, grad_clip=0.0, use_averages=False)
    wanted, odds = targets(candidates, dev_set), np.log(candidates.prob)
    rows_of = np.split(np.arange(len(odds)), candidates.starts[1:])
    count = min(max(len(rows_of) // BATCH_WORDS, MIN_BATCHES), len(rows_of))
    orders = (rng.permutation(len(rows_of)) for _ in range(EPOCHS))
    batches = [batch for order in orders for batch in np.array_split(order, count)]
    for step, words in enumerate(batches):
        rows = np.concatenate([rows_of[word] for word in words])
        bonuses, backprop = network.begin_update((features[rows] - mean) / spread)
        scores = odds[rows] + bonuses[:, 0]
        gradient = choice_gradient(scores, wanted[rows], candidates.sizes[words]) / len(words)
        backprop(gradient.astype(np.float32)[:, None])
        optimizer.learn_rate = RATE * (1 - step / len(batches))
        network.finish_update(optimizer)
    # Standardizing is folded into the weights. The outputs' offsets are the same for all arcs.
    weights = {"linear": linear.get_param("W")[0] / spread}
    if hidden:
        weights["inner"] = np.ascontiguousarray((inner.get_param("W") / spread).T)
        weights["bias"] = inner.get_param("b") - mean @ weights["inner"]
        weights["outer"] = outer.get_param("W")[0]
    return weights
