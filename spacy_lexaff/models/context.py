"""A small network of a component's own, on top of a shared encoder."""

from collections.abc import Callable
from typing import Any

import numpy as np
from thinc.api import Model

from ._word_rows import UNIT
from .batch import Batch
from .classifier import encode_words, init_encoder
from .dense import CPU, PackedWeights, dense, dropout_mask
from .embed import embed, lend_tables
from .features import word_features
from .lstm import Sequences, bilstm
from .word_rows import WordRows

MIN_COUNT, WORD_DROPOUT = 4, 0.4


def build_context_classifier(tok2vec: Model, width: int = 96, rows: int = 0) -> Model:
    """From a Batch to logits (words, nO), through a projection and a residual BiLSTM.

    With `rows`, it also embeds that many spelling features itself, and reads its encoder's fixed
    word tables. An encoder that was trained to parse forgets much of which word it saw.
    """
    if width < 2 or width % 2 or rows < 0:
        raise ValueError(f"`width` must be even and positive, and `rows` from 0: {width}, {rows}.")
    refs = {
        "tok2vec": tok2vec,
        "project": dense(width, coarse=True),
        "context": bilstm(width // 2),
        "output": dense(None, 2 * width, zero=True),
        **({"words": embed(width, rows, MIN_COUNT, WORD_DROPOUT)} if rows else {}),
    }
    model: Model = Model(
        "lexaff_context_classifier",
        _forward,
        ops=CPU,
        init=_init,
        layers=list(refs.values()),
        refs=refs,
        attrs={"dropout_rate": 0.0, "prepared": PackedWeights()},
    )
    lend_tables(tok2vec, model)
    return model


def _init(model: Model, X: Any = None, Y: Any = None) -> None:
    project = model.get_ref("project")
    project.set_dim("nI", init_encoder(model, X))
    model.get_ref("context").set_dim("nI", project.get_dim("nO"))
    for layer in model.layers[1:]:
        layer.initialize()


def _own_rows(words: Model, batch: Batch, spellings: np.ndarray, is_train: bool) -> tuple:
    """Give each word's own vector, which is the sum of its embedding's parts, and the callback."""
    own, backprop = words(word_features(spellings, batch.docs[0].vocab.strings, True), is_train)
    parts = own.shape[1] // (width := words.layers[0].get_dim("nO"))
    own = own if parts == 1 else own[:, :width] + own[:, width:]
    return own, lambda d_rows: backprop(np.tile(d_rows, parts))


def _add_words(model: Model, batch: Batch, rows: np.ndarray, is_train: bool) -> Callable | None:
    """Add each word's own vector to its row."""
    words, prepared, backprop = model.get_ref("words"), model.attrs["prepared"], None
    if is_train:
        prepared.drop()
        own, backprop = _own_rows(words, batch, batch.spellings, True)
    else:
        recent = prepared.get(lambda table: WordRows(table.shape[1]), words.get_param("E"))
        own = recent.read(
            batch.spellings,
            lambda new: _own_rows(words, batch, new, False)[0],
            lambda table, places: table[places] * np.float32(UNIT),
        )
    rows += own
    return backprop


def _forward(model: Model, batch: Batch, is_train: bool) -> tuple[np.ndarray, Callable]:
    words, backprop_words = encode_words(model, batch, is_train)
    if is_train:
        mask = dropout_mask(words.shape, model.attrs["dropout_rate"])
        words = words * mask
    rows, backprop_project = model.get_ref("project")(words, is_train)
    backprop_own = None
    if "words" in model.ref_names:
        backprop_own = _add_words(model, batch, rows, is_train)
    context, backprop_context = model.get_ref("context")(Sequences(rows, batch.bounds), is_train)
    both = np.concatenate([np.maximum(rows, 0), context], axis=1)
    logits, backprop_logits = model.get_ref("output")(both, is_train)

    def backprop(d_logits: np.ndarray) -> Any:
        d_own, d_context = np.split(backprop_logits(d_logits), 2, axis=1)
        d_rows = d_own * (rows > 0) + backprop_context(d_context)
        if backprop_own:
            backprop_own(d_rows)
        return backprop_words(backprop_project(d_rows) * mask)

    return logits, backprop
