"""A spaCy corpus reader for CoNLL-U that regroups and varies the sentences in every epoch."""

import random
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import Path

from spacy.attrs import LEMMA, MORPH, POS, TAG
from spacy.language import Language
from spacy.training import Example

from ...corpus.conllu import read_conllu
from ...corpus.contractions import contract
from ...corpus.docs import bare_doc, gold_doc
from ...corpus.text import list_files
from ...grammar.sentence import Sentence
from ...lexicon.storage import InputError
from .augment import vary

SHUFFLE_BUFFER = 20_000  # sentences


def _sentences(path: str | None) -> Iterator[Sentence]:
    if not path:
        raise InputError("A corpus has no path. Set --paths.train and --paths.dev.")
    for file in list_files([Path(path)]):
        if ".conllu" in file.suffixes or file == Path(path):
            yield from read_conllu(file)


def shuffled(sentences: Iterator[Sentence], rng: random.Random) -> Iterator[Sentence]:
    while buffer := list(islice(sentences, SHUFFLE_BUFFER)):
        rng.shuffle(buffer)
        yield from buffer


def make_examples(
    nlp: Language,
    sentences: Iterable[Sentence],
    group: int = 1,
    contracted: float = 0.0,
    augment: float = 0.0,
    gold_tags: bool = False,
    preset: bool = True,
    rng: random.Random | None = None,
) -> Iterator[Example]:
    """Examples of `group` sentences, whose predicted Docs have the gold words."""
    rng, stream = rng or random.Random(0), iter(sentences)
    while batch := list(islice(stream, group)):
        batch = [contract(item) if rng.random() < contracted else item for item in batch]
        if augment:
            batch = [vary(item, augment, rng, item is batch[-1]) for item in batch]
        predicted, reference = bare_doc(nlp.vocab, batch, preset), gold_doc(nlp.vocab, batch)
        if gold_tags:
            columns = [LEMMA, POS, TAG, MORPH]
            predicted.from_array(columns, reference.to_array(columns))
        yield Example(predicted, reference)


def treebank_reader(
    path: str | None,
    group: int = 4,
    shuffle: bool = False,
    contracted: float = 0.0,
    augment: float = 0.0,
    gold_tags: bool = False,
    preset: bool = True,
) -> Callable[[Language], Iterator[Example]]:
    """Read a CoNLL-U file, or a folder of them.

    `contracted` is the share of sentences whose contractions are single tokens, and `augment`
    the share that are recased. With `gold_tags`, the file's lemmas and tags are input, and
    with `preset` its sentence boundaries.
    """
    rng = random.Random(0)

    def read(nlp: Language) -> Iterator[Example]:
        sentences = shuffled(_sentences(path), rng) if shuffle else _sentences(path)
        return make_examples(nlp, sentences, group, contracted, augment, gold_tags, preset, rng)

    return read
