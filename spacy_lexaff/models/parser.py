"""The parser's network: biaffine arc scores, trilinear sibling scores and label scores."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from thinc.api import Model

from ..kernels._scores import backprop_triples, score_triples
from ..trees.pruning import prune
from ._forests import Scorer
from ._labels import label_inputs
from .classifier import encode_words, init_encoder
from .dense import CPU, PackedWeights, dense, dropout_mask, weights_of

# Distances up to each of these share a bias, in each direction.
DISTANCES = np.array([0, 1, 2, 3, 4, 5, 6, 8, 11, 15, 20, 30, 50])
LEAK = np.float32(0.1)


class ScoringRequest(NamedTuple):
    """Encoded sentences and how to prune them. Training gives the `known` heads, or -1."""

    vectors: np.ndarray
    bounds: np.ndarray
    margin: float
    max_heads: int
    known: np.ndarray | None = None


class Scores(NamedTuple):
    """For each sentence: all arc scores [dep, head], the kept arcs, and their sibling pairs.

    `labels` has a row of logits for each kept arc or, in training, for each word's known arc.
    """

    dense: list[np.ndarray]
    arcs: list[np.ndarray]
    siblings: list[np.ndarray]
    labels: np.ndarray


class Gradient(NamedTuple):
    """The loss's gradient for the fields of Scores; the kept arcs' part is inside `dense`."""

    dense: list[np.ndarray]
    siblings: np.ndarray
    labels: np.ndarray


def build_parser(
    tok2vec: Model, arc_width: int = 160, label_width: int = 64, sibling_width: int = 32
) -> Model:
    """Encodes a Batch; its "scorer" turns that into Scores. No sibling width: first order."""
    refs: dict[str, Any] = {
        "roles": dense(2 * arc_width + 2 * label_width + 3 * sibling_width, coarse=True),
        "query": dense(arc_width + 1, arc_width, zero=True, coarse=True),  # the root's is last
        "output": dense(None, 3 * label_width + 3, zero=True),
    }
    scorer: Model = Model(
        "lexaff_scorer",
        _score,
        ops=CPU,
        layers=list(refs.values()),
        refs=refs,
        dims={"arc": arc_width, "label": label_width, "sibling": sibling_width},
        params={"distance": None},
        attrs={"dropout_rate": 0.0, "prepared": PackedWeights()},
    )
    return Model(
        "lexaff_parser",
        encode_words,
        ops=CPU,
        init=_init,
        layers=[tok2vec, scorer],
        refs={"tok2vec": tok2vec, "scorer": scorer, "output": refs["output"]},
    )


def _init(model: Model, X: Any = None, Y: Any = None) -> None:
    scorer = model.get_ref("scorer")
    scorer.get_ref("roles").set_dim("nI", init_encoder(model, X))
    for layer in scorer.layers:
        layer.initialize()
    scorer.set_param("distance", np.zeros(2 * len(DISTANCES) + 1, np.float32))


@lru_cache(maxsize=256)
def _buckets(n: int) -> np.ndarray:
    """The distance bucket of each [dep, head]."""
    offsets = np.arange(1 - n, n)
    line = np.sign(offsets) * np.searchsorted(DISTANCES, np.abs(offsets)) + len(DISTANCES)
    return np.lib.stride_tricks.sliding_window_view(line, n)[::-1]


def _compiled(distance: np.ndarray, *weights: Any) -> Scorer:
    buckets = _buckets(DISTANCES[-1] + 2)
    line = distance[np.concatenate([buckets[-1], buckets[0, 1:]])]
    return Scorer(weights[:2], weights[2:4], weights[4:], line, float(LEAK))


def compiled(scorer: Model) -> Scorer:
    """The scorer, ready to predict."""
    weights = [array for layer in scorer.layers for array in weights_of(layer)]
    return scorer.attrs["prepared"].get(_compiled, scorer.get_param("distance"), *weights)


def _in_batch(records: list[Any], starts: np.ndarray, columns: int) -> np.ndarray:
    """The leading index fields of sentences' records, counted from the start of the batch."""
    fields = np.frombuffer(b"".join(records), "<i2").reshape(-1, 5)
    shift = starts.astype(np.int32).repeat([len(part) for part in records])
    return fields[:, :columns] + shift[:, None]


def _score(model: Model, request: ScoringRequest, is_train: bool) -> tuple[Scores, Callable]:
    arc, label = model.get_dim("arc"), model.get_dim("label")
    bounds, known = request.bounds, request.known
    spans = list(zip(bounds[:-1].tolist(), bounds[1:].tolist()))
    roles, backprop_roles = model.get_ref("roles")(request.vectors, is_train)
    if is_train:
        model.attrs["prepared"].drop()
        slope = np.where(roles > 0, np.float32(1), LEAK)
        slope *= dropout_mask(roles.shape, model.attrs["dropout_rate"])
        roles *= slope
    else:
        np.maximum(roles, roles * LEAK, out=roles)
    cuts = [arc, 2 * arc, 2 * arc + label, 2 * arc + 2 * label]
    as_head, as_dep = roles[:, :arc], roles[:, arc : 2 * arc]
    as_sibling = np.ascontiguousarray(roles[:, cuts[-1] :])

    query, backprop_query = model.get_ref("query")(as_dep, is_train)
    buckets = _buckets(max(end - start for start, end in spans))
    bias = model.get_param("distance")[buckets]
    all_scores, arcs, siblings = [], [], []
    for start, end in spans:
        n = end - start
        scores = query[start:end, :arc] @ as_head[start:end].T
        scores += bias[:n, :n]
        scores.ravel()[:: n + 1] = query[start:end, arc]
        gold = None if known is None else known[start:end]
        kept, pairs = prune(scores, request.margin, request.max_heads, gold)
        all_scores.append(scores)
        arcs.append(kept)
        siblings.append(pairs if as_sibling.size else pairs[:0])

    triples = _in_batch(siblings, bounds[:-1], 3)
    sibling_scores, done = score_triples(as_sibling, triples), 0
    for pairs in siblings:
        pairs["score"] = sibling_scores[done : done + len(pairs)]
        done += len(pairs)

    if known is None:
        ends = _in_batch(arcs, bounds[:-1], 2)
    else:
        heads = np.maximum(known, 0) + np.repeat(bounds[:-1], np.diff(bounds))
        ends = np.column_stack([heads, np.arange(len(roles))]).astype(np.int32)
    inputs = label_inputs(roles, cuts[1], label, ends)
    logits, backprop_logits = model.get_ref("output")(inputs, is_train)

    def backprop(gradient: Gradient) -> np.ndarray:
        d_roles = np.zeros_like(roles)
        d_head, d_dep, d_label_head, d_label_dep, d_sibling = np.split(d_roles, cuts, axis=1)
        d_query, d_bias = np.empty_like(query), np.zeros_like(bias)
        for (start, end), d_scores in zip(spans, gradient.dense):
            d_query[start:end, arc] = d_scores.diagonal()
            np.fill_diagonal(d_scores, 0)
            d_query[start:end, :arc] = d_scores @ as_head[start:end]
            d_head[start:end] = d_scores.T @ query[start:end, :arc]
            d_bias[: end - start, : end - start] += d_scores
        d_distance = np.bincount(buckets.ravel(), d_bias.ravel(), 2 * len(DISTANCES) + 1)
        model.inc_grad("distance", d_distance.astype(np.float32))
        d_dep[:] = backprop_query(d_query)
        d_sibling[:] = backprop_triples(as_sibling, triples, gradient.siblings)
        d_inputs = backprop_logits(gradient.labels)
        head_rows, dep_rows = inputs[:, :label], inputs[:, label : 2 * label]
        d_product = d_inputs[:, 2 * label : 3 * label]
        np.add.at(d_label_head, ends[:, 0], d_inputs[:, :label] + d_product * dep_rows)
        d_label_dep[:] = d_inputs[:, label : 2 * label] + d_product * head_rows
        return backprop_roles(d_roles * slope)

    return Scores(all_scores, arcs, siblings, logits), backprop
