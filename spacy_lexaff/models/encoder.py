"""The BiLSTM encoder: a tok2vec model that reads one sentence at a time."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
from spacy.tokens import Doc
from thinc.api import Model, to_numpy

from ._batch import windows
from .batch import Batch, runs
from .dense import CPU, PackedWeights
from .embed import embed
from .features import word_features
from .lstm import Sequences, bilstm, predict_stack, sentence_mask
from .word_rows import WordRows

RUN_WORDS = 8192  # words encoded at a time, which bounds memory on long Docs
WINDOW = 64  # without sentences: words encoded together
MARGIN = 12  # and the context read on either side of them


class EncoderSettings:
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
        attrs={
            "dropout_rate": 0.0,
            "by_sentence": by_sentence,
            "reading": EncoderSettings(norms),
            "prepared": PackedWeights(),
            "replace_listener": _restore_refs,
        },
    )


def _restore_refs(copy: Model) -> Model:
    """Mend the copy that spaCy's `replace_listeners` makes, as Thinc's `copy` drops refs."""
    embedding, *later = copy.layers
    copy.set_ref("embed", embedding)
    copy.set_ref("extra", later[-1] if len(later) > copy.get_dim("depth") else None)
    return copy


def bilstm_settings(model: Model) -> dict[str, Any] | None:
    """Give the arguments that would build this model again, or None if it has other parts."""
    if not reads_batches(model):
        return None
    embedding = model.get_ref("embed")
    return {
        "width": model.get_dim("nO"),
        "depth": model.get_dim("depth"),
        "embed_width": embedding.layers[0].get_dim("nO"),
        "rows": embedding.get_dim("rows"),
        "norms": model.attrs["reading"].norms,
    }


def _stack(model: Model) -> list[Model]:
    return model.layers[1 : 1 + model.get_dim("depth")]


def _init(model: Model, X: Any = None, Y: Any = None) -> None:
    width = model.get_ref("embed").initialize().get_dim("nO")
    if extra := model.maybe_get_ref("extra"):
        width += extra.initialize(X=X).get_dim("nO")
    for layer in _stack(model):
        layer.set_dim("nI", width)
        width = layer.initialize().get_dim("nO")


def _embed(
    model: Model, docs: Sequence[Doc], spellings: np.ndarray, is_train: bool
) -> tuple[np.ndarray, Callable]:
    features = word_features(spellings, docs[0].vocab.strings, model.attrs["reading"].norms)
    return model.get_ref("embed")(features, is_train)


def _gate_inputs(model: Model, docs: Sequence[Doc], spellings: np.ndarray) -> np.ndarray:
    return _stack(model)[0].layers[0].predict(_embed(model, docs, spellings, False)[0])


def _predict(
    model: Model, docs: Sequence[Doc], spellings: np.ndarray, extra: Any, bounds: np.ndarray
) -> np.ndarray:
    stack, out = _stack(model), np.empty((len(spellings), model.get_dim("nO")), np.float32)
    weights = model.get_ref("embed").get_param("E"), stack[0].layers[0].get_param("W")
    recent = model.attrs["prepared"].get(lambda _, gates: WordRows(len(gates)), *weights)
    for run in runs(bounds, RUN_WORDS):
        words = slice(run.item(0), run.item(-1))
        read = partial(predict_stack, stack, run - words.start if words.start else run)
        if extra is None:
            states = recent.read(spellings[words], partial(_gate_inputs, model, docs), read)
        else:
            own = _embed(model, docs, spellings[words], False)[0]
            states = read(np.hstack([own, extra[words]]))
        if len(states) == len(out):
            return states
        out[words] = states
    return out


def _train(
    model: Model, docs: list[Doc], spellings: np.ndarray, extra: Any, bounds: np.ndarray
) -> tuple[np.ndarray, Callable]:
    """The callback returns the gradient of `extra`."""
    model.attrs["prepared"].drop()
    rows, backprop_embed = _embed(model, docs, spellings, True)
    own_width, callbacks = rows.shape[1], []
    rows = rows if extra is None else np.hstack([rows, extra])
    for layer in _stack(model):
        rows, callback = layer(Sequences(rows, bounds), True)
        callbacks.append(callback)
    mask = sentence_mask(bounds, rows.shape[1], model.attrs["dropout_rate"])
    rows *= mask

    def backprop(d_rows: np.ndarray) -> np.ndarray:
        d_rows = d_rows * mask
        for callback in reversed(callbacks):
            d_rows = callback(d_rows)
        backprop_embed(d_rows[:, :own_width])
        return d_rows[:, own_width:]

    return rows, backprop


def _picked(rows: Any, places: np.ndarray | None) -> Any:
    return rows if places is None or rows is None else rows[places]


def _stretches(model: Model, batch: Batch) -> tuple[Any, np.ndarray, Any]:
    """Give the words to read, the bounds of their sentences or windows, and each word's own place.

    Windows read some words twice. Where none is, the words and their places are None.
    """
    if model.attrs["by_sentence"]:
        return None, batch.bounds, None
    return windows(batch.after_blank, WINDOW, MARGIN)


def reads_batches(model: Model) -> bool:
    """Tell whether `predict_words` serves for a model, which then needs no Docs."""
    return model.name == "lexaff_encoder" and not model.maybe_get_ref("extra")


def predict_words(model: Model, batch: Batch) -> np.ndarray:
    """Give a row for each word."""
    words, bounds, own = _stretches(model, batch)
    return _picked(_predict(model, batch.docs, _picked(batch.spellings, words), None, bounds), own)


def _forward(model: Model, docs: list[Doc], is_train: bool) -> tuple[list[np.ndarray], Callable]:
    batch = Batch(docs)
    if not len(batch.words):
        return batch.scatter(np.zeros((0, model.get_dim("nO")), np.float32)), lambda d_out: []
    words, bounds, own = _stretches(model, batch)
    extra = None
    if extra_layer := model.maybe_get_ref("extra"):
        extras, backprop_extra = extra_layer(docs, is_train)
        extra = batch.gather(list(map(to_numpy, extras)))
    inputs = model, docs, _picked(batch.spellings, words), _picked(extra, words), bounds
    if not is_train:
        return batch.scatter(_picked(_predict(*inputs), own)), lambda d_out: []
    out, callback = _train(*inputs)

    def backprop(d_docs: list[np.ndarray]) -> list:
        d_out = np.zeros_like(out)
        d_out[slice(None) if own is None else own] = batch.gather(d_docs)
        d_inputs = callback(d_out)
        if extra is not None:
            d_extra = np.zeros_like(extra)
            np.add.at(d_extra, np.arange(len(extra)) if words is None else words, d_inputs)
            backprop_extra([extra_layer.ops.asarray(part) for part in batch.scatter(d_extra)])
        return []

    return batch.scatter(_picked(out, own)), backprop
