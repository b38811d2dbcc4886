"""A small network of a component's own, on top of a shared encoder."""

from collections.abc import Callable
from typing import Any

import numpy as np
from thinc.api import Model

from .classifier import encode_words, init_encoder
from .dense import CPU, dense, dropout_mask
from .layout import Layout
from .lstm import Sequences, bilstm


def build_context_classifier(tok2vec: Model, width: int = 96) -> Model:
    """From a Layout to logits (words, nO), through a projection and a residual BiLSTM."""
    if width < 2 or width % 2:
        raise ValueError(f"`width` must be even and positive, not {width}.")
    refs = {
        "tok2vec": tok2vec,
        "project": dense(width, coarse=True),
        "context": bilstm(width // 2),
        "output": dense(None, 2 * width, zero=True),
    }
    return Model(
        "lexaff_context_classifier",
        _forward,
        ops=CPU,
        init=_init,
        layers=list(refs.values()),
        refs=refs,
        attrs={"dropout_rate": 0.0},
    )


def _init(model: Model, X: Any = None, Y: Any = None) -> None:
    project = model.get_ref("project")
    project.set_dim("nI", init_encoder(model, X))
    model.get_ref("context").set_dim("nI", project.get_dim("nO"))
    for layer in model.layers[1:]:
        layer.initialize()


def _forward(model: Model, layout: Layout, is_train: bool) -> tuple[np.ndarray, Callable]:
    words, backprop_words = encode_words(model, layout, is_train)
    if is_train:
        mask = dropout_mask(words.shape, model.attrs["dropout_rate"] / 2)
        words = words * mask
    rows, backprop_project = model.get_ref("project")(words, is_train)
    context, backprop_context = model.get_ref("context")(Sequences(rows, layout.bounds), is_train)
    both = np.concatenate([np.maximum(rows, 0), context], axis=1)
    logits, backprop_logits = model.get_ref("output")(both, is_train)

    def backprop(d_logits: np.ndarray) -> Any:
        d_own, d_context = np.split(backprop_logits(d_logits), 2, axis=1)
        d_rows = d_own * (rows > 0) + backprop_context(d_context)
        return backprop_words(backprop_project(d_rows) * mask)

    return logits, backprop
