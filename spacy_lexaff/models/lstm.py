"""One bidirectional LSTM layer over unpadded sentences."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from thinc.api import Model

from ..kernels._dense import Matrix
from ..kernels._recurrence import read_through, recur, unroll
from ..util.threads import run_both
from .dense import CPU, PackedWeights, dense, dropout_mask, uniform, weight_gradient, weights_of

DIRECTIONS = ("forward", "backward")


class Sequences(NamedTuple):
    """A row for each word. `bounds` are the sentence starts, then the end."""

    rows: np.ndarray
    bounds: np.ndarray


def sentence_mask(bounds: np.ndarray, width: int, rate: float) -> np.ndarray:
    """A dropout mask that is the same for all the words of a sentence."""
    return np.repeat(dropout_mask((len(bounds) - 1, width), rate), np.diff(bounds), axis=0)


def bilstm(hidden: int) -> Model[Sequences, np.ndarray]:
    return Model(
        "lexaff_bilstm",
        _forward,
        ops=CPU,
        init=_init,
        layers=[dense(8 * hidden, coarse=True)],
        dims={"nO": 2 * hidden, "nI": None},
        params=dict.fromkeys(DIRECTIONS),
        attrs={"prepared": PackedWeights(), "dropout_rate": 0.0},
    )


def _init(model: Model, X: Any = None, Y: Any = None) -> None:
    hidden, gates = model.get_dim("nO") // 2, model.layers[0]
    gates.set_dim("nI", model.get_dim("nI"))
    gates.initialize()
    gates.set_param("W", uniform((8 * hidden, model.get_dim("nI")), 1.2 * hidden**-0.5))
    # Embeddings and output layers start at zero: without a bias, no gradient would ever flow.
    gates.set_param("b", uniform((1, 8 * hidden), hidden**-0.5)[0])
    for name in DIRECTIONS:
        model.set_param(name, uniform((4 * hidden, hidden), hidden**-0.5))


def _packed(weights: np.ndarray, bias: np.ndarray, *recurrent: np.ndarray) -> list[Matrix]:
    halves = zip(np.split(weights, 2), np.split(bias, 2), recurrent)
    return [m for w, b, own in halves for m in (Matrix(w, b, True), Matrix(own, None, True))]


def predict_stack(
    layers: Sequence[Model], bounds: np.ndarray, rows: np.ndarray, sources: np.ndarray | None = None
) -> np.ndarray:
    """The last layer's output. With `sources`, `rows[sources[w]]` is word w's input as the
    first layer has projected it, in the 16 bits of WordRows."""
    packed = [
        layer.attrs["prepared"].get(
            _packed, *weights_of(layer.layers[0]), *map(layer.get_param, DIRECTIONS)
        )
        for layer in layers
    ]
    return read_through(packed, rows, sources, bounds)


def _forward(model: Model, batch: Sequences, is_train: bool) -> tuple[np.ndarray, Callable]:
    if not is_train:
        return predict_stack([model], batch.bounds, batch.rows), lambda d_out: None
    model.attrs["prepared"].drop()
    hidden, rate = model.get_dim("nO") // 2, model.attrs["dropout_rate"]
    sizes = batch.bounds[1:] - batch.bounds[:-1]
    order = np.argsort(-sizes, kind="stable")
    firsts, lengths = batch.bounds[order].astype(np.int32), sizes[order].astype(np.int32)
    out = np.empty((len(batch.rows), 2 * hidden), np.float32)
    input_mask = sentence_mask(batch.bounds, batch.rows.shape[1], rate)
    masks = [dropout_mask((len(lengths), hidden), rate) for _ in DIRECTIONS]
    traces = [np.empty((len(out), 6 * hidden), np.float32) for _ in DIRECTIONS]
    inputs, backprop_inputs = model.layers[0](batch.rows * input_mask, is_train)

    def run(way: int) -> None:
        weights = Matrix(model.get_param(DIRECTIONS[way]), rough=True)
        recur(weights, inputs, firsts, lengths, way, out, masks[way], traces[way])

    run_both(partial(run, 0), partial(run, 1))

    def backprop(d_out: np.ndarray) -> np.ndarray:
        d_inputs = np.empty((len(out), 8 * hidden), np.float32)
        d_out = np.ascontiguousarray(d_out)

        def undo(way: int) -> np.ndarray:
            transposed = Matrix(model.get_param(DIRECTIONS[way]).T, rough=True)
            unroll(transposed, d_out, firsts, lengths, way, masks[way], traces[way], d_inputs)
            d_gates = d_inputs[:, way * 4 * hidden : (way + 1) * 4 * hidden]
            return weight_gradient(d_gates, traces[way][:, 5 * hidden :])

        for name, gradient in zip(DIRECTIONS, run_both(partial(undo, 0), partial(undo, 1))):
            model.inc_grad(name, gradient)
        return backprop_inputs(d_inputs) * input_mask

    return out, backprop
