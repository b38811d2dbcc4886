"""Machine-labelled trees from raw text, for self-training."""

import gzip
import hashlib
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from tqdm import tqdm

from ..corpus.docs import treebank_form
from ..corpus.sources import read_chunks
from ..corpus.worker_pipelines import worker_pipeline
from ..harvest.job import CHUNK
from ..models.layout import has_words
from ..pipeline.loading import fingerprint
from ..treebank.conllu import read_conllu
from ..treebank.sentence import Sentence
from ..util.cutting import paragraphs
from ..util.files import list_files, write_whole
from ..util.parallel import ordered_map
from .ensemble import parse_together
from .teaching import DistillSettings, teach, unsure_sentences

LENGTHS = range(3, 81)  # of the sentences kept, in tokens


class LabellingTask(NamedTuple):
    models: tuple[tuple[str | None, str], ...]  # with their fingerprints; the first leads
    wrapped: bool
    text: str
    distill: DistillSettings | None  # with one, the second model teaches the first


def label_chunk(task: LabellingTask) -> bytes:
    """Gzipped CoNLL-U of the sentences of ordinary length."""
    nlp, *others = (worker_pipeline(*model, lexical=True) for model in task.models)
    texts = paragraphs(task.text, task.wrapped)
    if task.distill:
        chosen = unsure_sentences(nlp, texts, task.distill.keep)
        sentences = teach(others[0], nlp, chosen, task.distill.student_share)
    else:
        spans = (span for doc in parse_together(nlp, others, texts) for span in doc.sents)
        sentences = (
            treebank_form(s, entities=True) for s in spans if len(s) in LENGTHS and has_words(s)
        )
    return gzip.compress("".join(map(str, sentences)).encode(), 1, mtime=0)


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
    `distill`, the one helper is a teacher, and labels what the model is least sure of.
    """
    output.mkdir(parents=True, exist_ok=True)
    models = tuple((name, fingerprint(name)) for name in (model, *helpers))
    digest, paths, missing = "".join(pair[1] for pair in models), list[Path](), list[Path]()

    def tasks() -> Iterator[LabellingTask]:
        texts = (
            text for file in list_files(raw) for text in read_chunks(file, CHUNK, encoding, field)
        )
        for text in islice(texts, chunks.start, chunks.stop, chunks.step):
            key = hashlib.sha256(f"{digest}{wrapped}{distill or ''}{text}".encode()).hexdigest()
            paths.append(output / f"{key[:20]}.conllu.gz")
            if not paths[-1].exists():
                missing.append(paths[-1])
                yield LabellingTask(models, wrapped, text, distill)

    results = ordered_map(label_chunk, tasks(), workers)
    for i, content in enumerate(tqdm(results, desc="Labelling", unit=" chunks")):
        write_whole(missing[i], content)
    return paths


def read_all(paths: Sequence[Path]) -> Iterator[Sentence]:
    for path in paths:
        yield from read_conllu(path)
