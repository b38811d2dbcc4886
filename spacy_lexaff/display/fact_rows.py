"""The output of `facts`: a JSON line or a row of TSV for each fact."""

import json
from collections.abc import Iterable, Iterator
from enum import StrEnum
from itertools import chain
from typing import Any, NamedTuple

from spacy.tokens import Doc, Span

from ..annotations.facts import Fact, facts
from ..corpus.inputs import InputItem, keep_annotation
from ..corpus.metadata import field_cell, with_field_columns
from ..util.tables import table_line

COLUMNS = (
    "id prob status source negated lemma subject object others fact start end sentence".split()
)


class FactFormat(StrEnum):
    tsv = "tsv"
    jsonl = "jsonl"


def _located(span: Span, item: InputItem, origin: int) -> dict[str, Any]:
    start, end = item.gaps.original_span(span.start_char + origin, span.end_char + origin)
    return {"text": span.text, "start": start, "end": end}


def _record(fact: Fact, item: InputItem) -> dict[str, Any]:
    """Offsets count the record's text or, where the input has no records, the sentence's."""
    sentence, verb = fact.predicate.sent, fact.predicate
    origin = -sentence.start_char if item.record is None else item.offset
    name = None if isinstance(item.content, str) else item.content.comment("sent_id")
    return {
        "id": name if item.record is None else item.record,
        "sentence": sentence.text.rstrip(),
        "lemma": fact.lemma,
        "predicate": _located(verb.doc[verb.i : verb.i + 1], item, origin),
        "arguments": [
            {"role": role, **_located(span, item, origin)} for role, span, _ in fact.arguments
        ],
        "parts": fact.parts,
        "negated": fact.negated,
        "status": fact.status,
        "source": fact.source and _located(fact.source, item, origin),
        "prob": fact.prob and round(fact.prob, 4),
    } | ({"fields": item.fields} if item.fields else {})


def field_names(tasks: Iterable[list[InputItem]]) -> tuple[str, ...]:
    """Name the fields that any of these items has, in the order in which they appear."""
    names: dict[str, Any] = {}
    for item in chain.from_iterable(tasks):
        names.update(item.fields or {})
    return tuple(names)


def _row(record: dict[str, Any], field_columns: tuple[str, ...]) -> str:
    cells = record | record["predicate"] | {"fact": "; ".join(record["parts"])}
    if not isinstance(cells["id"], int | None):
        cells["id"] = str(cells["id"])
    cells["source"] = record["source"] and record["source"]["text"]
    groups: dict[str, list[str]] = {"subject": [], "object": [], "others": []}
    for argument in record["arguments"]:
        if argument["role"] in ("subject", "object"):
            groups[argument["role"]].append(argument["text"])
        else:
            groups["others"].append(f"{argument['role']}: {argument['text']}")
    cells |= {name: " | ".join(texts) for name, texts in groups.items()}
    fields = [field_cell(record.get("fields", {}).get(name)) for name in field_columns]
    return table_line([*(cells[name] for name in COLUMNS), *fields])


class FactWriter(NamedTuple):
    format: FactFormat
    min_prob: float | None
    field_columns: tuple[str, ...] = ()

    def header(self) -> str:
        if self.format != FactFormat.tsv:
            return ""
        return table_line(with_field_columns(COLUMNS, self.field_columns))

    def render(self, doc: Doc, item: InputItem) -> Iterator[str]:
        keep_annotation(doc, item)
        for record in (_record(fact, item) for fact in facts(doc, self.min_prob)):
            if self.format == FactFormat.tsv:
                yield _row(record, self.field_columns)
            else:
                yield json.dumps(record, ensure_ascii=False) + "\n"
