"""Training a pipeline on its own parses of a domain's text, with no gold tree to lean on."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from spacy.language import Language
from thinc.api import Model

from ..annotations.lookup import parsed_sentences
from ..pipeline.loading import load_model
from ..pipeline.order import lexical_names, pipe_names_by_factory
from ..trees.forest import Forest
from .assembly import round_weights
from .continuing import network_names
from .distilling import distil

BATCH_WORDS = 1200
# A second pass gains nothing in the domain, and a second round of labels loses there too.
MAX_WORDS = 500_000
OLD_SHARE = 0.15  # of each weight
# A higher rate or more dropout gains no more in the domain, and loses outside it.
SETTINGS = {
    "training.batcher.size": BATCH_WORDS,
    "training.dropout": 0.15,
    "training.optimizer.learn_rate.rate": 0.0004,
    "training.optimizer.learn_rate.hold": 0.2,
    "initialize.after_init.spare_rows": 4000,
}
TEMPERATURES = (1.0, 1.1, 1.2, 1.3, 1.45, 1.6, 1.8, 2.0, 2.3, 2.6, 3.0)


def _forests(nlp: Language, texts: Sequence[str]) -> list[Forest]:
    docs = nlp.pipe(texts, disable=lexical_names(nlp))
    return [sentence.forest for doc in docs for sentence in parsed_sentences(doc, "Self-training")]


def _confidence(forests: Sequence[Forest], temperature: float = 1.0) -> float:
    return float(np.concatenate([f.scaled(1 / temperature).confidence for f in forests]).mean())


def _weights(nlp: Language) -> Iterator[tuple[Model, str]]:
    for pipe in map(nlp.get_pipe, network_names(nlp)):
        for node in pipe.model.walk():
            yield from ((node, name) for name in node.param_names if node.has_param(name))


def _blend(nlp: Language, old: Language) -> None:
    """Move the weights back toward the old ones, apart from tables that have grown.

    The treebanks cannot ship, so there is no old text to rehearse. Averaging with the old weights
    does the same work: it keeps nearly all the gain, and halves what is forgotten.
    """
    for (node, name), (old_node, _) in zip(_weights(nlp), _weights(old), strict=True):
        new, former = node.get_param(name), old_node.get_param(name)
        if new.shape == former.shape:
            node.set_param(name, (1 - OLD_SHARE) * new + OLD_SHARE * former)


def self_train(
    nlp: Language, saved: Path, silver: Sequence[Path], words: int, sample: Sequence[str]
) -> None:
    """Train on `silver` files of about this many `words`. `saved` holds a copy of the pipeline,
    and a checkpoint beside it lets an interrupted run resume.

    A parser grows sure of its own errors, so it is then made as unsure of the `sample` of
    paragraphs as it was before.
    """
    before = _confidence(_forests(nlp, sample))
    run = {
        "training.max_steps": max(min(words, MAX_WORDS) // BATCH_WORDS, 1),
        "paths.checkpoint": str(saved.with_name("checkpoint.bin")),
    }
    distil(nlp, saved, silver, SETTINGS | run)
    _blend(nlp, load_model(saved))
    round_weights(nlp)
    forests = _forests(nlp, sample)
    temperature = min(TEMPERATURES, key=lambda factor: abs(_confidence(forests, factor) - before))
    nlp.get_pipe(pipe_names_by_factory(nlp, "lexaff_parser")[0]).cfg["temperature"] *= temperature
