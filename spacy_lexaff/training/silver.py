"""Model-labelled trees from raw text, for self-training."""

import gzip
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from spacy.util import minibatch

from ..corpus.docs import treebank_form
from ..corpus.sources import read_chunks
from ..corpus.worker_pipelines import worker_pipeline
from ..harvest.job import CHUNK
from ..models.layout import has_words
from ..pipeline.loading import fingerprint
from ..treebank.conllu import parse_lines, read_conllu
from ..treebank.sentence import Sentence
from ..trees.lifting import UNKNOWN
from ..util.cutting import paragraphs
from ..util.files import list_files
from ..util.resumable import map_to_files
from .ensemble import parse_together
from .teaching import DistillSettings, teach, unsure_sentences

SUFFIX = ".conllu.gz"
CHUNK_SENTENCES = 2500
LENGTHS = range(3, 81)  # of the sentences kept, in tokens


class LabellingTask(NamedTuple):
    models: tuple[tuple[str | None, str], ...]  # with their fingerprints; the first leads
    wrapped: bool
    distill: DistillSettings | None  # with one, the other models teach the first


def compressed_conllu(sentences: Iterable[Sentence]) -> bytes:
    return gzip.compress("".join(map(str, sentences)).encode(), 1, mtime=0)


def label_chunk(task: LabellingTask, text: str) -> bytes:
    """Gzipped CoNLL-U of the sentences of ordinary length."""
    nlp, *others = (worker_pipeline(*model, lexical=True) for model in task.models)
    texts = paragraphs(text, task.wrapped)
    if task.distill:
        chosen = unsure_sentences(nlp, texts, task.distill.keep)
        sentences = teach(others[0], nlp, chosen, task.distill.student_share, others[1:])
    else:
        spans = (span for doc in parse_together(nlp, others, texts) for span in doc.sents)
        sentences = (
            treebank_form(s, entities=True) for s in spans if len(s) in LENGTHS and has_words(s)
        )
    return compressed_conllu(sentences)


def _is_from_treebank(sentence: Sentence) -> bool:
    """Tell a treebank's sentence, which has an id and a whole tree, from a pipeline's parse."""
    return bool(sentence.comment("sent_id")) and all(w.head != UNKNOWN for w in sentence.words)


def _teach_chunk(task: LabellingTask, student_share: float, conllu: str) -> bytes:
    nlp, teacher, *others = (worker_pipeline(*model, lexical=True) for model in task.models)
    sentences = list(parse_lines(conllu.split("\n"), "a chunk"))
    gold = [sentence for sentence in sentences if _is_from_treebank(sentence)]
    rest = [sentence for sentence in sentences if not _is_from_treebank(sentence)]
    return compressed_conllu([*gold, *teach(teacher, nlp, rest, student_share, others)])


def label_sentences(
    sentences: Iterable[Sentence],
    output: Path,
    models: Sequence[str],
    workers: int,
    student_share: float,
) -> list[Path]:
    """Give every sentence the teachers' tree and odds, in files as `label_text` writes them.

    The first of the `models` is the student. The sentences keep their entities, and those of a
    treebank also their trees.
    """
    task = LabellingTask(tuple((name, fingerprint(name)) for name in models), False, None)
    key = "".join(digest for _, digest in task.models) + str(student_share)
    chunks = ("".join(map(str, batch)) for batch in minibatch(sentences, CHUNK_SENTENCES))
    label = partial(_teach_chunk, task, student_share)
    return map_to_files(label, chunks, output, SUFFIX, key, workers)


def label_text(
    raw: Sequence[Path],
    output: Path,
    model: str | None,
    workers: int,
    wrapped: bool = False,
    encoding: str | None = None,
    chunks: slice = slice(None),
    helpers: Sequence[str] = (),
    field: str | None = None,
    distill: DistillSettings | None = None,
) -> list[Path]:
    """Parse raw text into a file for each chunk, skipping those already there.

    The `helpers` are further pipelines, whose parsers form an ensemble with the model's. With a
    `distill`, they are teachers, and label what the model is least sure of.
    """
    models = tuple((name, fingerprint(name)) for name in (model, *helpers))
    key = "".join(digest for _, digest in models) + str(wrapped)
    if distill:  # spelt as it was released, so that its files are still found
        key += f"Lesson(keep={distill.keep}, student_share={distill.student_share})"
    texts = (text for file in list_files(raw) for text in read_chunks(file, CHUNK, encoding, field))
    label = partial(label_chunk, LabellingTask(models, wrapped, distill))
    chosen = islice(texts, chunks.start, chunks.stop, chunks.step)
    return map_to_files(label, chosen, output, SUFFIX, key, workers)


def read_all(paths: Sequence[Path]) -> Iterator[Sentence]:
    for path in paths:
        yield from read_conllu(path)
