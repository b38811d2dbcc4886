"""An encoder's frozen linear layers on our integer products. This module imports PyTorch.

Adapters need no gradient of those layers' weights, so the products both ways can be prepared once.
"""

from typing import Any

import numpy as np
import torch

from ..kernels._dense import FLOAT, Matrix, current_path
from .dense import PackedWeights
from .quantized import coarse_product, has_bfloat16

MAX_DEPTH = 2048  # of a 16-bit product: `Matrix` leaves a deeper one to NumPy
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
    """Predicts with 16-bit products, and is trained through with 8-bit ones.

    It shares the weights of the `layer` that it replaces. Call `forget` if they change.
    """

    def __init__(self, layer: torch.nn.Linear) -> None:
        super().__init__(layer.in_features, layer.out_features, device="meta")
        self.weight, self.bias = layer.weight, layer.bias
        self.forget()

    def forget(self) -> None:
        self.fine, self.coarse, self.transposed = (PackedWeights() for _ in range(3))

    def _parts(self, array: np.ndarray) -> list[np.ndarray]:
        return np.array_split(array, -(-self.in_features // MAX_DEPTH), axis=1)

    def forward(self, input: torch.Tensor) -> torch.Tensor:
        if input.device.type != "cpu" or torch.get_num_threads() > MAX_THREADS:
            return super().forward(input)
        if torch.is_grad_enabled():
            return _Training.apply(input, self)
        matrices = self.fine.get(lambda: list(map(Matrix, self._parts(_rows(self.weight)))))
        first, *others = map(Matrix.dot, matrices, self._parts(_rows(input)))
        y = torch.from_numpy(sum(others, first)).view(*input.shape[:-1], -1)
        return y if self.bias is None else y.add_(self.bias)


def freeze_linear_layers(encoder: torch.nn.Module) -> None:
    """Replace every linear layer by a `FrozenLinear`, if the processor has integer products."""
    for parent in list(encoder.modules()) if current_path() != FLOAT else ():
        for name, layer in parent.named_children():
            if type(layer) is torch.nn.Linear and layer.weight.dtype == torch.float32:
                setattr(parent, name, FrozenLinear(layer))


def use_16_bits(module: torch.nn.Module) -> None:
    """Let a PyTorch module's linear layers multiply in 16 bits. They can then no longer learn."""
    if not has_bfloat16():
        return freeze_linear_layers(module)
    for layer in module.modules():
        if isinstance(layer, torch.nn.Linear) and layer.weight.device.type == "cpu":
            layer.to(torch.bfloat16)
            layer.register_forward_pre_hook(lambda own, inputs: inputs[0].bfloat16())
            layer.register_forward_hook(lambda own, inputs, output: output.float())
