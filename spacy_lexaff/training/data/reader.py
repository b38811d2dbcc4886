"""Corpus readers for `spacy train`. They regroup and vary the sentences in every epoch."""

import random
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, islice, tee
from pathlib import Path
from typing import Any

from spacy.attrs import LEMMA, MORPH, POS, TAG
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from thinc.api import Model

from ...corpus.docs import bare_doc, gold_doc
from ...models.quantized import CALIBRATION, quantize
from ...morphology.contractions import contract
from ...pipeline.gold import SOFT_ARCS, SOFT_TAGS
from ...pipeline.multiwords import MultiwordTokenizer
from ...pipeline.order import ENCODERS, pipes_by_factory
from ...treebank.conllu import read_conllu
from ...treebank.odds import ARCS, TAGS, read_odds
from ...treebank.sentence import Sentence
from ...util.errors import InputError
from ...util.files import list_files
from .augment import Retyper

SHUFFLE_BUFFER = 20_000  # sentences
Corpus = Callable[[Language], Iterator[Example]]
# The released setting `augment` is shared out between these changes.
UPPER_SHARE, FINAL_MARK_FACTOR = 0.4, 4


def _files(path: str | list[str] | None) -> list[Path]:
    """List the files that are named, and the CoNLL-U files of the folders that are."""
    if not path:
        raise InputError("A corpus has no path. Set --paths.train and --paths.dev.")
    named = list(map(Path, [path] if isinstance(path, str) else path))
    return [file for file in list_files(named) if ".conllu" in file.suffixes or file in named]


def shuffled(sentences: Iterator[Sentence], rng: random.Random, run: int = 1) -> Iterator[Sentence]:
    """So many sentences in a `run` stay together."""
    while buffer := list(islice(sentences, SHUFFLE_BUFFER)):
        yield from in_runs(buffer, rng, run)


def in_runs(sentences: list[Sentence], rng: random.Random, run: int) -> list[Sentence]:
    starts = list(range(-rng.randrange(run) if run > 1 else 0, len(sentences), run))
    rng.shuffle(starts)
    return [sentence for start in starts for sentence in sentences[max(start, 0) : start + run]]


def _attach_odds(reference: Doc, sentences: Iterable[Sentence]) -> None:
    arcs, tags = [], []
    for i, word in enumerate(word for sentence in sentences for word in sentence.words):
        if "/" in word.misc:
            arcs += [(i, int(d), label, float(p)) for d, label, p in read_odds(word.misc, ARCS)]
            tags += [(i, tag, float(p)) for tag, p in read_odds(word.misc, TAGS)]
    if arcs or tags:
        reference.user_data.update({SOFT_ARCS: arcs, SOFT_TAGS: tags})


def make_examples(
    nlp: Language,
    sentences: Iterable[Sentence],
    group: int = 1,
    contracted: float = 0.0,
    gold_tags: bool = False,
    preset: bool = True,
    retyper: Retyper | None = None,
) -> Iterator[Example]:
    """Make examples of `group` sentences, whose predicted Docs have the gold words."""
    retyper, stream = retyper or Retyper(), iter(sentences)
    if isinstance(nlp.tokenizer, MultiwordTokenizer):  # its Docs have no contractions
        contracted = 0.0
    while batch := list(islice(stream, group)):
        batch = [contract(item) if retyper.rng.random() < contracted else item for item in batch]
        for text in retyper.variants(batch, nlp.lang):
            predicted, reference = bare_doc(nlp.vocab, text, preset), gold_doc(nlp.vocab, text)
            if gold_tags:
                columns = [LEMMA, POS, TAG, MORPH]
                predicted.from_array(columns, reference.to_array(columns))
            _attach_odds(reference, text)
            yield Example(predicted, reference)


def treebank_reader(
    path: str | list[str] | None,
    group: int = 4,
    shuffle: bool = False,
    contracted: float = 0.0,
    augment: float = 0.0,
    gold_tags: bool = False,
    preset: bool = True,
    retyped: float = 0.0,
    run: int = 1,
    augmenter: Callable | None = None,
    limit: int = 0,
) -> Corpus:
    """Read CoNLL-U files, or folders of them. docs/reference.md describes the settings."""
    if run < 1:
        raise ValueError(f"`run` must be at least 1, not {run}.")
    if augmenter and (augment or retyped):
        raise ValueError("Give a corpus an `augmenter`, or `augment` and `retyped`, not both.")
    upper = UPPER_SHARE * augment
    shorthand = Retyper(augment - upper, upper, FINAL_MARK_FACTOR * augment, retyped)
    # Our own augmenter is quicker on sentences than on Docs.
    retyper, other = (augmenter, None) if isinstance(augmenter, Retyper) else (shorthand, augmenter)

    def read(nlp: Language) -> Iterator[Example]:
        files = _files(path)
        if shuffle:
            retyper.rng.shuffle(files)
        sentences: Iterator = islice(chain.from_iterable(map(read_conllu, files)), limit or None)
        if shuffle:
            sentences = shuffled(sentences, retyper.rng, run)
        examples = make_examples(nlp, sentences, group, contracted, gold_tags, preset, retyper)
        return (new for old in examples for new in other(nlp, old)) if other else examples

    return read


def _endless(corpus: Corpus, nlp: Language) -> Iterator[Example]:
    while True:
        example = None
        for example in corpus(nlp):
            yield example
        if example is None:
            raise InputError("There is no sentence to train on.")


def blend_reader(main: Callable, other: Callable, share: float) -> Corpus:
    """Draw examples without end from two corpora, with this `share` of them from the `other`."""
    if not 0 <= share <= 1:
        raise ValueError(f"`share` must lie between 0 and 1, not {share}.")

    def read(nlp: Language) -> Iterator[Example]:
        rng, usual, rare = random.Random(0), _endless(main, nlp), _endless(other, nlp)
        while True:
            yield next(rare if rng.random() < share else usual)

    return read


def _sped_up(pipe: Any, docs: Iterator[Doc]) -> Iterator[Doc]:
    """Pass the Docs on, after quantizing any transformer in the component on the first of them."""
    first = list(islice(docs, CALIBRATION))
    if first and isinstance(model := getattr(pipe, "model", None), Model):
        quantize(model, partial(model.predict, first))
    return chain(first, docs)


def encoded_reader(corpus: Callable) -> Corpus:
    """Run the pipeline's frozen encoder over a corpus as it is read.

    With `max_epochs = 0`, spaCy keeps the examples, so the encoder runs once and not each epoch.
    """

    def read(nlp: Language) -> Iterator[Example]:
        factories = "lexaff_speller", *ENCODERS
        pipes = [pipe for factory in factories for pipe in pipes_by_factory(nlp, factory)]
        examples, copies = tee(corpus(nlp))
        docs = (example.predicted for example in copies)
        for pipe in pipes:
            docs = pipe.pipe(_sped_up(pipe, docs))
        return (example for example, _ in zip(examples, docs))

    return read
