"""The network of `lexicon/preferences.py`, with its loss and gradients.

A lemma's code is a projection of its word vectors, plus a vector of its own if it is common. Both
predictions are softmaxes whose sums are held near one (Devlin et al., 2014), so that they can be
left out when a pair is scored. The dependents of a batch serve as each other's wrong answers.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from thinc.api import Model

from ..lexicon.preferences import SHAPES, relu
from .dense import CPU, uniform

RIVALS = 256  # dependents of the batch, against which each pair's own is ranked
NORMALIZING = 0.1  # the weight of the squared logarithm of a softmax's sum


class PairBatch(NamedTuple):
    """Pairs as ids, with the word `vectors` of all governors and then of all dependents.

    Commoner words have lower ids.
    """

    governors: np.ndarray
    relations: np.ndarray
    dependents: np.ndarray
    vectors: np.ndarray


def build_preference_network(
    code_width: int = 48, hidden_width: int = 192, fit_width: int = 64, own_codes: int = 8000
) -> Model:
    """Build a model from a PairBatch to its mean loss. Its callback takes no gradient."""
    return Model(
        "lexaff_preferences",
        _forward,
        ops=CPU,
        init=_init,
        dims={"c": code_width, "h": hidden_width, "f": fit_width, "r": None, "nI": None},
        params=dict.fromkeys([*SHAPES, "projection", "own"]),
        attrs={"own_codes": own_codes},
    )


def _init(model: Model, X: Any = None, Y: Any = None) -> None:
    for name, letters in {**SHAPES, "projection": ("nI", "c")}.items():
        shape: Any = tuple(map(model.get_dim, letters))
        is_layer = len(shape) == 2 and name != "relation"
        model.set_param(name, uniform(shape, (3 / sum(shape)) ** 0.5 if is_layer else 0))
    own = np.zeros((model.attrs["own_codes"] + 1, model.get_dim("c")), np.float32)
    model.set_param("own", own)


def word_codes(model: Model, words: np.ndarray, vectors: np.ndarray) -> np.ndarray:
    own = model.get_param("own")  # whose last row serves all rarer words
    return vectors @ model.get_param("projection") + own[np.minimum(words, len(own) - 1)]


def _ranking_loss(logits: np.ndarray, right: np.ndarray, offset: float) -> tuple[float, np.ndarray]:
    """Give the cross-entropy, and its gradient with a pull of each log sum toward `offset`."""
    top, rows = logits.max(axis=1, keepdims=True), np.arange(len(logits))
    gradient = np.exp(logits - top)
    sums = gradient.sum(axis=1, keepdims=True)
    totals = np.log(sums) + top
    gradient *= (1 + 2 * NORMALIZING * (totals - offset)) / sums
    gradient[rows, right] -= 1
    return float((totals[:, 0] - logits[rows, right]).mean()), gradient / len(logits)


def _forward(model: Model, batch: PairBatch, is_train: bool) -> tuple[float, Callable]:
    w = {name: model.get_param(name) for name in model.param_names}
    words, size = np.concatenate([batch.governors, batch.dependents]), len(batch.relations)
    codes = word_codes(model, words, batch.vectors)
    above, below = codes[:size], codes[size:]
    valence = relu(above @ w["valence"] + w["valence_bias"])
    slots = relu(above @ w["governor"] + w["slot"][batch.relations])
    fillers = relu(below @ w["dependent"] + w["dependent_bias"])
    queries, keys = slots @ w["query"], fillers @ w["key"]
    relation_logits = valence @ w["relation"].T + w["relation_bias"]
    relation_loss, d_relations = _ranking_loss(relation_logits, batch.relations, 0.0)
    fits = np.column_stack([(queries * keys).sum(axis=1), queries @ keys[-RIVALS:].T])
    fit_loss, d_fits = _ranking_loss(fits, np.zeros(size, int), float(np.log(fits.shape[1])))

    def add_rows(name: str, rows: np.ndarray, values: np.ndarray) -> None:
        CPU.scatter_add(gradient := np.zeros_like(w[name]), rows.astype("i"), values)
        model.inc_grad(name, gradient)

    def backprop(unused: Any = None) -> None:
        d_queries = d_fits[:, :1] * keys + d_fits[:, 1:] @ keys[-RIVALS:]
        d_keys = d_fits[:, :1] * queries
        d_keys[-RIVALS:] += d_fits[:, 1:].T @ queries
        d_slots = (d_queries @ w["query"].T) * (slots > 0)
        d_fillers = (d_keys @ w["key"].T) * (fillers > 0)
        d_valence = (d_relations @ w["relation"]) * (valence > 0)
        d_above = d_slots @ w["governor"].T + d_valence @ w["valence"].T
        d_codes = np.concatenate([d_above, d_fillers @ w["dependent"].T])
        gradients = {
            "query": slots.T @ d_queries,
            "key": fillers.T @ d_keys,
            "governor": above.T @ d_slots,
            "dependent": below.T @ d_fillers,
            "dependent_bias": d_fillers.sum(axis=0),
            "valence": above.T @ d_valence,
            "valence_bias": d_valence.sum(axis=0),
            "relation": d_relations.T @ valence,
            "relation_bias": d_relations.sum(axis=0),
            "projection": batch.vectors.T @ d_codes,
        }
        for name, gradient in gradients.items():
            model.inc_grad(name, gradient)
        add_rows("slot", batch.relations, d_slots)
        add_rows("own", np.minimum(words, len(w["own"]) - 1), d_codes)

    return relation_loss + fit_loss, backprop
