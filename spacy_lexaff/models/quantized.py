"""Faster linear layers for a PyTorch encoder on a CPU: in 16 bits, or on our 8-bit products.

A transformer's activations have a few channels far larger than the rest, which ruin plain 8-bit
rounding. So each channel is centred and scaled first, and the weights make up for it.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import Any, TypeVar
from weakref import WeakSet

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc
from thinc.api import Model, PyTorchShim

from ..kernels._dense import FLOAT, Matrix, current_path
from ..util.threads import in_parts

T = TypeVar("T")
BALANCE = 0.5  # how much of a channel's range moves from the inputs to the weights
CALIBRATION = 32  # the sentences that show each channel's range
_done: WeakSet = WeakSet()


def has_bfloat16() -> bool:
    """Tell whether PyTorch's 16-bit products are the faster on this processor."""
    import torch

    tests = "_is_amx_tile_supported", "_is_avx512_bf16_supported"
    return any(getattr(torch.cpu, test, bool)() for test in tests)


def _widen(encoder: Any, inputs: Any, outputs: Any) -> None:
    for key, value in outputs.items():
        if hasattr(value, "float"):
            outputs[key] = value.float()


@contextmanager
def short_products(encoder: Any) -> Iterator[None]:
    """Multiply in bfloat16. The outputs stay 32 bits wide, for NumPy."""
    import torch

    with torch.autocast("cpu", torch.bfloat16), encoder.register_forward_hook(_widen):
        yield


def torch_modules(pipeline: Iterable[tuple[str, Any]]) -> list[Any]:
    """List the PyTorch modules in the Thinc models of a pipeline's components."""
    models = (getattr(pipe, "model", None) for _, pipe in pipeline)
    nodes = (node for model in models if isinstance(model, Model) for node in model.walk())
    return [shim._model for node in nodes for shim in node.shims if isinstance(shim, PyTorchShim)]


def _weights_of(layer: Any) -> tuple[np.ndarray, np.ndarray]:
    """Give a linear layer's weights, with those of any adapter added, and its bias."""
    weights = layer.weight.detach().float()
    for name in getattr(layer, "lora_A", ()):
        weights = weights + layer.get_delta_weight(name).detach().float()
    if layer.bias is None:
        return weights.numpy(), np.zeros(len(weights), np.float32)
    return weights.numpy(), layer.bias.detach().float().numpy()


def coarse_product(layer: Any, inputs: np.ndarray) -> Callable:
    """Make a linear layer's function in 8 bits, for rows like these `inputs`."""
    import torch

    (weights, bias), mean = _weights_of(layer), inputs.mean(axis=0)
    reach = np.abs(inputs - mean).max(axis=0)
    reach = np.maximum(reach, np.median(reach) / 2 + 1e-6)
    scale = reach**BALANCE / (np.sqrt((weights**2).mean(axis=0)) + 1e-6) ** (1 - BALANCE)
    matrix = Matrix(weights * scale, weights @ mean + bias, coarse=True)
    factor, shift = torch.from_numpy(1 / scale), torch.from_numpy(-mean / scale)

    def forward(x: Any) -> Any:
        rows = torch.addcmul(shift, x.reshape(-1, x.shape[-1]), factor).numpy()
        out = torch.empty(len(rows), matrix.width, dtype=torch.float32)
        in_parts(matrix.dot, rows, out.numpy(), torch.get_num_threads())
        return out.view(*x.shape[:-1], -1)

    return forward


def coarse_products(layers: Iterable[Any], run: Callable[[], Any]) -> dict[Any, Callable]:
    """Make `coarse_product`s for those of the linear layers that a `run` on typical text uses."""
    import torch

    seen: dict[Any, list] = {layer: [] for layer in layers}
    with ExitStack() as hooks:
        for layer, inputs in seen.items():
            note = partial(_note_input, inputs)
            hooks.enter_context(layer.register_forward_pre_hook(note))
        run()
    return {
        layer: coarse_product(layer, torch.cat(inputs).float().numpy())
        for layer, inputs in seen.items()
        if inputs
    }


def _note_input(seen: list, layer: Any, inputs: tuple) -> None:
    seen.append(inputs[0].flatten(0, -2))


def calibration_sample(texts: Sequence[T]) -> Sequence[T]:
    """Take a few of the texts or sentences, evenly spread."""
    return texts[:: len(texts) // CALIBRATION + 1]


def quantize(model: Model, run: Callable[[], Any]) -> None:
    """`quantize_encoders` for the transformers in a Thinc model. Those with adapters need none."""
    encoders = [node.transformer for node in model.walk() if node.name == "transformer"]
    quantize_encoders([own for own in encoders if not hasattr(own, "peft_config")], run)


def quantize_pipeline(nlp: Language, calibrating: Iterable[Doc]) -> None:
    """`quantize_encoders` for a pipeline. `calibrating` is its `pipe` over typical text."""
    quantize_encoders(torch_modules(nlp.pipeline), partial(list, calibrating))


def quantize_encoders(encoders: list[Any], run: Callable[[], Any]) -> None:
    """Speed up PyTorch modules, which then can no longer be trained.

    `run` predicts on typical text. On a GPU, or without integer products, nothing changes.
    """
    if not encoders or current_path() == FLOAT or encoders[0] in _done:
        return
    import torch

    _done.update(encoders)
    modules = (module for encoder in encoders for module in encoder.modules())
    layers = [own for own in modules if isinstance(own, torch.nn.Linear) and own.weight.is_cpu]
    for layer, product in coarse_products(layers, run).items():
        layer.forward = product
