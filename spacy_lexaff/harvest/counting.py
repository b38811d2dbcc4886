"""One task of a harvest: parse a chunk of text, and count what it holds."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from spacy.tokens import Doc

from ..corpus.worker_pipelines import worker_pipeline
from ..grammar.scheme import from_source
from ..grammar.tally import AFFINITY, tally
from ..lang import conventions_for
from ..lexicon import shards
from ..pipeline.revising import revisable
from ..pipeline.streams import batches
from ..trees.forest import compute_marginals
from ..util.cutting import paragraphs

BATCH_DOCS = 256  # the same for parsing and counting, so that a batch still has its charts


class HarvestSettings(NamedTuple):
    """Everything that the counts depend on, besides the text."""

    fingerprint: str
    scheme: str
    tau: float
    n_best: int | None
    other_taus: tuple[float, ...]
    wrapped: bool
    encoding: str | None


class CountingTask(NamedTuple):
    model: str | None
    settings: HarvestSettings
    name: str
    text: str


def affinity_kind(tau: float) -> str:
    """The kind of the rows counted under one of the other thresholds."""
    return f"{AFFINITY}@{tau:g}"


def count_docs(docs: Iterable[Doc], settings: HarvestSettings) -> tuple[Counter, int]:
    """The rows that parsed Docs hold, and their number of words."""
    scheme, counts, words = from_source(settings.scheme), Counter[shards.Key](), 0
    others = {affinity_kind(tau): tau for tau in settings.other_taus}
    for batch in batches(docs, BATCH_DOCS):
        cases = revisable(batch, scheme, "harvest").inputs
        if settings.n_best is None:
            compute_marginals([case.forest for case in cases])
        lists = conventions_for(batch.docs[0].lang_).clause_words
        for case in cases:
            support = case.forest.head_support(settings.n_best).tolist()
            tally(counts, case.analysis, support, settings.tau, others, lists)
            words += case.forest.n
    return counts, words


def count_chunk(task: CountingTask) -> tuple[str, bytes, int]:
    """The task's name, its shard and its number of words."""
    # The lexical components stay out, or the counts would confirm themselves.
    nlp = worker_pipeline(task.model, task.settings.fingerprint, lexical=False)
    docs = nlp.pipe(paragraphs(task.text, task.settings.wrapped), batch_size=BATCH_DOCS)
    counts, words = count_docs(docs, task.settings)
    return task.name, shards.encode({**task.settings._asdict(), "words": words}, counts), words
