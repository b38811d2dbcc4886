"""The BiLSTM encoder: a tok2vec model that reads one sentence at a time."""

from collections.abc import Callable
from typing import Any

import numpy as np
from spacy.tokens import Doc
from thinc.api import Model, to_numpy

from ..lexicon._index import distinct_rows
from .dense import CPU
from .embed import embed
from .features import spelling_keys, word_features
from .layout import Layout, runs
from .lstm import Sequences, bilstm, sentence_mask

RUN_WORDS = 2048  # words encoded at a time, which bounds memory on long Docs
WINDOW = 64  # without sentences: words encoded together
MARGIN = 12  # and the context read on either side of them


class Reading:
    """Holds a setting that the config gives, and that loading must not overwrite."""

    def __init__(self, norms: bool) -> None:
        self.norms = norms


def build_bilstm(
    width: int = 400,
    depth: int = 2,
    embed_width: int = 100,
    rows: int = 20000,
    min_count: int = 1,
    word_dropout: float = 0.4,
    by_sentence: bool = True,
    extra: Model | None = None,
    norms: bool = False,
) -> Model:
    """`width` counts both directions. `extra` is any embedding layer to set beside ours.

    With `by_sentence` off, it reads overlapping windows and ignores sentence boundaries. With
    `norms`, it reads each word as its `norm_` spells it, and all emoji as one.
    """
    if width % 2 or width < 2 or depth < 1:
        raise ValueError(f"A BiLSTM needs an even width and a depth from 1, not {width}, {depth}.")
    words = embed(embed_width, rows, min_count, word_dropout)
    stack = [bilstm(width // 2) for _ in range(depth)]
    return Model(
        "lexaff_encoder",
        _forward,
        ops=CPU,
        init=_init,
        layers=[words, *stack, *([extra] if extra else [])],
        refs={"embed": words, "extra": extra},
        dims={"nO": width, "depth": depth},
        attrs={"dropout_rate": 0.0, "by_sentence": by_sentence, "reading": Reading(norms)},
    )


def _stack(model: Model) -> list[Model]:
    return model.layers[1 : 1 + model.get_dim("depth")]


def _init(model: Model, X: Any = None, Y: Any = None) -> None:
    width = model.get_ref("embed").initialize().get_dim("nO")
    if extra := model.maybe_get_ref("extra"):
        width += extra.initialize(X=X).get_dim("nO")
    for layer in _stack(model):
        layer.set_dim("nI", width)
        width = layer.initialize().get_dim("nO")


def _windows(layout: Layout) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Overlapping windows end to end: their words, their bounds, and each word's own place."""
    paragraphs = [*np.flatnonzero(layout.after_blank).tolist(), len(layout.words)]
    words, bounds, own = [], [0], []
    for first, last in zip(paragraphs, paragraphs[1:]):
        for start in range(first, last, WINDOW):
            end = min(start + WINDOW, last)
            left, right = max(start - MARGIN, first), min(end + MARGIN, last)
            words.append(np.arange(left, right))
            own.append(np.arange(start, end) + (bounds[-1] - left))
            bounds.append(bounds[-1] + right - left)
    return np.concatenate(words), np.array(bounds), np.concatenate(own)


def _encode(
    model: Model,
    layout: Layout,
    words: np.ndarray,
    bounds: np.ndarray,
    extra: np.ndarray | None,
    is_train: bool,
) -> tuple[np.ndarray, Callable]:
    orths = layout.orths[words]
    norms = layout.norms[words] if model.attrs["reading"].norms else None
    each = sources = np.arange(len(words), dtype=np.int32)
    if not is_train and extra is None and len(words) > WINDOW:
        firsts, sources = distinct_rows(spelling_keys(orths, norms))
        orths, norms = orths[firsts], None if norms is None else norms[firsts]
    features = word_features(orths, layout.docs[0].vocab.strings, norms)
    rows, backprop_embed = model.get_ref("embed")(features, is_train)
    own_width = rows.shape[1]
    if extra is not None:
        rows = np.hstack([rows, extra[words]])
    callbacks = []
    for layer in _stack(model):
        rows, callback = layer(Sequences(rows, sources, bounds), is_train)
        sources = each
        if is_train:
            callbacks.append(callback)
    if is_train:
        mask = sentence_mask(bounds, rows.shape[1], model.attrs["dropout_rate"])
        rows *= mask

    def backprop(d_rows: np.ndarray) -> np.ndarray:
        d_rows = d_rows * mask
        for callback in reversed(callbacks):
            d_rows = callback(d_rows)
        backprop_embed(d_rows[:, :own_width])
        return d_rows[:, own_width:]

    return rows, backprop


def _forward(model: Model, docs: list[Doc], is_train: bool) -> tuple[list[np.ndarray], Callable]:
    layout = Layout(docs)
    n, width = len(layout.words), model.get_dim("nO")
    if not n:
        return layout.scatter(np.zeros((0, width), np.float32)), lambda d_out: []
    own: Any = slice(None)
    if model.attrs["by_sentence"]:
        words, bounds = np.arange(n), layout.bounds
    else:
        words, bounds, own = _windows(layout)
    extra = None
    if extra_layer := model.maybe_get_ref("extra"):
        extras, backprop_extra = extra_layer(docs, is_train)
        extra = layout.gather(list(map(to_numpy, extras)))
    out = np.empty((len(words), width), np.float32)
    for run in runs(bounds, len(words) if is_train else RUN_WORDS):
        span = slice(run[0], run[-1])
        rows, callback = _encode(model, layout, words[span], run - run[0], extra, is_train)
        if len(rows) == len(out):
            out = rows
        else:
            out[span] = rows

    def backprop(d_docs: list[np.ndarray]) -> list:
        d_out = np.zeros_like(out)
        d_out[own] = layout.gather(d_docs)
        d_inputs = callback(d_out)
        if extra is not None:
            d_extra = np.zeros_like(extra)
            np.add.at(d_extra, words, d_inputs)
            backprop_extra([extra_layer.ops.asarray(part) for part in layout.scatter(d_extra)])
        return []

    return layout.scatter(out[own]), backprop
