"""Training a pipeline further on streams of sentences, with checkpoints to resume from."""

import random
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from spacy.language import Language
from thinc.api import Adam, fix_random_seed
from tqdm import tqdm

from ..models import static
from ..models.dense import dense
from ..pipeline.loading import pipe_names_by_factory
from ..treebank.sentence import Sentence
from ..util import storage
from .data.reader import make_examples, shuffled
from .schedule import hold_then_decay
from .silver import read_all

KIND = "checkpoint"
CHECKPOINT_STEPS = 250
TRAINED = ("lexaff_encoder", "lexaff_tagger", "lexaff_parser", "lexaff_ner")


class Plan(NamedTuple):
    """`spare_rows` are added to the embedding table, for the text's new words, and the share
    `retyped` of the sentences are typed as in ordinary text."""

    steps: int
    rate: float
    batch_words: int = 1200
    dropout: float = 0.33
    hold: float = 0.4
    spare_rows: int = 0
    retyped: float = 0.0


def endless(paths: Sequence[Path], seed: int = 0) -> Iterator[Sentence]:
    """The files' sentences, shuffled anew in each pass."""
    rng = random.Random(seed)
    while True:
        sentence = None
        for sentence in shuffled(read_all(rng.sample(list(paths), len(paths))), rng):
            yield sentence
        if sentence is None:
            raise ValueError("There is no sentence to train on.")


def blend(main: Iterator[Sentence], other: Iterator[Sentence], share: float) -> Iterator[Sentence]:
    """Sentences of which `share` come from `other`."""
    rng = random.Random(0)
    while True:
        yield next(other if rng.random() < share else main)


def _batches(sentences: Iterable[Sentence], size: int) -> Iterator[list[Sentence]]:
    batch, words = [], 0
    for sentence in sentences:
        batch.append(sentence)
        if (words := words + len(sentence.words)) >= size:
            yield batch
            batch, words = [], 0


def trained_pipes(nlp: Language) -> dict[str, Any]:
    names = [name for factory in TRAINED for name in pipe_names_by_factory(nlp, factory)]
    if not pipe_names_by_factory(nlp, "lexaff_parser") or pipe_names_by_factory(nlp, "tok2vec"):
        raise ValueError("Self-training needs 'lexaff_parser' on an encoder of spacy_lexaff's.")
    return {name: nlp.get_pipe(name) for name in names}


def _embeddings(pipes: Iterable[Any]) -> list[Any]:
    return [node for pipe in pipes for node in pipe.model.walk() if node.name == "lexaff_embed"]


def _make_room(pipes: Iterable[Any], rows: int) -> None:
    for node in _embeddings(pipes):
        table = node.get_param("E")
        lacking = max(len(node.attrs["keys"]) + rows - len(table), 0)
        node.set_param("E", np.pad(table, ((0, lacking), (0, 0))))


def add_table(nlp: Language, path: Path) -> None:
    """Give the encoder a further word table, which counts for nothing until it is trained."""
    table = storage.load(path, static.KIND)
    for node in _embeddings(trained_pipes(nlp).values()):
        if not node.layers[0].has_param("W"):
            raise ValueError("A word table can be added only to an encoder that has some.")
        if node.attrs["tables"]:  # or it borrows the encoder's
            node.attrs["tables"] = [*node.attrs["tables"], table]
        old = node.layers[0]
        weights = np.pad(old.get_param("W"), ((0, 0), (0, table["vectors"].shape[1])))
        node.layers[0] = dense(*weights.shape)
        node.layers[0].set_param("W", weights)
        node.layers[0].set_param("b", old.get_param("b"))


def retrain(
    nlp: Language, sentences: Iterable[Sentence], plan: Plan, checkpoint: Path, key: str
) -> None:
    """Update the encoder, tagger and parser. A checkpoint made with this `key` is resumed."""
    fix_random_seed(0)
    pipes, done = trained_pipes(nlp), 0
    _make_room(pipes.values(), plan.spare_rows)
    stamp = [key, *(plan if plan.retyped else plan[:-1])]  # as earlier checkpoints have it
    if checkpoint.exists() and (saved := storage.load(checkpoint, KIND))["stamp"] == stamp:
        done = saved["step"]
        for name, pipe in pipes.items():
            pipe.set_state(saved["pipes"][name])
    optimizer = Adam(plan.rate, beta2=0.9, eps=1e-10, L2=0.0, grad_clip=0.0, use_averages=False)
    others, rng = [name for name in nlp.pipe_names if name not in pipes], random.Random(done)
    rates = hold_then_decay(plan.rate, plan.steps + 1, plan.hold)
    steps = islice(
        zip(range(1, plan.steps + 1), rates, _batches(sentences, plan.batch_words)), done, None
    )
    for step, rate, batch in tqdm(
        steps, "Training", plan.steps, initial=done, unit=" steps", mininterval=1
    ):
        optimizer.learn_rate = rate
        examples = list(
            make_examples(
                nlp, batch, 4, contracted=0.5, augment=0.05, rng=rng, retyped=plan.retyped
            )
        )
        nlp.update(
            examples,
            drop=plan.dropout,
            sgd=optimizer,
            exclude=others,
            annotates=pipe_names_by_factory(nlp, "lexaff_speller"),
        )
        if step % CHECKPOINT_STEPS == 0 or step == plan.steps:
            states = {name: pipe.get_state() for name, pipe in pipes.items()}
            checkpoint.parent.mkdir(parents=True, exist_ok=True)
            storage.save(checkpoint, KIND, {"stamp": stamp, "step": step, "pipes": states})
