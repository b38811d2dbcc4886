"""Handing a Batch from one of our components to the next, inside `nlp.pipe`.

spaCy passes Docs from component to component. Where one of ours reads straight from another, it
takes that one's Batches instead, so a Doc is read once and written once. Any other component gets
finished Docs, and the next one of ours reads them afresh.
"""

from collections.abc import Iterable, Iterator

from spacy.tokens import Doc

from ..models.batch import Batch

BATCH_WORDS = 8192


class DocStream(Iterator[Doc]):
    """The Docs of some Batches. Each is written as it is given out."""

    def __init__(self, batches: Iterator[Batch]) -> None:
        self.batches = batches
        self.batch = Batch([])
        self.given = 0  # how many of its Docs have been given out

    def __next__(self) -> Doc:
        if self.given == len(self.batch.docs):
            self.batch, self.given = Batch([]), 0
            self.batch = next(self.batches)
        self.given += 1
        return self.batch.write(self.given - 1)

    def take_over(self) -> Iterator[Batch]:
        """Give the current Batch, and then all the later ones."""
        yield self._take_batch()
        yield from self.batches

    def _take_batch(self) -> Batch:
        batch, self.batch, self.given = self.batch, Batch([]), 0
        return batch


def _source(stream: Iterator[Doc]) -> DocStream | None:
    """Give any DocStream that has just begun a Batch, and reaches us by a mere `yield from`."""
    source = getattr(stream, "gi_yieldfrom", stream)
    return source if isinstance(source, DocStream) and source.given == 1 else None


def batches(docs: Iterable[Doc], max_docs: int) -> Iterator[Batch]:
    """Make Batches of at most `max_docs`, closed early once they hold BATCH_WORDS tokens."""
    stream = iter(docs)
    waiting: list[Doc] = []
    words = 0
    for doc in stream:
        if not waiting and (source := _source(stream)):
            yield from source.take_over()
            continue
        waiting.append(doc)
        words += len(doc)
        if words >= BATCH_WORDS or len(waiting) >= max_docs:
            yield Batch(waiting)
            waiting, words = [], 0
    if waiting:
        yield Batch(waiting)
