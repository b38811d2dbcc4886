"""Loading weights, and refusing those that would send a kernel outside its arrays."""

from typing import Any

import numpy as np
from thinc.api import Model


def _fits(rows: np.ndarray, keys: np.ndarray, table: np.ndarray) -> bool:
    inside = not len(rows) or 0 <= rows.min() <= rows.max() < len(table)
    return rows.shape == keys.shape == (len(keys),) and table.ndim == 2 and inside


def _has_valid_weights(node: Model) -> bool:
    weights = {name: node.get_param(name) for name in node.param_names if node.has_param(name)}
    if not all(
        array.dtype == np.float32 and np.isfinite(array.sum()) for array in weights.values()
    ):
        return False
    if node.name == "lexaff_dense" and weights:
        shape = node.get_dim("nO"), node.get_dim("nI")
        return weights["W"].shape == shape and weights["b"].shape == shape[:1]
    if node.name == "lexaff_embed" and weights:
        tables = ((t["rows"], t["keys"], t["vectors"]) for t in node.attrs["tables"])
        own = node.attrs["key_rows"], node.attrs["keys"], weights["E"]
        return all(_fits(*parts) for parts in (own, *tables))
    return True


def load_weights(model: Model, data: dict[str, Any]) -> None:
    if [node["name"] for node in data["nodes"]] != [node.name for node in model.walk()]:
        raise ValueError("its layers are not those of the component's config")
    links = [
        (node, name, node.maybe_get_ref(name)) for node in model.walk() for name in node.ref_names
    ]
    model.from_dict(data)
    if any(node.maybe_get_ref(name) is not other for node, name, other in links):
        raise ValueError("its layers are joined otherwise than in the component's config")
    for node in model.walk():
        if node.name.startswith("lexaff_") and not _has_valid_weights(node):
            raise ValueError(f"the weights of its layer '{node.name}' do not fit together")
