"""A teacher's tokens, sentences, tags, lemmas, trees and entities for raw text."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import islice
from pathlib import Path

from spacy.language import Language
from spacy.tokens import Doc

from ...corpus.docs import annotated_sentence
from ...corpus.sources import read_chunks
from ...corpus.worker_pipelines import cached_pipeline
from ...models.layout import has_words
from ...models.quantized import torch_modules, use_16_bits
from ...pipeline.loading import fingerprint, load_model
from ...treebank.sentence import Sentence
from ...util.cutting import paragraphs
from ...util.files import list_files
from ...util.resumable import map_to_files
from ..silver import SUFFIX, compressed_conllu

CHUNK = 50_000  # characters: about a minute's work for a transformer
BATCH = 4  # paragraphs of similar length, so that a transformer pads little
MAX_WORDS = 200  # in a sentence


def plain_paragraphs(text: str) -> list[str]:
    """Give the lines with single spaces, since a whitespace token teaches nothing."""
    return [" ".join(paragraph.split()) for paragraph in paragraphs(text, wrapped=False)]


def text_chunks(raw: Sequence[Path], encoding: str | None, size: int = CHUNK) -> Iterator[str]:
    return (text for file in list_files(raw) for text in read_chunks(file, size, encoding))


def taught_sentences(docs: Iterable[Doc]) -> Iterator[Sentence]:
    for doc in docs:
        if not doc.has_annotation("DEP"):
            raise ValueError("The teacher has no enabled dependency parser.")
        spans = (span for span in doc.sents if has_words(span) and len(span) <= MAX_WORDS)
        yield from map(annotated_sentence, spans)


def _load(teacher: str, exact: bool) -> Language:
    nlp = load_model(teacher)
    if not exact:
        for module in torch_modules(nlp.pipeline):
            use_16_bits(module)
    return nlp


def _label_chunk(teacher: str, exact: bool, text: str) -> bytes:
    nlp = cached_pipeline((teacher, exact), partial(_load, teacher, exact))
    docs = nlp.pipe(sorted(plain_paragraphs(text), key=len), batch_size=BATCH)
    return compressed_conllu(taught_sentences(docs))


def label_with(
    teacher: str,
    raw: Sequence[Path],
    output: Path,
    chunks: int | None = None,
    exact: bool = False,
    workers: int = 1,
    encoding: str | None = None,
) -> list[Path]:
    """Label the text's first `chunks` into a CoNLL-U file each, and skip those already there.

    Unless `exact`, a PyTorch teacher multiplies in 16 bits on processors that do so faster.
    """
    texts, key = islice(text_chunks(raw, encoding), chunks), fingerprint(teacher)
    label = partial(_label_chunk, teacher, exact)
    return map_to_files(label, texts, output, SUFFIX, f"{key} exact" if exact else key, workers)
