"""A spaCy corpus reader for CoNLL-U that regroups and varies the sentences in every epoch."""

import random
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import Path

from spacy.attrs import LEMMA, MORPH, POS, TAG
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from ...corpus.docs import bare_doc, gold_doc
from ...lang import conventions_for
from ...morphology.contractions import contract
from ...pipeline.gold import SOFT_ARCS, SOFT_TAGS
from ...treebank.conllu import read_conllu
from ...treebank.odds import ARCS, TAGS, read_odds, without_arcs
from ...treebank.sentence import Sentence
from ...util.errors import InputError
from ...util.files import list_files
from .augment import vary

SHUFFLE_BUFFER = 20_000  # sentences


def _sentences(path: str | None) -> Iterator[Sentence]:
    if not path:
        raise InputError("A corpus has no path. Set --paths.train and --paths.dev.")
    for file in list_files([Path(path)]):
        if ".conllu" in file.suffixes or file == Path(path):
            yield from read_conllu(file)


def shuffled(sentences: Iterator[Sentence], rng: random.Random, run: int = 1) -> Iterator[Sentence]:
    """So many sentences in a `run` stay together."""
    while buffer := list(islice(sentences, SHUFFLE_BUFFER)):
        yield from in_runs(buffer, rng, run)


def in_runs(sentences: list[Sentence], rng: random.Random, run: int) -> list[Sentence]:
    starts = list(range(-rng.randrange(run) if run > 1 else 0, len(sentences), run))
    rng.shuffle(starts)
    return [sentence for start in starts for sentence in sentences[max(start, 0) : start + run]]


def _checked(before: Sentence, after: Sentence) -> Sentence:
    return after if len(after.words) == len(before.words) else without_arcs(after)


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
    augment: float = 0.0,
    gold_tags: bool = False,
    preset: bool = True,
    rng: random.Random | None = None,
    retyped: float = 0.0,
) -> Iterator[Example]:
    """Examples of `group` sentences, whose predicted Docs have the gold words."""
    rng, stream = rng or random.Random(0), iter(sentences)
    retype = conventions_for(nlp.lang).retype
    while batch := list(islice(stream, group)):
        batch = [contract(item) if rng.random() < contracted else item for item in batch]
        if retyped and retype:
            batch = [_checked(s, retype(s, rng)) if rng.random() < retyped else s for s in batch]
        if augment:
            batch = [vary(item, augment, rng, item is batch[-1]) for item in batch]
        predicted, reference = bare_doc(nlp.vocab, batch, preset), gold_doc(nlp.vocab, batch)
        if gold_tags:
            columns = [LEMMA, POS, TAG, MORPH]
            predicted.from_array(columns, reference.to_array(columns))
        _attach_odds(reference, batch)
        yield Example(predicted, reference)


def treebank_reader(
    path: str | None,
    group: int = 4,
    shuffle: bool = False,
    contracted: float = 0.0,
    augment: float = 0.0,
    gold_tags: bool = False,
    preset: bool = True,
    retyped: float = 0.0,
    run: int = 1,
) -> Callable[[Language], Iterator[Example]]:
    """Read a CoNLL-U file, or a folder of them.

    `contracted` is the share of sentences whose contractions are single tokens, and `augment`
    the share that are recased. With `gold_tags`, the file's lemmas and tags are input, and
    with `preset` its sentence boundaries. `retyped` is the share that are typed as in ordinary
    text: without accents, with emoji, or as items of a list. Shuffling keeps each `run` of
    sentences in order.
    """
    if run < 1:
        raise ValueError(f"`run` must be at least 1, not {run}.")
    rng = random.Random(0)

    def read(nlp: Language) -> Iterator[Example]:
        sentences = shuffled(_sentences(path), rng, run) if shuffle else _sentences(path)
        return make_examples(
            nlp, sentences, group, contracted, augment, gold_tags, preset, rng, retyped
        )

    return read
