"""Giving a pipeline an entity recognizer on its encoder, which stays as it is."""

import tempfile
from collections.abc import Iterator, Sequence
from math import ceil
from pathlib import Path

from spacy.language import Language
from thinc.api import Config

from ..corpus.docs import from_span
from ..corpus.entities import AnnotatedText, read_annotated
from ..evaluation.entities import inputs
from ..models.batch import has_words
from ..pipeline.loading import locate
from ..pipeline.order import remove_pipes, revising_names
from ..treebank.conllu import read_conllu, write_conllu
from ..treebank.entities import read_entities, with_entities
from ..treebank.sentence import Sentence
from ..util.errors import InputError
from ..util.files import list_files
from .continuing import RECOGNIZER, add_recognizer, continue_training, read_config

FINISHING_RATE = 0.001


def annotated_sentences(nlp: Language, texts: Sequence[AnnotatedText]) -> Iterator[Sentence]:
    """The texts as the pipeline parses them, with their own entities.

    A sentence is left out if it, or one of its tokens, cuts an entity.
    """
    for item, doc in zip(texts, nlp.pipe(inputs(nlp, texts), disable=revising_names(nlp))):
        for span in filter(has_words, doc.sents):
            if (layers := item.within(span)) is not None:
                yield Sentence(with_entities(from_span(span).words, layers))


def read_sentences(nlp: Language, path: Path) -> list[Sentence]:
    """The sentences of a file or a folder that have their entities marked."""
    found: list[Sentence] = []
    for file in list_files([path]):
        if ".conllu" in map(str.lower, file.suffixes):
            found += [own for own in read_conllu(file) if read_entities(own.words)[0]]
        else:
            found += annotated_sentences(nlp, read_annotated(file))
    if not found:
        raise InputError(f"{path} holds no sentence with its entities marked.")
    return found


def _config(source: str | Path, path: Path, sentences: Sequence[Sentence], epochs: int) -> Config:
    write_conllu(path, sentences)
    config = read_config(
        "entities.cfg", {"paths.source": str(locate(source)), "paths.train": str(path)}
    )
    augmenter, training = config["corpora"]["train"]["corpus"]["augmenter"], config["training"]
    examples = len(sentences) * (1 + augmenter["lower"] + augmenter["upper"])
    training["max_steps"] = max(ceil(epochs * examples / training["batcher"]["size"]), 1)
    return config


def train_recognizer(
    nlp: Language,
    source: str | Path,
    sentences: Sequence[Sentence],
    width: int,
    rows: int,
    epochs: int,
) -> None:
    """Give a pipeline that was loaded from `source` a new recognizer, by `configs/entities.cfg`."""
    remove_pipes(nlp, ["lexaff_ner"])
    with tempfile.TemporaryDirectory() as folder:
        config = _config(source, Path(folder, "train.conllu"), sentences, epochs)
        add_recognizer(config, nlp, width, rows)
        continue_training(nlp, config, [RECOGNIZER])


def finish_recognizer(nlp: Language, sentences: Sequence[Sentence], epochs: int) -> None:
    """Train the pipeline's recognizer a little more, at a lower rate."""
    with tempfile.TemporaryDirectory() as folder:
        nlp.to_disk(source := Path(folder, "source"))
        config = _config(source, Path(folder, "train.conllu"), sentences, epochs)
        config["training"]["optimizer"]["learn_rate"]["rate"] = FINISHING_RATE
        continue_training(nlp, config, [RECOGNIZER])
