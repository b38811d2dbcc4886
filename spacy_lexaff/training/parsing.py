"""Parsing files as a stream, in one process or several."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from enum import StrEnum
from itertools import count, islice
from pathlib import Path
from typing import Any, NamedTuple

from spacy.language import Language
from spacy.tokens import Doc

from ..corpus import page
from ..corpus.conllu import Sentence, read_conllu
from ..corpus.docs import bare_doc
from ..corpus.output import conllu_blocks, identified, json_record
from ..corpus.text import InputError, display_name, read_chunks, read_lines
from ..models.layout import as_one_sentence
from ..pipeline.loading import load_model, locate, named
from .held import held
from .parallel import ordered_map

CHUNK = 50_000  # characters of running text in a task
SENTENCES = 300  # lines or CoNLL-U sentences in a task
HTML_PARSES = 5


class InputFormat(StrEnum):
    text = "text"
    lines = "lines"
    conllu = "conllu"


class Format(StrEnum):
    conllu = "conllu"
    jsonl = "jsonl"
    html = "html"


class Request(NamedTuple):
    model: str | None
    disable: tuple[str, ...]
    input_format: InputFormat
    format: Format
    nbest: int | None


Item = tuple[str, str | Sentence]  # where it is, and what to parse


def _load(model: str | None, disable: tuple[str, ...], forests: bool) -> Language:
    nlp = load_model(model, forests, disable=disable)
    if unknown := sorted(set(disable) - set(nlp.component_names)):
        known = ", ".join(nlp.component_names)
        raise ValueError(f"The model has no component {unknown[0]!r} to disable. It has: {known}.")
    return nlp


def _pipeline(request: Request) -> Language:
    key = request.model, request.disable, bool(request.nbest)
    return held(key, lambda: _load(*key))


def _doc(nlp: Language, item: str | Sentence, input_format: InputFormat) -> Doc:
    if isinstance(item, Sentence):
        return bare_doc(nlp.vocab, [item])
    doc = nlp.make_doc(item)
    return as_one_sentence(doc) if input_format == InputFormat.lines else doc


def _results(doc: Doc, item: str | Sentence, request: Request) -> Iterator[Any]:
    """For each sentence: its HTML, its JSON record or its CoNLL-U blocks."""
    source = item if isinstance(item, Sentence) else None
    if request.format == Format.html:
        yield from page.sections(doc, request.nbest or HTML_PARSES)
        return
    corrections = doc._.corrections
    for span in doc.sents if doc.has_annotation("SENT_START") else [doc[:]]:
        if all(token.is_space for token in span):
            continue
        if request.format == Format.conllu:
            yield list(conllu_blocks(span, request.nbest, source))
        else:
            name = source and source.comment("sent_id")
            yield ({"sent_id": name} if name else {}) | json_record(
                span, request.nbest, corrections
            )


def _parse_task(task: tuple[Request, list[Item]]) -> list[Any]:
    request, items = task
    nlp = _pipeline(request)
    docs = [_doc(nlp, item, request.input_format) for _, item in items]
    limit = min((nlp.get_pipe(n).max_length for n in named(nlp, "lexaff_parser")), default=None)
    for (place, _), doc in zip(items, docs) if request.input_format != InputFormat.text else ():
        if limit and len(doc) > limit and (words := sum(not t.is_space for t in doc)) > limit:
            raise InputError(
                f"{place}: the sentence has {words} words, over the limit of {limit}. Split it, "
                "or use --input-format text."
            )
    parsed = zip(nlp.pipe(docs), items)
    return [result for doc, (_, item) in parsed for result in _results(doc, item, request)]


def _groups(items: Iterable[Item]) -> Iterator[list[Item]]:
    stream = iter(items)
    while group := list(islice(stream, SENTENCES)):
        yield group


def _tasks(path: Path, input_format: InputFormat, encoding: str | None) -> Iterator[list[Item]]:
    name = display_name(path)
    if input_format == InputFormat.conllu:
        yield from _groups((s.origin, s) for s in read_conllu(path, encoding))
    elif input_format == InputFormat.lines:
        lines = enumerate(read_lines(path, encoding), 1)
        yield from _groups((f"{name}, line {n}", line.strip()) for n, line in lines if line.strip())
    else:
        for chunk in read_chunks(path, CHUNK, encoding):
            yield [(name, text.strip()) for text in re.split(r"\n\s*\n", chunk) if text.strip()]


def parse_files(
    paths: Sequence[Path], request: Request, workers: int = 1, encoding: str | None = None
) -> Iterator[str]:
    """The output, piece by piece and in the input's order."""
    locate(request.model)
    before, after = page.template_parts() if request.format == Format.html else ("", "")
    tasks = (
        (request, items) for path in paths for items in _tasks(path, request.input_format, encoding)
    )
    numbers = count(1)
    for results in ordered_map(_parse_task, tasks, workers):
        yield before
        before = ""
        for result, number in zip(results, numbers):
            if request.format == Format.conllu:
                yield "".join(str(identified(b, number, rank)) for rank, b in enumerate(result, 1))
            elif request.format == Format.jsonl:
                yield json.dumps({"sent_id": str(number), **result}, ensure_ascii=False) + "\n"
            else:
                yield result
    yield before + after
