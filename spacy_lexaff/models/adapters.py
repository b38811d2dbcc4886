"""Low-rank adapters (Hu et al., 2022) on a pretrained encoder, which is loaded by its name.

Only the adapters are trained and stored. This module imports PyTorch.
"""

from contextlib import nullcontext
from functools import partial
from threading import Lock
from types import SimpleNamespace
from typing import Any

import numpy as np
import torch
from peft import LoraConfig, inject_adapter_in_model
from spacy_transformers.data_classes import HFObjects
from spacy_transformers.layers.hf_shim import HFShim
from spacy_transformers.layers.transformer_model import huggingface_from_pretrained
from transformers import AutoModel
from transformers.utils import logging

from ..kernels._dense import AMX, FLOAT, current_path
from ..util import storage
from .frozen import freeze_linear_layers
from .quantized import coarse_products, has_bfloat16, short_products
from .revisions import revision_of

KIND = "adapters"
MIX = "layer_mix"
COMMON_PIECES = 10_000  # a vocabulary starts with its commonest
SAMPLE_SHAPE = 16, 30  # sentences and pieces


def _mix_layers(encoder: Any, inputs: Any, outputs: Any) -> None:
    """Replace the last layer's output by a learned mean of all, since syntax lies halfway up."""
    states = outputs["hidden_states"]
    shares = torch.softmax(getattr(encoder, MIX), dim=0)
    outputs["last_hidden_state"] = sum(share * state for share, state in zip(shares, states[1:]))
    outputs["hidden_states"] = ()  # or spacy-transformers would keep every layer's


class AdaptedEncoder(HFShim):
    """Holds the encoder for spacy-transformers, and serializes only what training changed."""

    def __init__(self, name: str, rank: int, bfloat16: bool) -> None:
        super().__init__(HFObjects(None, None, None, {}, {}))
        self.name, self.rank, self.bfloat16 = name, rank, bfloat16
        self.signature: list[float] = []
        self.quantized: list[torch.nn.Module] = []  # the layers that now predict in 8 bits
        self.lock = Lock()

    def __reduce__(self) -> tuple:
        """Pickle only the adapters. Once it has run, the encoder has hooks that cannot be."""
        return type(self), (self.name, self.rank, self.bfloat16), self.to_bytes()

    def __setstate__(self, data: bytes) -> None:
        self.from_bytes(data)

    def load(self) -> Any:
        """Fetch the pretrained encoder, and give each of its linear layers an empty adapter."""
        settings = {
            "dtype": "float32",
            "output_hidden_states": True,
            # On a CPU, the fused attention's gradient and dropout each take a fifth of the time.
            "attn_implementation": "eager",
            "attention_probs_dropout_prob": 0.0,
            "hidden_dropout_prob": 0.0,
        }
        verbosity = logging.get_verbosity()
        logging.set_verbosity_error()  # or it lists the weights of the unused prediction head
        try:
            revision = {"revision": revision_of(self.name)}
            pinned = SimpleNamespace(from_pretrained=partial(AutoModel.from_pretrained, **revision))
            loaded = huggingface_from_pretrained(
                self.name, {"use_fast": True, **revision}, settings | revision, model_cls=pinned
            )
        except (OSError, ValueError) as error:
            raise ValueError(f"The encoder {self.name} could not be loaded: {error}") from error
        finally:
            logging.set_verbosity(verbosity)
        encoder = loaded.transformer
        if getattr(encoder, "pooler", None) is not None and encoder.config.model_type != "albert":
            encoder.pooler = None
        # Without AMX, our 8-bit products are twice as fast as PyTorch's in 16 bits.
        in_16_bits = self.bfloat16 and has_bfloat16() and current_path() in (AMX, FLOAT)
        if self.bfloat16 and not in_16_bits:
            freeze_linear_layers(encoder)
        linear = {n: m for n, m in encoder.named_modules() if isinstance(m, torch.nn.Linear)}
        self.signature = [float(layer.weight.detach().std()) for layer in linear.values()]
        config = LoraConfig(r=self.rank, lora_alpha=self.rank, target_modules=list(linear))
        inject_adapter_in_model(config, encoder)
        if in_16_bits and encoder.device.type == "cpu":
            for layer in linear.values():
                layer.to(torch.bfloat16)
        mix = torch.zeros(encoder.config.num_hidden_layers, device=encoder.device)
        encoder.register_parameter(MIX, torch.nn.Parameter(mix))
        encoder.register_forward_hook(_mix_layers)
        self._hfmodel, self._model = loaded, encoder
        return encoder

    def _sample(self) -> torch.Tensor:
        """Make sentences of common pieces, drawn at random but always the same."""
        tokenizer, draws = self._hfmodel.tokenizer, np.random.RandomState(0)
        rows = draws.randint(min(len(tokenizer), COMMON_PIECES), size=SAMPLE_SHAPE)
        # With the marks of a sentence's start and end.
        marks = tokenizer("")["input_ids"]
        return torch.tensor([[*marks[:1], *row, *marks[1:]] for row in rows.tolist()])

    def _quantize(self) -> None:
        """Let the adapted layers predict in 8 bits, until they are trained again.

        Their scales come from a fixed sample, so that no parse depends on earlier texts.
        """
        layers = [module for module in self._model.modules() if hasattr(module, "lora_A")]
        with short_products(self._model) if has_bfloat16() else nullcontext():
            products = coarse_products(layers, partial(self._model, self._sample()))
        for layer, product in products.items():
            layer.forward = product
            getattr(layer.base_layer, "forget", bool)()
        self.quantized = list(products)

    def _restore(self) -> None:
        for layer in self.quantized:
            del layer.forward
        self.quantized = []

    def predict(self, inputs: Any) -> Any:
        """Stay in evaluation mode afterwards: switching visits every module, twice a call."""
        if self._model.training:
            self._model.eval()
        with torch.no_grad():
            is_coarse = self.bfloat16 and self._model.device.type == "cpu"
            with self.lock:
                if is_coarse and not self.quantized and current_path() != FLOAT:
                    self._quantize()
            # Beside 8-bit products, PyTorch's 16-bit ones would only slow the attention.
            with torch.autocast("cpu", enabled=False) if self.quantized else nullcontext():
                return self._model(*inputs.args, **inputs.kwargs)

    def begin_update(self, inputs: Any) -> Any:
        self._restore()
        return super().begin_update(inputs)

    def _trained(self) -> dict[str, Any]:
        return {name: w for name, w in self._model.named_parameters() if w.requires_grad}

    def to_bytes(self) -> bytes:
        if self._model is None:
            return b""
        weights = {name: w.detach().cpu().half().numpy() for name, w in self._trained().items()}
        return storage.pack(KIND, {"signature": self.signature, "weights": weights})

    def from_bytes(self, data: bytes) -> "AdaptedEncoder":
        if data:
            state = storage.unpack(KIND, data, "The encoder's adapters")
            if self._model is None:
                self.load()
            self._restore()
            trained, signature = self._trained(), state["signature"]
            if trained.keys() != state["weights"].keys() or not np.allclose(
                signature, self.signature, rtol=1e-3
            ):
                raise ValueError(
                    f"{self.name} is not the encoder that this pipeline was trained on."
                )
            for name, weights in trained.items():
                weights.data.copy_(torch.from_numpy(state["weights"][name].copy()))
        return self
