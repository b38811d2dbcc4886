"""Labelling raw text with models, into a CoNLL-U file for each chunk, so that a run resumes."""

import gzip
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import islice
from pathlib import Path

from spacy.language import Language
from spacy.tokens import Doc
from spacy.util import minibatch

from ...corpus.docs import annotated_sentence, treebank_form
from ...corpus.sources import read_chunks
from ...corpus.worker_pipelines import cached_pipeline, worker_pipeline
from ...models.batch import has_words
from ...models.quantized import calibration_sample, quantize_pipeline
from ...pipeline.loading import fingerprint, load_model
from ...treebank.conllu import parse_lines
from ...treebank.sentence import Sentence
from ...trees.lifting import UNKNOWN
from ...util.cutting import paragraphs
from ...util.files import list_files
from ...util.resumable import map_to_files
from .odds import teach, unsure_sentences

SUFFIX = ".conllu.gz"
CHUNK_SENTENCES = 2500


class Labeller(ABC):
    """Turns paragraphs into labelled sentences. Its `key` holds all that the result depends on."""

    chunk_size = 500_000  # characters

    def __init__(self, *models: str) -> None:
        self.models = [(name, fingerprint(name)) for name in models]
        self.key = " ".join([type(self).__name__, *(digest for _, digest in self.models)])

    def pipelines(self) -> list[Language]:
        """Give this process's copies of the models."""
        return [worker_pipeline(name, digest, lexical=True) for name, digest in self.models]

    @abstractmethod
    def label(self, texts: list[str]) -> Iterable[Sentence]:
        """Label some or all of the sentences of these paragraphs."""


class OwnParses(Labeller):
    """One of our pipelines parses every sentence of ordinary length."""

    lengths = range(3, 81)  # tokens

    def parse(self, nlp: Language, texts: list[str]) -> Iterable[Doc]:
        """Give a Doc for each paragraph."""
        return nlp.pipe(texts, batch_size=256)

    def label(self, texts: list[str]) -> Iterator[Sentence]:
        (nlp,) = self.pipelines()
        for doc in self.parse(nlp, texts):
            for span in doc.sents:
                if len(span) in self.lengths and has_words(span):
                    yield treebank_form(span, entities=True)


class TeachersOdds(Labeller):
    """Our teachers label, with their odds, the share `keep` that a student is least sure of."""

    def __init__(self, student: str, teachers: Sequence[str], keep: float = 1.0) -> None:
        super().__init__(student, *teachers)
        self.keep = keep
        self.key += f" {keep}"

    def label(self, texts: list[str]) -> Iterator[Sentence]:
        student, *teachers = self.pipelines()
        return teach(teachers, student, unsure_sentences(student, texts, self.keep))


class Imitation(Labeller):
    """Any spaCy pipeline gives its tokens, sentences, tags, lemmas, trees and entities."""

    chunk_size = 50_000  # under a minute's work for a transformer
    batch_size = 4  # paragraphs of similar length, so that a transformer pads little
    max_words = 200

    def label(self, texts: list[str]) -> Iterator[Sentence]:
        nlp = cached_pipeline(self.key, partial(load_model, self.models[0][0]))
        by_length = sorted(map(single_spaced, texts), key=len)
        calibrating = nlp.pipe(calibration_sample(by_length), batch_size=self.batch_size)
        quantize_pipeline(nlp, calibrating)
        for doc in nlp.pipe(by_length, batch_size=self.batch_size):
            if not doc.has_annotation("DEP"):
                raise ValueError("The teacher has no enabled dependency parser.")
            for span in doc.sents:
                if has_words(span) and len(span) <= self.max_words:
                    yield annotated_sentence(span)


def single_spaced(text: str) -> str:
    """Leave one space between words, since a whitespace token teaches nothing."""
    return " ".join(text.split())


def text_chunks(
    raw: Sequence[Path], size: int, encoding: str | None = None, field: str | None = None
) -> Iterator[str]:
    """Read files and folders of text in chunks of about so many characters."""
    for file in list_files(raw):
        yield from read_chunks(file, size, encoding, field)


def _compressed(sentences: Iterable[Sentence]) -> bytes:
    return gzip.compress("".join(map(str, sentences)).encode(), 1, mtime=0)


def _label_chunk(labeller: Labeller, wrapped: bool, text: str) -> bytes:
    return _compressed(labeller.label(list(paragraphs(text, wrapped))))


def label_text(
    labeller: Labeller,
    raw: Sequence[Path],
    output: Path,
    workers: int = 1,
    chunks: slice = slice(None),
    wrapped: bool = False,
    encoding: str | None = None,
    field: str | None = None,
) -> list[Path]:
    """Label these `chunks` of the text, apart from those that are done, and list their files."""
    texts = text_chunks(raw, labeller.chunk_size, encoding, field)
    chosen = islice(texts, chunks.start, chunks.stop, chunks.step)
    label = partial(_label_chunk, labeller, wrapped)
    return map_to_files(label, chosen, output, SUFFIX, f"{labeller.key} {wrapped}", workers)


def _is_from_treebank(sentence: Sentence) -> bool:
    """Tell a treebank's sentence, which has an id and a whole tree, from a pipeline's parse."""
    return bool(sentence.comment("sent_id")) and all(w.head != UNKNOWN for w in sentence.words)


def _teach_chunk(labeller: TeachersOdds, conllu: str) -> bytes:
    student, *teachers = labeller.pipelines()
    sentences = list(parse_lines(conllu.split("\n"), "a chunk"))
    gold = [sentence for sentence in sentences if _is_from_treebank(sentence)]
    rest = [sentence for sentence in sentences if not _is_from_treebank(sentence)]
    return _compressed([*gold, *teach(teachers, student, rest)])


def label_sentences(
    labeller: TeachersOdds, sentences: Iterable[Sentence], output: Path, workers: int = 1
) -> list[Path]:
    """Give trees to sentences that have entities. A treebank's sentences keep their own."""
    chunks = ("".join(map(str, batch)) for batch in minibatch(sentences, CHUNK_SENTENCES))
    label = partial(_teach_chunk, labeller)
    return map_to_files(label, chunks, output, SUFFIX, labeller.key, workers)
