"""The output of `parse`: each sentence's part of it, and the parts joined."""

import heapq
import json
from collections.abc import Iterable, Iterator
from dataclasses import replace
from enum import StrEnum
from itertools import count
from operator import attrgetter, itemgetter
from typing import Any, NamedTuple

from spacy.tokens import Doc, Span

from ..annotations import extensions
from ..annotations.corrections import Correction
from ..annotations.doubts import Doubts, doubts_of
from ..annotations.facts import enhanced
from ..corpus.inputs import InputItem, keep_annotation
from ..corpus.metadata import META, field_comments
from ..corpus.output import conllu_blocks, json_record, with_enhanced
from ..models.batch import has_words
from ..treebank.given import filled_fields, with_given
from ..treebank.misc import with_fields
from ..treebank.sentence import Sentence
from ..treebank.writing import ValidConllu
from ..util.control_characters import one_line
from ..util.errors import InputError
from . import page

HTML_PARSES = 5


class Format(StrEnum):
    conllu = "conllu"
    jsonl = "jsonl"
    html = "html"


class RenderedSentence(NamedTuple):
    """A sentence's HTML, JSON record or CoNLL-U blocks."""

    content: Any
    doubts: Doubts | None


def _mark(block: Sentence, doubts: Doubts, by_token: bool) -> None:
    """`by_token` says that the Doc had one word for each of the block's multiword tokens."""
    places = [token.start for token in block.tokens()] if by_token else range(len(block.words))
    block.comments = [line for line in block.comments if not line.startswith("# error_prob")]
    block.comments.append(f"# error_prob = {doubts.error_prob}")
    chances = {places[word]: chance for word, chance in doubts.arcs.items()}
    for i, word in enumerate(block.words):
        doubt = str(chances[i]) if i in chances else None
        block.words[i] = replace(word, misc=with_fields(word.misc, {"Doubt": doubt}))


class Writer(NamedTuple):
    """With `doubts`, only so many sentences are written: the likeliest to hold an error or,
    `per_word`, those with the most expected errors a word. With `keep`, the parser fills in only
    what CoNLL-U input leaves blank."""

    format: Format
    nbest: int | None
    doubts: int | None = None
    enhanced: bool = False
    keep: bool = False
    per_word: bool = False
    all_markers: bool = False

    def _blocks(self, span: Span, item: InputItem, doubts: Doubts | None) -> list[Sentence]:
        source = item.content if isinstance(item.content, Sentence) else None
        blocks = list(conllu_blocks(span, self.nbest, source))
        if source and self.keep:
            blocks = [with_given(block, filled_fields(source)) for block in blocks]
        if self.enhanced:
            blocks = [with_enhanced(block, span.doc, self.all_markers) for block in blocks]
        if item.record is not None:
            key = one_line(item.record) or "_"
            for block in blocks:
                block.comments.insert(0, f"# record_id = {key}")
        opens = item.opens_record and span.start == 0
        if (opens or doubts) and item.fields:
            # CoNLL-U input has some of them among its own comments.
            written = blocks[0].comment
            fields = {n: v for n, v in item.fields.items() if not (written(n) or written(META + n))}
            blocks[0].comments += field_comments(fields)
        if opens and not doubts and not source:
            name = "" if item.record is None else f" id = {one_line(item.record) or '_'}"
            blocks[0].comments.insert(0, f"# newdoc{name}")
        if doubts:
            _mark(blocks[0], doubts, source is None)
        return blocks

    def _record(
        self, span: Span, item: InputItem, corrections: list[Correction], doubts: Doubts | None
    ) -> dict[str, Any]:
        name = item.content.comment("sent_id") if isinstance(item.content, Sentence) else None
        ids = {"sent_id": name or None, "id": item.record}
        record = {key: value for key, value in ids.items() if value is not None}
        if item.fields:
            record["fields"] = item.fields
        record |= json_record(span, self.nbest, corrections)
        if self.enhanced:
            place = {token.i: i for i, token in enumerate(t for t in span if not t.is_space)}
            for i, fields in zip(place, record["tokens"]):
                fields["enhanced"] = [[place[head], dep] for head, dep in enhanced(span.doc[i])]
        if doubts:
            arcs = [{"token": word, "error_prob": chance} for word, chance in doubts.arcs.items()]
            record |= {
                "error_prob": doubts.error_prob,
                "errors_a_word": doubts.errors_a_word,
                "doubts": arcs,
            }
        return record

    def render(self, doc: Doc, item: InputItem) -> Iterator[RenderedSentence]:
        if self.keep:
            if not isinstance(item.content, Sentence):
                raise InputError(f"{item.place}: --keep needs CoNLL-U, and this is text.")
            keep_annotation(doc, item)
        corrections = extensions.corrections(doc) if self.format != Format.conllu else []
        if self.keep:
            corrections = [
                c for c in corrections if (doc[c.token].head.i, doc[c.token].dep_) == c.new
            ]
        for span in doc.sents if doc.has_annotation("SENT_START") else [doc[:]]:
            if not has_words(span):
                continue
            doubts = doubts_of(span) if self.doubts else None
            if self.format == Format.conllu:
                yield RenderedSentence(self._blocks(span, item, doubts), doubts)
            elif self.format == Format.jsonl:
                yield RenderedSentence(self._record(span, item, corrections, doubts), doubts)
            else:
                yield RenderedSentence(
                    page.section(span, self.nbest or HTML_PARSES, corrections, doubts), doubts
                )

    def _text(self, part: RenderedSentence, number: int, conllu: ValidConllu) -> str:
        if self.format == Format.conllu:
            return "".join(conllu.block(b, number, rank) for rank, b in enumerate(part.content, 1))
        if self.format == Format.jsonl:
            return json.dumps({"sent_id": str(number), **part.content}, ensure_ascii=False) + "\n"
        return part.content

    def join(
        self, batches: Iterable[list[RenderedSentence]], enhanced: bool = False
    ) -> Iterator[str]:
        """The output, piece by piece. Sentences without an id are numbered as in the input.

        With `enhanced`, every sentence of CoNLL-U gets DEPS.
        """
        conllu = ValidConllu(enhanced)
        before, after = page.template_parts() if self.format == Format.html else ("", "")
        numbered: Iterable = zip((part for parts in batches for part in parts), count(1))
        if self.doubts:
            rank = attrgetter("errors_a_word") if self.per_word else itemgetter(0, 1)
            numbered = heapq.nlargest(self.doubts, numbered, key=lambda pair: rank(pair[0].doubts))
        for part, number in numbered:
            yield before + self._text(part, number, conllu)
            before = ""
        yield before + after
