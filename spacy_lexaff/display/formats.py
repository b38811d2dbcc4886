"""The output of `parse`: each sentence's part of it, and the parts joined."""

import json
from collections.abc import Iterable, Iterator
from enum import StrEnum
from itertools import count
from typing import Any, NamedTuple

from spacy.tokens import Doc

from ..corpus.output import conllu_blocks, identified, json_record
from ..grammar.sentence import Sentence
from . import page

HTML_PARSES = 5


class Format(StrEnum):
    conllu = "conllu"
    jsonl = "jsonl"
    html = "html"


class Writer(NamedTuple):
    format: Format
    nbest: int | None

    def render(self, doc: Doc, item: str | Sentence) -> Iterator[Any]:
        """For each sentence: its HTML, its JSON record or its CoNLL-U blocks."""
        source = item if isinstance(item, Sentence) else None
        if self.format == Format.html:
            yield from page.sections(doc, self.nbest or HTML_PARSES)
            return
        corrections = doc._.corrections if self.format == Format.jsonl else []
        for span in doc.sents if doc.has_annotation("SENT_START") else [doc[:]]:
            if all(token.is_space for token in span):
                continue
            if self.format == Format.conllu:
                yield list(conllu_blocks(span, self.nbest, source))
            else:
                name = source and source.comment("sent_id")
                record = json_record(span, self.nbest, corrections)
                yield ({"sent_id": name} if name else {}) | record

    def join(self, batches: Iterable[list[Any]]) -> Iterator[str]:
        """The output, piece by piece. Sentences without an id are numbered."""
        before, after = page.template_parts() if self.format == Format.html else ("", "")
        numbers = count(1)
        for results in batches:
            yield before
            before = ""
            for result, number in zip(results, numbers):
                if self.format == Format.conllu:
                    blocks = (identified(b, number, rank) for rank, b in enumerate(result, 1))
                    yield "".join(map(str, blocks))
                elif self.format == Format.jsonl:
                    yield json.dumps({"sent_id": str(number), **result}, ensure_ascii=False) + "\n"
                else:
                    yield result
        yield before + after
