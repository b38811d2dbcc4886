"""One bidirectional LSTM layer over unpadded sentences."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from thinc.api import Model

from ._dense import Matrix, recur, unroll
from .dense import CPU, Prepared, dense, dropout_mask, prepared, uniform, weight_gradient
from .threads import side_by_side

DIRECTIONS = ("forward", "backward")


class Sequences(NamedTuple):
    """Word w's input is `rows[sources[w]]`, so that repeated words are projected once.

    In training, every word has its own row. `bounds` are the sentence starts, then the end.
    """

    rows: np.ndarray
    sources: np.ndarray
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
        attrs={"prepared": Prepared(coarse=True), "dropout_rate": 0.0},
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


def _forward(model: Model, batch: Sequences, is_train: bool) -> tuple[np.ndarray, Callable]:
    hidden, rate = model.get_dim("nO") // 2, model.attrs["dropout_rate"]
    sizes = batch.bounds[1:] - batch.bounds[:-1]
    order = np.argsort(-sizes, kind="stable")
    firsts, lengths = batch.bounds[order].astype(np.int32), sizes[order].astype(np.int32)
    out = np.empty((len(batch.sources), 2 * hidden), np.float32)
    rows = batch.rows
    masks: list[Any] = [None, None]
    traces: list[Any] = [None, None]
    if is_train:
        input_mask = sentence_mask(batch.bounds, rows.shape[1], rate)
        rows = rows * input_mask
        masks = [dropout_mask((len(lengths), hidden), rate) for _ in DIRECTIONS]
        traces = [np.empty((len(out), 6 * hidden), np.float32) for _ in DIRECTIONS]
    inputs, backprop_inputs = model.layers[0](rows, is_train)
    weights = [prepared(model, name, is_train) for name in DIRECTIONS]

    def run(way: int) -> None:
        recur(
            weights[way], inputs, batch.sources, firsts, lengths, way, out, masks[way], traces[way]
        )

    if is_train:
        side_by_side(partial(run, 0), partial(run, 1))
    else:
        run(0)
        run(1)

    def backprop(d_out: np.ndarray) -> np.ndarray:
        d_inputs = np.empty((len(out), 8 * hidden), np.float32)
        d_out = np.ascontiguousarray(d_out)

        def undo(way: int) -> np.ndarray:
            transposed = Matrix(model.get_param(DIRECTIONS[way]).T, rough=True)
            unroll(transposed, d_out, firsts, lengths, way, masks[way], traces[way], d_inputs)
            d_gates = d_inputs[:, way * 4 * hidden : (way + 1) * 4 * hidden]
            return weight_gradient(d_gates, traces[way][:, 5 * hidden :])

        for name, gradient in zip(DIRECTIONS, side_by_side(partial(undo, 0), partial(undo, 1))):
            model.inc_grad(name, gradient)
        return backprop_inputs(d_inputs) * input_mask

    return out, backprop
