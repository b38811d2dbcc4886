"""A linear layer on the compiled matrix product."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

import numpy as np
from thinc.api import Model, NumpyOps

from ..kernels._dense import AMX, Matrix, current_path, stamp
from ..util.threads import run_both

T = TypeVar("T")
CPU = NumpyOps()  # our layers stay here, even when a transformer before them is on a GPU


class PackedWeights:
    """Keeps what prediction makes of a layer's weights until their values change."""

    def __init__(self, coarse: bool = False) -> None:
        self.coarse = coarse
        self.kept: tuple[int, Any] | None = None

    def __reduce__(self) -> tuple:
        return PackedWeights, (self.coarse,)

    def get(self, make: Callable[..., T], *weights: np.ndarray) -> T:
        kept, key = self.kept, stamp(weights)
        if kept is None or kept[0] != key:
            kept = self.kept = key, make(*weights)
        return kept[1]

    def drop(self) -> None:
        """Training calls this: a stamp reads only some of the values."""
        self.kept = None


def weights_of(layer: Model) -> tuple[np.ndarray, np.ndarray]:
    return layer.get_param("W"), layer.get_param("b")


def weight_gradient(d_y: np.ndarray, x: np.ndarray) -> np.ndarray:
    """Compute `d_y.T @ x`."""
    return Matrix(d_y.T, rough=True).dot(x.T).T if current_path() == AMX else d_y.T @ x


def uniform(shape: tuple[int, int], bound: float) -> np.ndarray:
    return np.random.uniform(-bound, bound, shape).astype(np.float32)


def dropout_mask(shape: tuple[int, ...], rate: float) -> np.ndarray:
    draws = np.random.randint(0, 1 << 16, shape, np.uint16)
    return (draws >= round(rate * (1 << 16))) * np.float32(1 / (1 - rate))


def softmax(logits: np.ndarray) -> np.ndarray:
    """Normalize along the last axis."""
    weights = np.exp(logits - logits.max(axis=-1, keepdims=True))
    return weights / weights.sum(axis=-1, keepdims=True)


def dense(
    n_out: int | None = None, n_in: int | None = None, zero: bool = False, coarse: bool = False
) -> Model:
    """`x @ W.T + b`, with Glorot's initial weights or, if `zero`, none.

    A `coarse` layer predicts with 8-bit products, which suits those trained under dropout.
    """
    return Model(
        "lexaff_dense",
        _forward,
        ops=CPU,
        init=_init,
        dims={"nO": n_out, "nI": n_in},
        params={"W": None, "b": None},
        attrs={"prepared": PackedWeights(coarse), "zero": zero},
    )


def _init(model: Model, X: Any = None, Y: Any = None) -> None:
    shape = model.get_dim("nO"), model.get_dim("nI")
    bound = 0.0 if model.attrs["zero"] else (6 / sum(shape)) ** 0.5
    model.set_param("W", uniform(shape, bound))
    model.set_param("b", np.zeros(shape[0], np.float32))


def _forward(model: Model, x: np.ndarray, is_train: bool) -> tuple[np.ndarray, Callable]:
    prepared = model.attrs["prepared"]
    if is_train:
        prepared.drop()
        matrix = Matrix(*weights_of(model), rough=True)
        y, half = np.empty((len(x), matrix.width), np.float32), len(x) // 2
        run_both(lambda: matrix.dot(x[:half], y[:half]), lambda: matrix.dot(x[half:], y[half:]))
    else:
        y = prepared.get(partial(Matrix, coarse=prepared.coarse), *weights_of(model)).dot(x)

    def backprop(d_y: np.ndarray) -> np.ndarray:
        transposed = Matrix(model.get_param("W").T, rough=True)
        d_weights, d_x = run_both(lambda: weight_gradient(d_y, x), lambda: transposed.dot(d_y))
        model.inc_grad("W", d_weights)
        model.inc_grad("b", d_y.sum(axis=0))
        return d_x

    return y, backprop
