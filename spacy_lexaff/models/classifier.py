"""Scores for each word from any tok2vec model."""

from collections.abc import Callable
from typing import Any

import numpy as np
from spacy.pipeline.tok2vec import Tok2VecListener
from thinc.api import Model, to_numpy

from .batch import Batch
from .dense import CPU, dense
from .encoder import predict_words, reads_batches


def build_classifier(tok2vec: Model) -> Model:
    """Build a model from a Batch to logits (words, nO). The component sets nO."""
    output = dense(zero=True, coarse=True)
    return Model(
        "lexaff_classifier",
        _forward,
        ops=CPU,
        init=_init,
        layers=[tok2vec, output],
        refs={"tok2vec": tok2vec, "output": output},
    )


def _no_gradient(d_words: np.ndarray) -> list:
    return []


def encode_words(model: Model, batch: Batch, is_train: bool) -> tuple[np.ndarray, Callable]:
    """Run the model's tok2vec, and keep the rows of the words. It may be on a GPU."""
    tok2vec = model.get_ref("tok2vec")
    if not is_train:
        if reads_batches(tok2vec):
            return predict_words(tok2vec, batch), _no_gradient
        if isinstance(tok2vec, Tok2VecListener) and batch.encoded is not None:
            return batch.encoded, _no_gradient
    rows, backprop = tok2vec(list(batch.written()), is_train)

    def backprop_words(d_words: np.ndarray) -> Any:
        return backprop([tok2vec.ops.asarray(part) for part in batch.scatter(d_words)])

    return batch.gather(list(map(to_numpy, rows))), backprop_words


def init_encoder(model: Model, docs: Any) -> int:
    """Initialize the model's tok2vec on sample Docs, and return its width."""
    tok2vec = model.get_ref("tok2vec").initialize(X=docs)
    return tok2vec.maybe_get_dim("nO") or tok2vec.predict(docs)[0].shape[1]


def _init(model: Model, X: Any = None, Y: Any = None) -> None:
    model.get_ref("output").set_dim("nI", init_encoder(model, X))
    model.get_ref("output").initialize()


def _forward(model: Model, batch: Batch, is_train: bool) -> tuple[np.ndarray, Callable]:
    words, backprop_words = encode_words(model, batch, is_train)
    logits, backprop_logits = model.get_ref("output")(words, is_train)
    return logits, lambda d_logits: backprop_words(backprop_logits(d_logits))
