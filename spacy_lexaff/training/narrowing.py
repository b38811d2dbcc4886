"""Making a pipeline's BiLSTM narrower, by keeping the units that the layers above it rely on."""

import numpy as np
from spacy.language import Language
from spacy.util import load_model_from_config
from thinc.api import Model

from ..models.encoder import bilstm_settings
from ..models.lstm import DIRECTIONS
from ..pipeline.base import listeners_of
from ..pipeline.order import pipe_names_by_factory

GATES = 4


def _first_layer(model: Model) -> Model:
    """Find the linear layer through which a component's model reads the encoder."""
    if "scorer" in model.ref_names:
        return model.get_ref("scorer").get_ref("roles")
    return model.get_ref("project" if "project" in model.ref_names else "output")


def _resize(layer: Model, params: dict[str, np.ndarray], **dims: int) -> None:
    for name in params:  # Thinc changes the dimensions only of a layer without weights
        layer.set_param(name, None)
    for name, size in dims.items():
        layer.set_dim(name, size, force=True)
    for name, values in params.items():
        layer.set_param(name, np.ascontiguousarray(values))


def _keep(layer: Model, rows: np.ndarray | slice, columns: np.ndarray | slice) -> None:
    weights, bias = layer.get_param("W")[rows][:, columns], layer.get_param("b")[rows]
    _resize(layer, {"W": weights, "b": bias}, nO=weights.shape[0], nI=weights.shape[1])


def _narrow_layer(lstm: Model, readers: list[Model], width: int, inputs: int) -> None:
    """In each direction, keep the units that have the largest weights in the `readers`."""
    hidden = lstm.get_dim("nO") // 2
    use = sum((reader.get_param("W") ** 2).sum(axis=0) for reader in readers)
    kept = np.sort(np.argsort(-np.reshape(use, (2, hidden)))[:, : width // 2])
    gates = [(np.arange(GATES)[:, None] * hidden + units).ravel() for units in kept]
    ways = zip(DIRECTIONS, gates, kept)
    recurrent = {name: lstm.get_param(name)[rows][:, units] for name, rows, units in ways}
    _resize(lstm, recurrent, nO=width, nI=inputs)
    _keep(lstm.layers[0], np.concatenate([gates[0], GATES * hidden + gates[1]]), slice(None))
    for reader in readers:
        _keep(reader, slice(None), np.concatenate([kept[0], hidden + kept[1]]))


def narrowed(nlp: Language, width: int) -> Language:
    """Give a pipeline like this one, whose encoder has this `width`. It needs training again.

    The pipeline that is passed in cannot be used afterwards.
    """
    names = pipe_names_by_factory(nlp, "lexaff_encoder")
    if not names or not (settings := bilstm_settings(nlp.get_pipe(names[0]).model)):
        raise ValueError("Only a pipeline with a BiLSTM as its 'lexaff_encoder' can be narrowed.")
    if width % 2 or not 0 < width <= settings["width"]:
        raise ValueError(f"The width must be even, from 2 to {settings['width']}, not {width}.")
    encoder, config = nlp.get_pipe(names[0]), nlp.config.copy()
    models = {name: nlp.get_pipe(name).model for name in encoder.listening_components}
    readers = list(map(_first_layer, models.values()))
    for depth in range(settings["depth"], 0, -1):
        lstm = encoder.model.layers[depth]
        _narrow_layer(lstm, readers, width, width if depth > 1 else lstm.get_dim("nI"))
        readers = [lstm.layers[0]]
    for node in (encoder.model, *(own for m in models.values() for own in listeners_of(m))):
        node.set_dim("nO", width, force=True)
    config["components"][names[0]]["model"]["width"] = width
    for name in models:
        config["components"][name]["model"]["tok2vec"]["width"] = width
    return load_model_from_config(config, meta=nlp.meta).from_bytes(nlp.to_bytes())
