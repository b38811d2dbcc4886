"""What `parse` reads: files cut into tasks, and a Doc for each of their items."""

import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from spacy.language import Language
from spacy.tokens import Doc

from ..models.batch import as_one_sentence
from ..pipeline.imposing import impose
from ..treebank.given import filled_fields
from ..treebank.sentence import Sentence
from ..util.control_characters import Gaps
from ..util.cutting import chunks, cut
from ..util.errors import InputError
from .docs import bare_doc
from .metadata import Metadata, with_document_fields
from .sources import InputFormat, Source

CHUNK = 50_000  # characters of running text in a task
ITEMS = 300  # lines, records or CoNLL-U sentences in a task


class InputItem(NamedTuple):
    """What becomes one Doc. A `preset` item is one sentence."""

    place: str
    content: str | Sentence
    preset: bool = False
    record: Any = None  # the id of the record that it comes from
    opens_record: bool = False
    offset: int = 0  # in characters, from the start of that record's text
    number: int = 0  # among the items of its file, for a reader that counts them
    gaps: Gaps = Gaps()  # of its record's text
    model: str | None = None  # the pipeline for its language, where the user has named none
    document: int = 0  # the number of its record or its `newdoc`, in its file
    fields: Metadata | None = None  # those of its document
    uncontracted: Sentence | None = None  # the content as it was read, for a reader that changes it

    @property
    def text(self) -> str:
        return self.content if isinstance(self.content, str) else self.content.text

    def doc(self, nlp: Language) -> Doc:
        if isinstance(self.content, Sentence):
            return bare_doc(nlp.vocab, [self.content])
        if len(self.content) > nlp.max_length:
            raise InputError(
                f"{self.place}: over the limit of {nlp.max_length:,} characters a sentence."
            )
        doc = nlp.make_doc(self.content)
        return as_one_sentence(doc) if self.preset else doc


def _groups(items: Iterable[InputItem | None], source: Source) -> Iterator[list[InputItem]]:
    group, size = [], 0
    for item in items:
        if item:
            group.append(item)
            size += len(item.content) if isinstance(item.content, str) else 0
        if (waiting := source.is_waiting()) or len(group) == ITEMS or size >= CHUNK:
            yield from [group, []] if waiting else [group]
            group, size = [], 0
    if group:
        yield group


def _record_items(source: Source) -> Iterator[InputItem]:
    for number, (place, key, text, gaps, fields) in enumerate(source.records(), 1):
        end = 0
        for piece in filter(None, map(str.strip, cut(text.strip(), CHUNK))):
            start = text.index(piece, end)
            item = InputItem(place, piece, record=key, opens_record=end == 0, offset=start)
            yield item._replace(gaps=gaps, document=number, fields=fields)
            end = start + len(piece)


def _sentence_items(source: Source) -> Iterator[InputItem]:
    for sentence, number, fields in with_document_fields(source.sentences()):
        yield InputItem(sentence.origin, sentence, True, document=number, fields=fields)


def with_file_fields(
    tasks: Iterable[list[InputItem]], fields: Metadata
) -> Iterator[list[InputItem]]:
    """Add a file's fields to those of its items. Its first item opens a document."""
    is_first = True
    for task in tasks:
        items = [item._replace(fields=fields | (item.fields or {})) for item in task]
        if items and is_first:
            items[0], is_first = items[0]._replace(opens_record=True), False
        yield items


def read_tasks(source: Source) -> Iterator[list[InputItem]]:
    """An empty task says that the source is waiting for the answers so far."""
    name = source.name
    if source.format == InputFormat.conllu:
        yield from _groups(_sentence_items(source), source)
    elif source.format == InputFormat.lines:
        lines = enumerate(map(str.strip, source.lines()), 1)
        items = (InputItem(f"{name}, line {n}", line, True) if line else None for n, line in lines)
        yield from _groups(items, source)
    elif source.format == InputFormat.text:
        for chunk in chunks(source.blocks, CHUNK, source.is_waiting):
            yield [
                InputItem(name, text.strip())
                for text in re.split(r"\n\s*\n", chunk)
                if text.strip()
            ]
    else:
        yield from _groups(_record_items(source), source)


def keep_annotation(doc: Doc, item: InputItem) -> None:
    """Make a parsed Doc keep the trees, tags and lemmas that its CoNLL-U sentence has."""
    if isinstance(item.content, Sentence):
        try:
            impose(doc[:], filled_fields(item.content))
        except ValueError as error:
            raise InputError(f"{item.place}: {error}") from None
