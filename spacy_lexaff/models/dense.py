"""A linear layer on the compiled matrix product."""

from collections.abc import Callable
from typing import Any

import numpy as np
from thinc.api import Model

from ._dense import Matrix


class Prepared:
    """Keeps each weight matrix packed for multiplying until its values change."""

    def __init__(self) -> None:
        self.matrices: dict[str, tuple[tuple[int, bytes], Matrix]] = {}

    def get(self, name: str, weights: np.ndarray, fresh: bool) -> Matrix:
        # Optimizers update in place, so identity is not enough: compare a sample of values too.
        stamp = id(weights), weights.ravel()[:: weights.size // 256 | 1].tobytes()
        if fresh or name not in self.matrices or self.matrices[name][0] != stamp:
            self.matrices[name] = stamp, Matrix(weights)
        return self.matrices[name][1]

    def __reduce__(self) -> tuple:
        return Prepared, ()


def prepared(model: Model, name: str, is_train: bool) -> Matrix:
    """The parameter `name`, ready to multiply by."""
    return model.attrs["prepared"].get(name, model.get_param(name), is_train)


def uniform(shape: tuple[int, int], bound: float) -> np.ndarray:
    return np.random.uniform(-bound, bound, shape).astype(np.float32)


def dropout_mask(shape: tuple[int, ...], rate: float) -> np.ndarray:
    return (np.random.random(shape) >= rate) * np.float32(1 / (1 - rate))


def softmax(logits: np.ndarray) -> np.ndarray:
    """Along the last axis."""
    weights = np.exp(logits - logits.max(axis=-1, keepdims=True))
    return weights / weights.sum(axis=-1, keepdims=True)


def dense(n_out: int | None = None, n_in: int | None = None, zero: bool = False) -> Model:
    """`x @ W.T + b`, with Glorot's initial weights or, if `zero`, none."""
    return Model(
        "lexaff_dense",
        _forward,
        init=_init,
        dims={"nO": n_out, "nI": n_in},
        params={"W": None, "b": None},
        attrs={"prepared": Prepared(), "zero": zero},
    )


def _init(model: Model, X: Any = None, Y: Any = None) -> None:
    shape = model.get_dim("nO"), model.get_dim("nI")
    bound = 0.0 if model.attrs["zero"] else (6 / sum(shape)) ** 0.5
    model.set_param("W", uniform(shape, bound))
    model.set_param("b", np.zeros(shape[0], np.float32))


def _forward(model: Model, x: np.ndarray, is_train: bool) -> tuple[np.ndarray, Callable]:
    y = prepared(model, "W", is_train).dot(x)
    y += model.get_param("b")

    def backprop(d_y: np.ndarray) -> np.ndarray:
        model.inc_grad("W", d_y.T @ x)
        model.inc_grad("b", d_y.sum(axis=0))
        return Matrix(model.get_param("W").T).dot(d_y)

    return y, backprop
