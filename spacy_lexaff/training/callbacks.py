"""Callbacks for `spacy train`: room for new words in the encoder, and checkpoints that resume."""

import hashlib
import json
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from spacy.language import Language
from thinc.api import Model

from ..models import static
from ..models.dense import dense
from ..pipeline.base import Component, Network
from ..pipeline.encoder import Encoder
from ..util import storage
from ..util.files import checksum, list_files

CHECKPOINT = "checkpoint"


def _embeddings(pipes: Iterable[Any]) -> Iterator[Model]:
    for pipe in pipes:
        if isinstance(pipe, Encoder | Network):
            yield from (node for node in pipe.model.walk() if node.name == "lexaff_embed")


def _add_table(embedding: Model, table: dict[str, Any]) -> None:
    """Add a word table with zero weights, so that it counts for nothing until it is trained."""
    old = embedding.layers[0]
    if not old.has_param("W"):
        raise ValueError("A word table can be added only to an encoder that has some.")
    if embedding.attrs["tables"]:  # or it borrows the encoder's
        embedding.attrs["tables"] = [*embedding.attrs["tables"], table]
    weights = np.pad(old.get_param("W"), ((0, 0), (0, table["vectors"].shape[1])))
    embedding.layers[0] = dense(*weights.shape)
    embedding.layers[0].set_param("W", weights)
    embedding.layers[0].set_param("b", old.get_param("b"))


def grow_embeddings(pipes: Iterable[Any], spare_rows: int, table: str | None) -> None:
    added = storage.load(Path(table), static.KIND) if table else None
    for embedding in _embeddings(pipes):
        rows = embedding.get_param("E")
        lacking = max(len(embedding.attrs["keys"]) + spare_rows - len(rows), 0)
        embedding.set_param("E", np.pad(rows, ((0, lacking), (0, 0))))
        if added:
            _add_table(embedding, added)


def _grow(spare_rows: int, table: str | None, nlp: Language) -> Language:
    frozen = nlp.config["training"]["frozen_components"]
    grow_embeddings([p for name, p in nlp.components if name not in frozen], spare_rows, table)
    return nlp


def grow_encoder(spare_rows: int = 0, table: str | None = None) -> Callable[[Language], Language]:
    """For `after_init`: leave so many free rows for new words, and add a word `table`."""
    return partial(_grow, spare_rows, table)


def _run_stamp(nlp: Language) -> list[str]:
    """Digest the run's config, and the files that its paths name."""
    config = nlp.config.interpolate()
    paths = [value for key, value in config["paths"].items() if value and key != CHECKPOINT]
    names = [name for path in paths for name in (path if isinstance(path, list) else [path])]
    files = list_files(Path(name) for name in names if Path(name).exists())
    content = json.dumps([config, *map(checksum, files)], sort_keys=True)
    return [hashlib.sha256(content.encode()).hexdigest()]


class Checkpoints:
    """Saves the weights every so many steps, and resumes the same run from them.

    spaCy always counts from step 0. So the steps that were done are passed over with the
    components disabled, which also brings the data and the learning rate to where they were.
    The optimizer's moments start afresh.
    """

    def __init__(self, path: str | None, every: int) -> None:
        self.path = path
        self.every = every
        self.saved: dict[str, Any] = {"step": 0, "pipes": {}}
        self.paused: Any = None

    def _start(self, nlp: Language, path: Path) -> None:
        self.settings = nlp.config.interpolate()["training"]
        self.stamp = _run_stamp(nlp)
        if path.exists():
            saved = storage.load(path, CHECKPOINT)
            if saved["stamp"] == self.stamp:
                self.saved = saved

    def _restore(self, nlp: Language) -> None:
        for name, state in self.saved["pipes"].items():
            if isinstance(pipe := nlp.get_pipe(name), Component):
                pipe.set_state(state)
            else:
                pipe.from_bytes(state, exclude=["vocab"])

    def _save(self, nlp: Language, path: Path, step: int) -> None:
        states = {
            name: pipe.get_state()
            if isinstance(pipe, Component)
            else pipe.to_bytes(exclude=["vocab"])
            for name, pipe in nlp.pipeline
            if name not in self.settings["frozen_components"] and hasattr(pipe, "update")
        }
        path.parent.mkdir(parents=True, exist_ok=True)
        storage.save(path, CHECKPOINT, {"stamp": self.stamp, "step": step, "pipes": states})

    def __call__(self, nlp: Language, info: dict[str, Any]) -> None:
        if not self.path:
            return
        path, step = Path(self.path), info["step"]
        if step == 0:
            self._start(nlp, path)
        if self.paused is not None:
            self.paused = self.paused.restore()
        if step in (0, self.saved["step"]):
            self._restore(nlp)
        elif step > self.saved["step"]:
            if step % self.every == 0 or step == self.settings["max_steps"]:
                self._save(nlp, path, step)
        elif step % self.settings["eval_frequency"]:  # an evaluation needs the components
            self.paused = nlp.select_pipes(disable=nlp.pipe_names)


def checkpoints(path: str | None, every: int = 250) -> Callable:
    """Make a `before_update` callback that resumes a run with the same config and data."""
    if every < 1:
        raise ValueError(f"`every` must be at least 1, not {every}.")
    return Checkpoints(path, every)
