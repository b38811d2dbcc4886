"""An encoder's frozen linear layers on our integer products. This module imports PyTorch.

Adapters need no gradient of those layers' weights, so the products both ways can be prepared once.
"""

from typing import Any

import numpy as np
import torch

from ..kernels._dense import FLOAT, Matrix, current_path
from .dense import PackedWeights
from .quantized import coarse_product

MAX_THREADS = 2  # our products use one, so PyTorch's own are faster with more than this


def _rows(x: torch.Tensor) -> np.ndarray:
    return x.detach().reshape(-1, x.shape[-1]).float().numpy()


class _Training(torch.autograd.Function):
    """Multiplies in 8 bits both ways, which adds far less noise than a batch has of its own."""

    @staticmethod
    def forward(context: Any, x: torch.Tensor, layer: "FrozenLinear") -> torch.Tensor:
        context.layer = layer
        return layer.coarse.get(lambda: coarse_product(layer, _rows(x)))(x)

    @staticmethod
    def backward(context: Any, d_y: torch.Tensor) -> tuple:
        weights = context.layer.weight.detach().numpy()
        matrix = context.layer.transposed.get(lambda: Matrix(weights.T, coarse=True))
        return torch.from_numpy(matrix.dot(_rows(d_y))).view(*d_y.shape[:-1], -1), None


class FrozenLinear(torch.nn.Linear):
    """A linear layer that is trained through with 8-bit products.

    It shares the weights of the `layer` that it replaces. Call `forget` if they change.
    """

    def __init__(self, layer: torch.nn.Linear) -> None:
        super().__init__(layer.in_features, layer.out_features, device="meta")
        self.weight, self.bias = layer.weight, layer.bias
        self.forget()

    def forget(self) -> None:
        self.coarse, self.transposed = PackedWeights(), PackedWeights()

    def forward(self, input: torch.Tensor) -> torch.Tensor:
        is_faster = input.device.type == "cpu" and torch.get_num_threads() <= MAX_THREADS
        if is_faster and torch.is_grad_enabled():
            return _Training.apply(input, self)
        return super().forward(input)


def freeze_linear_layers(encoder: torch.nn.Module) -> None:
    """Replace every linear layer by a `FrozenLinear`, if the processor has integer products."""
    for parent in list(encoder.modules()) if current_path() != FLOAT else ():
        for name, layer in parent.named_children():
            if type(layer) is torch.nn.Linear and layer.weight.dtype == torch.float32:
                setattr(parent, name, FrozenLinear(layer))
