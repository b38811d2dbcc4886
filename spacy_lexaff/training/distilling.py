"""Continuing a pipeline on model-labelled sentences, by `configs/existing_pipeline.cfg`."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from spacy.language import Language

from ..pipeline.loading import locate
from ..pipeline.order import remove_pipes
from .continuing import RECOGNIZER, add_recognizer, continue_training, network_names, read_config


def distil(
    nlp: Language,
    source: str | Path,
    labels: Sequence[Path],
    overrides: Mapping[str, Any],
    recognizer_width: int = 0,
) -> None:
    """Train the networks of a pipeline that was loaded from `source` on the files of `labels`.

    With a `recognizer_width`, a new recognizer learns the labels' entities, together with the
    encoder.
    """
    if not labels:
        raise ValueError("There is no sentence to train on.")
    paths = {"paths.source": str(locate(source)), "paths.train": list(map(str, labels))}
    config = read_config("existing_pipeline.cfg", {**paths, **overrides})
    if recognizer_width:
        remove_pipes(nlp, ["lexaff_ner"])
        add_recognizer(config, nlp, recognizer_width, rows=0)
    trained = network_names(nlp)
    if recognizer_width:
        trained.append(RECOGNIZER)
    continue_training(nlp, config, trained)
