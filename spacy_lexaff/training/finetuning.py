"""Continuing a trained pipeline on a user's trees, through `spacy train`."""

import random
import tempfile
import warnings
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from spacy.cli.train import train
from spacy.language import DEFAULT_CONFIG, Language
from thinc.api import Config

from ..corpus.docs import bare_doc, entity_layers
from ..evaluation.evaluate import scheme_for
from ..evaluation.parsed_dev_set import ParsedDevSet
from ..pipeline.loading import load_model, locate, pipe_names_by_factory, revising_names
from ..treebank.conllu import write_conllu
from ..treebank.entities import read_entities, with_entities
from ..treebank.sentence import Sentence
from .assembly import calibrate, round_weights
from .retraining import trained_pipes

HELD_OUT = 8  # without dev trees, one in so many stays out of training
BATCH_WORDS, MIN_STEPS = 500, 10


def split(trees: Sequence[Sentence]) -> tuple[list[Sentence], list[Sentence]]:
    """Those to train on, and those to calibrate on."""
    if len(trees) < HELD_OUT:
        raise ValueError(f"Fine-tuning needs at least {HELD_OUT} trees, or some as --dev.")
    shuffled = random.Random(0).sample(list(trees), len(trees))
    return shuffled[len(trees) // HELD_OUT :], shuffled[: len(trees) // HELD_OUT]


def unknown_labels(nlp: Language, trees: Sequence[Sentence]) -> Counter[str]:
    """The labels that the parser lacks. Their arcs teach it only their heads."""
    known = {
        label
        for name in pipe_names_by_factory(nlp, "lexaff_parser")
        for label in nlp.get_pipe(name).labels
    }
    labels = (word.label for tree in trees for word in tree.words)
    return Counter(label for label in labels if label not in known and label not in ("root", "_"))


def _with_own_entities(nlp: Language, trees: Sequence[Sentence]) -> Iterator[Sentence]:
    """The encoder changes, so the recognizer must be reminded of what it finds now."""
    docs = nlp.pipe((bare_doc(nlp.vocab, [tree]) for tree in trees), disable=revising_names(nlp))
    for tree, doc in zip(trees, docs):
        if doc.has_annotation("ENT_IOB") and not read_entities(tree.words)[0]:
            tree = Sentence(with_entities(tree.words, entity_layers(doc[:])), tree.multiwords)
        yield tree


def _config(nlp: Language, source: Path, folder: Path, steps: int, rate: float) -> Config:
    trained = trained_pipes(nlp)
    names = [*pipe_names_by_factory(nlp, "lexaff_speller"), *trained]
    names.sort(key=nlp.pipe_names.index)
    reader = {"@readers": "spacy-lexaff.Treebank.v1"}
    varied = {"shuffle": True, "contracted": 0.5, "augment": 0.05}
    schedule = {"@schedules": "spacy-lexaff.HoldThenDecay.v1", "rate": rate, "steps": steps + 1}
    batcher = {"size": BATCH_WORDS, "tolerance": 0.2, "discard_oversize": False}
    settings: dict[str, Any] = {
        "nlp": {**nlp.config["nlp"], "pipeline": names, "disabled": []},
        "components": {name: {"source": str(source)} for name in names},
        "corpora": {
            "train": {**reader, **varied, "path": str(folder / "train.conllu")},
            "dev": {**reader, "path": str(folder / "dev.conllu")},
        },
        "training": {
            "frozen_components": [name for name in names if name not in trained],
            "annotating_components": pipe_names_by_factory(nlp, "lexaff_speller"),
            "dropout": 0.25,
            "patience": 0,
            "max_epochs": -1,
            "max_steps": steps,
            "eval_frequency": max(steps // 2, 1),
            "batcher": {"@batchers": "spacy.batch_by_words.v1", **batcher},
            "optimizer": {
                "@optimizers": "Adam.v1",
                "learn_rate": {**schedule, "hold": 0.3, "warmup": 10},
                **{"beta2": 0.9, "L2": 0.0, "grad_clip": 0.0, "use_averages": False},
            },
        },
    }
    return Config(DEFAULT_CONFIG).merge(settings)


def finetune(
    model: str | None, trees: Sequence[Sentence], dev: Sequence[Sentence], epochs: int, rate: float
) -> tuple[Language, float, float]:
    """The pipeline with new weights and a new calibration, and its parser's LAS on `dev` before
    and after. Its lexicon and the lexical components' weights stay."""
    nlp = load_model(model)
    pipes, scheme = trained_pipes(nlp), scheme_for(nlp)
    before = ParsedDevSet.parse(nlp, dev, scheme).las
    steps = max(epochs * sum(len(tree.words) for tree in trees) // BATCH_WORDS, MIN_STEPS)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_conllu(folder / "train.conllu", _with_own_entities(nlp, trees))
        write_conllu(folder / "dev.conllu", dev)
        _config(nlp, locate(model), folder, steps, rate).to_disk(folder / "config.cfg")
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", r"\[W113")  # the encoder carries its own vectors
            train(folder / "config.cfg", folder)
        for name, pipe in pipes.items():
            pipe.from_disk(folder / "model-last" / name)
    round_weights(nlp)
    calibrate(nlp, dev_set := ParsedDevSet.parse(nlp, dev, scheme))
    nlp.meta.pop("performance", None)
    nlp.meta["lexaff_finetuned_trees"] = nlp.meta.get("lexaff_finetuned_trees", 0) + len(trees)
    return nlp, before, dev_set.las
