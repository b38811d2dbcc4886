"""The network that scores each mention against its earlier candidates."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from thinc.api import Model

from ..references.pairs import WIDTH, Pairs
from .dense import CPU, dense, dropout_mask

BLOCK = 20_000  # pairs, which are scored at a time
VECTOR_SCALE = 0.05  # or the word vectors would drown the cues
CUE_DROPOUT = 0.02  # of a mention's cues, each as a whole


class LinkInput(NamedTuple):
    """A text's mentions, by their hashed cues and their vectors, and the pairs to score."""

    cues: np.ndarray
    vectors: np.ndarray
    pairs: Pairs


def build_link_scorer(width: int = 64, rows: int = 8000) -> Model:
    """Build a model from a LinkInput to a score for each pair. A score of 0 stands for no link.

    A mention is the sum of `rows` embeddings for its cues, and of its projected vector. A pair's
    hidden layer reads both mentions, their product, and the pair's own features.
    """
    if width < 1 or rows < 1:
        raise ValueError("`width` and `rows` must be positive.")
    refs = {
        "words": dense(width),
        "sides": dense(2 * width, width),
        "pair": dense(width, width + WIDTH),
        "output": dense(1, width, zero=True),
    }
    return Model(
        "lexaff_link_scorer",
        _forward,
        ops=CPU,
        init=_init,
        layers=list(refs.values()),
        refs=refs,
        params={"E": None},
        dims={"nH": width, "nV": rows},
        attrs={"dropout_rate": 0.0},
    )


def _init(model: Model, X: Any = None, Y: Any = None) -> None:
    """The component has set the width of the vectors."""
    model.set_param("E", np.zeros((model.get_dim("nV"), model.get_dim("nH")), np.float32))
    for layer in model.layers:
        layer.initialize()


def _mentions(model: Model, inputs: LinkInput, is_train: bool) -> tuple[np.ndarray, Callable]:
    table, rate = model.get_param("E"), model.attrs["dropout_rate"]
    ids, vectors = inputs.cues % len(table), inputs.vectors * np.float32(VECTOR_SCALE)
    embedded = table[ids]
    if is_train:
        kept = dropout_mask((*ids.shape, 1), CUE_DROPOUT)
        embedded *= kept
        vectors = vectors * dropout_mask((len(vectors), 1), rate)
    projected, backprop_words = model.get_ref("words")(vectors, is_train)
    hidden = np.maximum(projected + embedded.sum(axis=1), 0)

    def backprop(d_hidden: np.ndarray) -> None:
        d_hidden = d_hidden * (hidden > 0)
        backprop_words(d_hidden)
        d_rows = (d_hidden[:, None] * kept).reshape(ids.size, -1)
        model.inc_grad("E", _sums(len(table), ids.ravel(), d_rows))

    return hidden, backprop


def _sums(size: int, places: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """Add up the rows that have the same place."""
    totals = CPU.alloc2f(size, rows.shape[1])
    CPU.scatter_add(totals, places.astype(np.int32), np.ascontiguousarray(rows))
    return totals


def _scores(
    model: Model, mentions: np.ndarray, sides: np.ndarray, pairs: Pairs, is_train: bool
) -> tuple[np.ndarray, Callable]:
    width, (anaphors, candidates, _, values) = mentions.shape[1], pairs
    own, other = mentions[anaphors], mentions[candidates]
    joined = np.zeros((len(anaphors), WIDTH + width), np.float32)
    np.put_along_axis(joined, values.astype(np.int64), 1, axis=1)
    np.multiply(own, other, out=joined[:, WIDTH:])
    hidden, backprop_pair = model.get_ref("pair")(joined, is_train)
    hidden += sides[anaphors, :width]
    hidden += sides[candidates, width:]
    np.maximum(hidden, 0, out=hidden)
    scores, backprop_output = model.get_ref("output")(hidden, is_train)

    def backprop(d_scores: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        d_hidden = backprop_output(d_scores[:, None]) * (hidden > 0)
        d_product, size = backprop_pair(d_hidden)[:, WIDTH:], len(mentions)
        d_mentions = _sums(size, anaphors, d_product * other)
        d_mentions += _sums(size, candidates, d_product * own)
        d_sides = np.hstack([_sums(size, anaphors, d_hidden), _sums(size, candidates, d_hidden)])
        return d_mentions, d_sides

    return scores[:, 0], backprop


def _forward(model: Model, inputs: LinkInput, is_train: bool) -> tuple[np.ndarray, Callable]:
    mentions, backprop_mentions = _mentions(model, inputs, is_train)
    sides, backprop_sides = model.get_ref("sides")(mentions, is_train)
    pairs = inputs.pairs
    if not is_train:
        parts = []
        for start in range(0, len(pairs.anaphors), BLOCK):
            block = Pairs(*(column[start : start + BLOCK] for column in pairs))
            parts.append(_scores(model, mentions, sides, block, False)[0])
        return np.concatenate(parts), lambda d_scores: None
    scores, backprop_scores = _scores(model, mentions, sides, pairs, True)

    def backprop(d_scores: np.ndarray) -> None:
        d_mentions, d_sides = backprop_scores(d_scores)
        backprop_mentions(d_mentions + backprop_sides(d_sides))

    return scores, backprop


def link_probs(scores: np.ndarray, pairs: Pairs) -> np.ndarray:
    """Normalize each anaphor's scores, among which having no antecedent has the score 0."""
    weights = np.exp(np.minimum(scores, 30))
    sizes = np.diff(pairs.starts, append=len(weights))
    return weights / np.repeat(1 + np.add.reduceat(weights, pairs.starts), sizes)


def link_loss(scores: np.ndarray, pairs: Pairs, is_right: np.ndarray) -> tuple[float, np.ndarray]:
    """Give the loss of choosing any right antecedent, or none if none is, and its gradient."""
    probs = link_probs(scores, pairs)
    sizes = np.diff(pairs.starts, append=len(probs))
    right = np.add.reduceat(probs * is_right, pairs.starts)
    has_antecedent = np.logical_or.reduceat(is_right, pairs.starts)
    likelihood = np.where(has_antecedent, right, 1 - np.add.reduceat(probs, pairs.starts))
    likelihood = np.maximum(likelihood, 1e-12)
    gradient = probs - probs * is_right / np.repeat(likelihood, sizes)
    return float(-np.log(likelihood).sum()), gradient.astype(np.float32)
