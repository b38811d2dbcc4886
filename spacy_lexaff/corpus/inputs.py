"""What `parse` reads: files cut into tasks, and a Doc for each of their items."""

import re
from collections.abc import Iterable, Iterator
from enum import StrEnum
from itertools import islice
from pathlib import Path

from spacy.language import Language
from spacy.tokens import Doc

from ..grammar.sentence import Sentence
from ..models.layout import as_one_sentence
from .conllu import read_conllu
from .docs import bare_doc
from .text import display_name, read_chunks, read_lines

CHUNK = 50_000  # characters of running text in a task
SENTENCES = 300  # lines or CoNLL-U sentences in a task


class InputFormat(StrEnum):
    text = "text"
    lines = "lines"
    conllu = "conllu"


Item = tuple[str, str | Sentence]  # where it is, and what to parse


def item_doc(nlp: Language, item: str | Sentence, input_format: InputFormat) -> Doc:
    if isinstance(item, Sentence):
        return bare_doc(nlp.vocab, [item])
    doc = nlp.make_doc(item)
    return as_one_sentence(doc) if input_format == InputFormat.lines else doc


def _groups(items: Iterable[Item]) -> Iterator[list[Item]]:
    stream = iter(items)
    while group := list(islice(stream, SENTENCES)):
        yield group


def read_tasks(path: Path, input_format: InputFormat, encoding: str | None) -> Iterator[list[Item]]:
    name = display_name(path)
    if input_format == InputFormat.conllu:
        yield from _groups((s.origin, s) for s in read_conllu(path, encoding))
    elif input_format == InputFormat.lines:
        lines = enumerate(read_lines(path, encoding), 1)
        yield from _groups((f"{name}, line {n}", line.strip()) for n, line in lines if line.strip())
    else:
        for chunk in read_chunks(path, CHUNK, encoding):
            yield [(name, text.strip()) for text in re.split(r"\n\s*\n", chunk) if text.strip()]
