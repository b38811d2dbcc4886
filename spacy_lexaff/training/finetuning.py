"""Continuing a trained pipeline on a user's trees, by `configs/continue.cfg`."""

import random
import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from spacy.language import Language

from ..corpus.docs import bare_doc, entity_layers
from ..evaluation.evaluate import scheme_for
from ..evaluation.parsed_dev_set import ParsedDevSet
from ..pipeline.loading import load_model, locate
from ..pipeline.order import pipe_names_by_factory, revising_names
from ..treebank.conllu import write_conllu
from ..treebank.entities import read_entities, with_entities
from ..treebank.sentence import Sentence
from .assembly import calibrate, round_weights
from .continuing import continue_training, network_names, read_config

HELD_OUT = 8  # without dev trees, one in so many stays out of training
MIN_STEPS = 10


def split(trees: Sequence[Sentence]) -> tuple[list[Sentence], list[Sentence]]:
    """Split trees into those to train on and those to calibrate on."""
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


def finetune(
    model: str | None, trees: Sequence[Sentence], dev: Sequence[Sentence], epochs: int, rate: float
) -> tuple[Language, float, float]:
    """The pipeline with new weights and a new calibration, and its parser's LAS on `dev` before
    and after. Its lexicon and the lexical components' weights stay."""
    nlp = load_model(model)
    trained, scheme = network_names(nlp), scheme_for(nlp)
    before = ParsedDevSet.parse(nlp, dev, scheme).las
    with tempfile.TemporaryDirectory() as folder:
        paths = {split: Path(folder, f"{split}.conllu") for split in ("train", "dev")}
        write_conllu(paths["train"], _with_own_entities(nlp, trees))
        write_conllu(paths["dev"], dev)
        overrides = {f"paths.{split}": str(path) for split, path in paths.items()}
        overrides["paths.source"] = str(locate(model))
        config = read_config("continue.cfg", overrides)
        words, training = sum(len(tree.words) for tree in trees), config["training"]
        training["max_steps"] = max(epochs * words // training["batcher"]["size"], MIN_STEPS)
        training["optimizer"]["learn_rate"]["rate"] = rate
        continue_training(nlp, config, trained)
    round_weights(nlp)
    calibrate(nlp, dev_set := ParsedDevSet.parse(nlp, dev, scheme))
    nlp.meta["lexaff_finetuned_trees"] = nlp.meta.get("lexaff_finetuned_trees", 0) + len(trees)
    return nlp, before, dev_set.las
