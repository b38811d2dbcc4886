"""Adam along the principal axes of each weight matrix's gradients: SOAP (Vyas and others, 2024).

A layer's inputs are correlated, so a step size for each weight alone is too small along most of
their directions. Turning the gradient to its principal axes gives each axis a step size of its own.
"""

from typing import Any

import numpy as np
from thinc.api import Optimizer
from thinc.optimizers import FloatOrSeq

MAX_SIDE = 600  # a longer side of a matrix is not turned, since the cost grows with its square
MAX_ROWS = 4096  # a taller matrix is a table of embeddings, and gets plain Adam
REFRESH = 20  # steps between two updates of the axes
SAMPLE = 2  # steps between two gradients that count towards the axes
MEMORY = 0.97  # the decay of the gradients' covariance


class Axes:
    """The principal axes of a matrix's rows, followed as training changes them."""

    def __init__(self, rows: np.ndarray) -> None:
        self.covariance = rows.T @ rows
        self.basis = np.ascontiguousarray(np.linalg.eigh(self.covariance)[1][:, ::-1])

    def observe(self, rows: np.ndarray) -> None:
        self.covariance *= MEMORY
        self.covariance += rows.T @ rows

    def refresh(self) -> np.ndarray:
        """Take a step of power iteration, and give the matrix from the old axes to the new."""
        old = self.basis
        self.basis = np.linalg.qr(self.covariance @ old)[0]
        return old.T @ self.basis


def _is_layer(weights: Any) -> bool:
    is_matrix = isinstance(weights, np.ndarray) and weights.ndim == 2
    return is_matrix and len(weights) <= MAX_ROWS and weights.shape[1] <= MAX_SIDE


class Soap(Optimizer):
    """Thinc's Adam, whose moments for a layer's matrix are kept along that matrix's axes."""

    def __init__(self, *args: Any, **settings: Any) -> None:
        super().__init__(*args, **settings)
        self.axes: dict[Any, tuple[Axes, Axes | None]] = {}

    def _follow(self, key: Any, gradient: np.ndarray, step: int) -> tuple[Axes, Axes | None]:
        """Give the axes of a layer's inputs and, if they are few enough, of its outputs."""
        if key not in self.axes:
            self.axes[key] = Axes(gradient), Axes(gradient.T) if len(gradient) <= MAX_SIDE else None
            return self.axes[key]
        inputs, outputs = self.axes[key]
        if step % SAMPLE == 0:
            inputs.observe(gradient)
            if outputs:
                outputs.observe(gradient.T)
        if step % REFRESH == 0:
            momentum = np.reshape(self.mom1[key], gradient.shape) @ inputs.refresh()
            self.mom1[key] = (outputs.refresh().T @ momentum if outputs else momentum).ravel()
        return inputs, outputs

    def _adam(
        self, ops: Any, weights: Any, gradient: Any, scale: float, key: Any, step: int
    ) -> Any:
        if not _is_layer(weights):
            return super()._adam(ops, weights, gradient, scale, key, step)
        inputs, outputs = self._follow(key, gradient, step)
        turned = gradient @ inputs.basis
        if outputs:
            turned = outputs.basis.T @ turned
        change = super()._adam(ops, np.zeros_like(turned), turned, scale, key, step)[0]
        if outputs:
            change = outputs.basis @ change
        weights += change @ inputs.basis.T
        return weights, gradient


def soap(
    learn_rate: FloatOrSeq = 0.003,
    *,
    beta1: float = 0.9,
    beta2: float = 0.95,
    eps: float = 1e-10,
    L2: float = 0.0,
    grad_clip: float = 0.0,
    use_averages: bool = False,
) -> Optimizer:
    """Make the optimizer, from the settings that `Adam.v1` has."""
    return Soap(
        learn_rate,
        beta1=beta1,
        beta2=beta2,
        eps=eps,
        L2=L2,
        grad_clip=grad_clip,
        use_averages=use_averages,
    )
