"""Word vectors from spelling features and static tables.

Features get their rows during training, as they are seen, until the table is full. Unlike
hashing, this never gives an unknown word another word's vector.
"""

from collections import Counter
from collections.abc import Callable
from typing import Any

import numpy as np
from thinc.api import Model

from ._embedding import Lookup, add_to_rows, fixed_vectors, sum_rows
from .dense import CPU, dense
from .features import N_FEATURES, N_SPELLINGS
from .static import UNIT

TABLE_DROPOUT = 0.1


class FeatureCounts:
    """How often training has met each feature that has no row yet. Not saved."""

    def __init__(self) -> None:
        self.counts: Counter[int] = Counter()


class Lookups:
    """Keeps a Lookup for each array of keys, for as long as that stays the same. Not saved.

    A layer with a `lender` reads that layer's fixed tables, and has none of its own.
    """

    def __init__(self, lender: Model | None = None) -> None:
        self.lender = lender
        self.kept: dict[int, Lookup] = {}

    def __reduce__(self) -> tuple:
        return Lookups, (self.lender,)

    def get(self, number: int, keys: np.ndarray, rows: np.ndarray) -> Lookup:
        """`number` tells the arrays apart."""
        if (found := self.kept.get(number)) is None or found.keys is not keys:
            found = self.kept[number] = Lookup(keys, rows)
        return found


def embed(width: int, rows: int, min_count: int, word_dropout: float) -> Model:
    return Model(
        "lexaff_embed",
        _forward,
        ops=CPU,
        init=_init,
        layers=[dense(width)],
        dims={"nO": None, "rows": rows},
        params={"E": None},
        attrs={
            "keys": np.zeros(0, np.uint64),
            "key_rows": np.zeros(0, np.int32),
            "tables": [],
            "min_count": min_count,
            "word_dropout": word_dropout,
            "sightings": FeatureCounts(),
            "lookups": Lookups(),
        },
    )


def lend_tables(encoder: Model, borrower: Model) -> None:
    """Let a model's own embedding layer, if it has one, read the fixed tables of an encoder."""
    if "embed" in encoder.ref_names and "words" in borrower.ref_names:
        borrower.get_ref("words").attrs["lookups"].lender = encoder.get_ref("embed")


def _table_owner(model: Model) -> Model:
    return model.attrs["lookups"].lender or model


def _init(model: Model, X: Any = None, Y: Any = None) -> None:
    project, tables = model.layers[0], _table_owner(model).attrs["tables"]
    width = project.get_dim("nO")
    model.set_param("E", np.zeros((model.get_dim("rows"), width), np.float32))
    if tables:
        project.set_dim("nI", sum(table["vectors"].shape[1] for table in tables))
        project.initialize()
        project.set_param("W", project.get_param("W") * 0.3)
    model.set_dim("nO", 2 * width if tables else width)


def _fixed_rows(model: Model, features: np.ndarray) -> tuple[list[np.ndarray], list[np.ndarray]]:
    """The fixed tables that the layer was made for, and each word's row in each."""
    if not (width := model.layers[0].maybe_get_dim("nI")):
        return [], []
    owner = _table_owner(model).attrs
    vectors = [table["vectors"] for table in owner["tables"]]
    if sum([own.shape[1] for own in vectors]) != width:
        raise ValueError(
            "A component lacks the word tables that it was trained with. Put the encoder of its "
            "own pipeline before it."
        )
    get, spellings = owner["lookups"].get, (N_FEATURES, N_FEATURES + N_SPELLINGS - 1)
    lookups = [get(i, table["keys"], table["rows"]) for i, table in enumerate(owner["tables"])]
    return vectors, [lookup.find(features, *spellings, True) for lookup in lookups]


def _add_new_features(model: Model, unknown: np.ndarray) -> None:
    attrs, counts = model.attrs, model.attrs["sightings"].counts
    used = len(attrs["keys"])
    seen = unknown.tolist()
    counts.update(seen)
    new = [key for key in dict.fromkeys(seen) if counts[key] >= attrs["min_count"]]
    keys = np.sort(np.array(new[: len(model.get_param("E")) - used], np.uint64))
    places = np.searchsorted(attrs["keys"], keys)
    attrs["keys"] = np.insert(attrs["keys"], places, keys)
    attrs["key_rows"] = np.insert(attrs["key_rows"], places, np.arange(used, used + len(keys)))


def _forward(model: Model, features: np.ndarray, is_train: bool) -> tuple[np.ndarray, Callable]:
    attrs, weights = model.attrs, model.get_param("E")
    lookup = attrs["lookups"].get(-1, attrs["keys"], attrs["key_rows"])
    rows, (tables, static) = lookup.find(features, 0, N_FEATURES - 1), _fixed_rows(model, features)
    if is_train:
        if len(attrs["keys"]) < len(weights):
            _add_new_features(model, features[:, :N_FEATURES][rows < 0])
        rows[np.random.random(len(rows)) < attrs["word_dropout"], 0] = -1
        for own in static:
            own[np.random.random(len(rows)) < TABLE_DROPOUT] = -1
    projected = None
    if static:
        joined = fixed_vectors(tables, static, UNIT)
        projected, backprop_static = model.layers[0](joined, is_train)
    out = sum_rows(weights, rows, projected)

    def backprop(d_out: np.ndarray) -> None:
        width = weights.shape[1]
        if not model.has_grad("E"):
            model.set_grad("E", np.zeros_like(weights))
        add_to_rows(model.get_grad("E"), rows, np.ascontiguousarray(d_out[:, :width]))
        if static:
            backprop_static(d_out[:, width:])

    return out, backprop
