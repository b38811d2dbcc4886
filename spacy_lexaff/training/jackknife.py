"""Parses of the training sentences by parsers that never saw them."""

import json
from pathlib import Path
from typing import Any

from spacy.cli.train import train

from ..evaluation.calibration import best_temperature
from ..evaluation.parsed_dev_set import ParsedDevSet
from ..grammar.scheme import Scheme
from ..pipeline.loading import load_model
from ..treebank.conllu import read_conllu, write_conllu
from ..util.files import checksum, write_whole

DONE = "trained.json"
FOLDS = "folds.json"


def train_once(config: Path, output: Path, overrides: dict[str, Any]) -> Path:
    """`spacy train`, unless `output` holds a finished run of the same config, data and settings."""
    inputs = [config, Path(overrides["paths.train"])]
    stamp = json.dumps([overrides, [checksum(path) for path in inputs]], sort_keys=True)
    if not (output / DONE).exists() or (output / DONE).read_text() != stamp:
        (output / DONE).unlink(missing_ok=True)
        train(config, output, overrides=overrides)
        write_whole(output / DONE, stamp)
    return output / "model-last"


def train_folds(config: Path, output: Path, folds: int, overrides: dict[str, Any]) -> None:
    """Train a parser on all but each of `folds` interleaved parts of the training file."""
    if folds == 1:
        raise ValueError("Jackknifing needs at least 2 folds, or 0 to do without.")
    sentences = list(read_conllu(Path(overrides["paths.train"])))
    output.mkdir(parents=True, exist_ok=True)
    for fold in range(folds):
        folder = output / f"fold-{fold}"
        write_conllu(folder / "held-out.conllu", sentences[fold::folds])
        kept = (sentence for i, sentence in enumerate(sentences) if i % folds != fold)
        write_conllu(folder / "train.conllu", kept)
        train_once(config, folder, {**overrides, "paths.train": str(folder / "train.conllu")})
    write_whole(output / FOLDS, json.dumps({"folds": folds}))


def held_out_parses(folder: Path, scheme: Scheme, reader: Any = None) -> ParsedDevSet | None:
    """Parse each fold's held-out part with its calibrated parser. None means no folds."""
    folds = json.loads((folder / FOLDS).read_bytes())["folds"]
    dev_set = ParsedDevSet([], [])
    for fold in range(folds):
        nlp = load_model(folder / f"fold-{fold}" / "model-last")
        held_out = list(read_conllu(folder / f"fold-{fold}" / "held-out.conllu"))
        own = ParsedDevSet.parse(nlp, held_out, scheme, reader)
        temperature = best_temperature([parsed.forest for parsed in own.inputs], own.trees)
        dev_set += own.with_temperature(temperature)
    return dev_set if folds else None
