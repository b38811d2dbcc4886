"""A tok2vec model on any Hugging Face encoder, read through spacy-transformers.

spacy-transformers loads, aligns, stores and runs the encoder. What it lacks is added here: one
sentence at a time in one spelling, little padding, frozen layers, and a learning rate of its own.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from typing import Any

import numpy as np
from spacy.tokens import Doc
from thinc.api import LayerNorm, Model, Optimizer, Shim, reduce_mean, to_numpy, use_ops

from ..morphology.spelling import normalize
from .batch import Batch
from .cut_tokens import cut_words
from .dense import dense, dropout_mask
from .lstm import Sequences, bilstm, sentence_mask
from .quantized import has_bfloat16, short_products

WINDOW, STRIDE = 160, 128  # a longer sentence is read in overlapping windows of words
MAX_PIECES = 4096  # in one call of the encoder
CACHED_PIECES = 768  # when a CPU predicts, so that the numbers stay in its cache
# A further call costs about as much as this many pieces of padding: in 32 bits, and in 16.
CALL_COST, SHORT_CALL_COST = 80, 160
RESERVED_POSITIONS = 2  # RoBERTa and its kin count positions from there
INPUT_DROPOUT = 0.1
PER_LAYER_SETTINGS = "layer_types", "attention_window"
LAYER_NUMBER = re.compile(r"\.(\d+)\.")


def build_transformer(
    name: str,
    layers: int = 9,
    frozen: int = 4,
    width: int = 512,
    rate_share: float = 0.067,
    masking: float = 0.04,
    bfloat16: bool = True,
) -> Model:
    """The encoder's lowest `layers`, then a projection to `width` and a residual BiLSTM.

    Its embeddings and its first `frozen` layers stay as they are, and the others learn at
    `rate_share` of the optimizer's rate. Training masks the share `masking` of the words.
    With `bfloat16`, the encoder multiplies in 16 bits on processors that do so faster.
    """
    if layers < 1 or frozen < 0:
        raise ValueError("`layers` must be positive, and `frozen` at least 0.")
    attrs = {"layers": layers, "masking": masking, "short": bfloat16}
    return _build(name, width, attrs, frozen, rate_share)


def build_adapted_transformer(
    name: str,
    rank: int = 32,
    width: int = 512,
    rate_share: float = 0.5,
    masking: float = 0.06,
    bfloat16: bool = True,
) -> Model:
    """Build the same on all the encoder's layers, which learn through adapters of this `rank`.

    The pipeline stores only those, and loads the encoder by its `name`.
    """
    if rank < 1:
        raise ValueError("`rank` must be positive.")
    model = _build(name, width, {"masking": masking, "short": bfloat16}, None, rate_share)
    with _needing_the_extra():
        from .adapters import AdaptedEncoder
    model.get_ref("source").layers[0].shims[0] = AdaptedEncoder(name, rank, bfloat16)
    model.init = _init_adapted
    return model


@contextmanager
def _needing_the_extra() -> Iterator[None]:
    try:
        yield
    except ImportError as error:
        raise ValueError(
            f"A transformer pipeline needs the extra: pip install '.[transformers]' ({error})."
        ) from error


def _build(name: str, width: int, attrs: dict, frozen: int | None, rate_share: float) -> Model:
    with _needing_the_extra():
        from spacy_transformers.architectures import transformer_tok2vec_v3
        from spacy_transformers.span_getters import configure_strided_spans
    if width < 2 or width % 2:
        raise ValueError("`width` must be positive and even.")
    spans = configure_strided_spans(WINDOW, STRIDE)
    pretrained = transformer_tok2vec_v3(name, spans, {"use_fast": True}, reduce_mean())
    source = next(node for node in pretrained.walk() if node.name == "transformer")
    with use_ops("numpy"):
        refs = {"norm": LayerNorm(), "project": dense(width), "context": bilstm(width // 2)}
        return Model(
            "lexaff_transformer",
            _forward,
            init=_init,
            layers=[pretrained, *refs.values()],
            refs={**refs, "pretrained": pretrained, "source": source},
            shims=[FineTuner(source, frozen, rate_share)],
            dims={"nO": width},
            attrs={"dropout_rate": 0.0, **attrs},
        )


class FineTuner(Shim):
    """Updates the encoder by AdamW. Thinc reaches it before the encoder's own shim, which then
    finds no gradient left."""

    def __init__(self, source: Model, frozen: int | None, rate_share: float) -> None:
        super().__init__(None)
        self.source, self.frozen, self.rate_share = source, frozen, rate_share
        self.adam: Any = None

    def freeze(self) -> None:
        """Train only the layers from `frozen` up. If all layers share their weights, as ALBERT's
        do, those are trained unless every layer is frozen. With None, adapters learn instead."""
        if self.frozen is None:
            return
        encoder = self.source.transformer
        found = {name: LAYER_NUMBER.search(name) for name, _ in encoder.named_parameters()}
        numbers = {name: int(match[1]) for name, match in found.items() if match}
        depth = encoder.config.num_hidden_layers
        shared = len(set(numbers.values())) < depth
        lowest = 0 if shared and self.frozen < depth else self.frozen
        for name, weights in encoder.named_parameters():
            weights.requires_grad_(numbers.get(name, -1) >= lowest)

    def finish_update(self, optimizer: Optimizer) -> None:
        import torch

        if weights := [w for w in self.source.transformer.parameters() if w.grad is not None]:
            self.adam = self.adam or torch.optim.AdamW(weights, betas=(0.9, 0.98), fused=True)
            self.adam.param_groups[0]["lr"] = optimizer.learn_rate * self.rate_share
            torch.nn.utils.clip_grad_norm_(weights, 1.0)
            self.adam.step()
            self.adam.zero_grad(set_to_none=True)

    def to_bytes(self) -> bytes:
        return b""

    def from_bytes(self, data: bytes) -> "FineTuner":
        return self


def _init(model: Model, X: Any = None, Y: Any = None) -> None:
    from transformers import AutoConfig

    source = model.get_ref("source")
    if source.transformer is None:
        whole = AutoConfig.from_pretrained(source.attrs["name"])
        depth = min(whole.num_hidden_layers, model.attrs["layers"])
        source._init_transformer_config["num_hidden_layers"] = depth
        for name in PER_LAYER_SETTINGS:
            if isinstance(values := getattr(whole, name, None), list):
                source._init_transformer_config[name] = values[:depth]
        if model.attrs["short"] and has_bfloat16():  # dropout would take a fifth of the time
            for name in ("attention_probs_dropout_prob", "hidden_dropout_prob"):
                source._init_transformer_config[name] = 0.0
        # A checkpoint in half precision would be loaded so, and NumPy could not read its output.
        source._init_transformer_config["dtype"] = "float32"
        source.initialize()
    _init_own_layers(model)


def _init_adapted(model: Model, X: Any = None, Y: Any = None) -> None:
    source = model.get_ref("source")
    if source.transformer is None:
        encoder = source.layers[0].shims[0].load()
        source.attrs["has_transformer"] = True
        source.set_dim("nO", encoder.config.hidden_size)
    _init_own_layers(model)


def _init_own_layers(model: Model) -> None:
    source = model.get_ref("source")
    for name in ("norm", "project", "context"):
        layer = model.get_ref(name)
        layer.set_dim("nI", (model if name == "context" else source).get_dim("nO"))
        layer.initialize()


def _sentences(batch: Batch, mask: str | None, masking: float) -> list[Doc]:
    """Make a Doc for each sentence, in normal spelling and without whitespace tokens. The pieces
    of a cut token are whole words there, as in the treebank."""
    vocab = batch.docs[0].vocab
    table = np.concatenate([doc.to_array(["ORTH", "SPACY"]) for doc in batch.docs if len(doc)])
    for place, orths in cut_words(batch.docs, batch.offsets):
        table[place, 0] = np.array(orths, np.uint64)
        table[place.start : place.stop - 1, 1] = True
    table = batch.gather([table])
    words = [normalize(vocab.strings[orth]) for orth in table[:, 0].tolist()]
    spaces = table[:, 1] > 0
    spaces[:-1] |= np.diff(batch.words) > 1
    if mask:
        for i in np.flatnonzero(np.random.random(len(words)) < masking).tolist():
            words[i] = mask
    bounds = batch.bounds.tolist()
    return [
        Doc(vocab, words=words[start:end], spaces=[*spaces[start : end - 1].tolist(), False])
        for start, end in zip(bounds, bounds[1:])
    ]


def _within_limit(source: Model, doc: Doc) -> Iterator[tuple[Doc, int]]:
    """Halve a sentence until the encoder can read each part whole, and count each one's pieces."""
    positions = getattr(source.transformer.config, "max_position_embeddings", MAX_PIECES)
    limit = min(source.tokenizer.model_max_length, positions - RESERVED_POSITIONS)
    if (length := len(source.tokenizer(doc.text, verbose=False)["input_ids"])) <= limit:
        yield doc, length
    elif len(doc) == 1:  # its start stands for a word that is too long on its own
        yield from _within_limit(source, Doc(doc.vocab, [doc.text[: len(doc.text) // 2]], [False]))
    else:
        for half in (doc[: len(doc) // 2], doc[len(doc) // 2 :]):
            spaces = [bool(token.whitespace_) for token in half[:-1]]
            part = Doc(doc.vocab, [token.text for token in half], [*spaces, False])
            yield from _within_limit(source, part)


def similar_lengths(
    lengths: list[int], call_cost: int = CALL_COST, most: int = MAX_PIECES
) -> Iterator[list[int]]:
    """Groups of indices to pad together: a group ends where a new one saves more than it costs."""
    order = sorted(range(len(lengths)), key=lambda i: -lengths[i])
    group: list[int] = []
    for place, i in enumerate(order):
        if group:
            longest = lengths[group[0]]
            saved = (longest - lengths[i]) * min(len(order) - place, 2 * len(group))
            if saved > call_cost or longest * (len(group) + 1) > most:
                yield group
                group = []
        group.append(i)
    yield group


def _pieces_to_words(model: Model, batch: Batch, is_train: bool) -> tuple[np.ndarray, Callable]:
    """The mean of each word's pieces. Only this part runs on a GPU."""
    pretrained, source = model.get_ref("pretrained"), model.get_ref("source")
    if is_train:
        model.shims[0].freeze()
    mask = source.tokenizer.mask_token if is_train else None
    whole = _sentences(batch, mask, model.attrs["masking"])
    sentences, lengths = zip(*(part for doc in whole for part in _within_limit(source, doc)))
    rows: list[Any] = [None] * len(sentences)
    calls = []
    short = model.attrs["short"] and has_bfloat16()
    cost = SHORT_CALL_COST if short and is_train else CALL_COST
    most = MAX_PIECES if is_train or source.transformer.device.type != "cpu" else CACHED_PIECES
    with short_products(source.transformer) if short else nullcontext():
        for group in similar_lengths(list(lengths), cost, most):
            found, callback = pretrained([sentences[i] for i in group], is_train)
            for i, vectors in zip(group, found):
                rows[i] = to_numpy(vectors)
            if is_train and any(w.requires_grad for w in source.transformer.parameters()):
                calls.append((group, callback))

    def backprop(d_rows: np.ndarray) -> None:
        parts = np.split(d_rows, np.cumsum([len(doc) for doc in sentences[:-1]], dtype=int))
        for group, callback in calls:
            callback([pretrained.ops.asarray(parts[i]) for i in group])

    return np.concatenate(rows), backprop


def _forward(model: Model, docs: list[Doc], is_train: bool) -> tuple[list[np.ndarray], Callable]:
    batch = Batch(docs)
    if not len(batch.words):
        return batch.scatter(np.zeros((0, model.get_dim("nO")), np.float32)), lambda d_out: []
    words, backprop_words = _pieces_to_words(model, batch, is_train)
    words, backprop_norm = model.get_ref("norm")(words, is_train)
    if is_train:
        input_mask = dropout_mask(words.shape, INPUT_DROPOUT)
        words = words * input_mask
    rows, backprop_project = model.get_ref("project")(words, is_train)
    out, backprop_context = model.get_ref("context")(Sequences(rows, batch.bounds), is_train)
    out += rows
    if is_train:
        mask = sentence_mask(batch.bounds, out.shape[1], model.attrs["dropout_rate"])
        out *= mask

    def backprop(d_docs: list[np.ndarray]) -> list:
        d_out = batch.gather(d_docs) * mask
        d_words = backprop_project(d_out + backprop_context(d_out))
        backprop_words(backprop_norm(d_words * input_mask))
        return []

    return batch.scatter(out), backprop
