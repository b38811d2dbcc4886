"""The output of `facts`: a JSON line or a row of TSV for each fact."""

import json
from collections.abc import Iterable, Iterator
from enum import StrEnum
from functools import partial
from itertools import chain
from typing import Any, NamedTuple

from spacy.tokens import Doc, Span

from ..annotations.fact_types import Fact
from ..annotations.facts import facts
from ..annotations.values import read_date
from ..corpus.inputs import InputItem, keep_annotation
from ..corpus.metadata import field_cell, with_field_columns
from ..util.errors import InputError
from ..util.tables import table_line
from .fact_graph import named_arguments

COLUMNS = """id prob status source negated lemma subject object others fact start end sentence kind
    tense modal subject_referent subject_label object_referent object_label time time_value place
    amount amount_number amount_currency""".split()
CORE_ROLES = "subject", "object"


class FactFormat(StrEnum):
    tsv = "tsv"
    jsonl = "jsonl"
    graphml = "graphml"


def _located(item: InputItem, sentence: Span, span: Span) -> dict[str, Any]:
    """Offsets count the record's text or, where the input has no records, the sentence's.

    A referent in another sentence then has none.
    """
    start = span.doc[span.start].idx
    if item.record is not None:
        start += item.offset
    elif sentence.start <= span.start < sentence.end:
        start -= next(token.idx for token in sentence if not token.is_space)
    else:
        return {"text": span.text, "start": None, "end": None}
    start, end = item.gaps.original_span(start, start + len(span.text))
    return {"text": span.text, "start": start, "end": max(start, end)}


def field_names(tasks: Iterable[list[InputItem]]) -> tuple[str, ...]:
    """Name the fields that any of these items has, in the order in which they appear."""
    names: dict[str, Any] = {}
    for item in chain.from_iterable(tasks):
        names.update(item.fields or {})
    return tuple(names)


def _text(part: dict[str, Any] | None) -> str:
    return part["text"] if part else ""


def _argument_cells(arguments: list[dict[str, Any]]) -> dict[str, str]:
    """Give a role's conjuncts one cell, with the same order in its three columns."""
    others = [own for own in arguments if own["role"] not in CORE_ROLES]
    columns = {"others": [f"{own['role']}: {own['text']}" for own in others]}
    for role in CORE_ROLES:
        conjuncts = [own for own in arguments if own["role"] == role]
        columns[role] = [own["text"] for own in conjuncts]
        columns[f"{role}_referent"] = [_text(own["referent"]) for own in conjuncts]
        columns[f"{role}_label"] = [own["label"] or "" for own in conjuncts]
    return {name: " | ".join(texts) if any(texts) else "" for name, texts in columns.items()}


def _row(record: dict[str, Any], field_columns: tuple[str, ...]) -> str:
    cells = record | record["predicate"] | {"fact": "; ".join(record["parts"])}
    if not isinstance(cells["id"], int | None):
        cells["id"] = str(cells["id"])
    cells |= {name: _text(record[name]) for name in ("source", "time", "place", "amount")}
    cells |= _argument_cells(record["arguments"])
    for name, value in (("time", "value"), ("amount", "number"), ("amount", "currency")):
        cells[f"{name}_{value}"] = (record[name] or {}).get(value)
    fields = [field_cell(record.get("fields", {}).get(name)) for name in field_columns]
    return table_line([*(cells[name] for name in COLUMNS), *fields])


class FactWriter(NamedTuple):
    """A document's date is in its field `date_field`, or else it is `date`."""

    format: FactFormat
    min_prob: float | None
    field_columns: tuple[str, ...] = ()
    date: str | None = None
    date_field: str | None = None

    def header(self) -> str:
        if self.format != FactFormat.tsv:
            return ""
        return table_line(with_field_columns(COLUMNS, self.field_columns))

    def _date(self, item: InputItem) -> Any:
        if not self.date_field:
            return self.date
        if self.date_field not in (fields := item.fields or {}) and not self.date:
            known = ", ".join(fields) or "none"
            raise InputError(f"{item.place} has no field {self.date_field!r}. It has: {known}.")
        try:
            return read_date(fields[self.date_field]) if fields.get(self.date_field) else self.date
        except ValueError as error:
            raise InputError(f"{item.place}: {error}") from None

    def _record(self, fact: Fact, item: InputItem, date: Any) -> dict[str, Any]:
        name = None if isinstance(item.content, str) else item.content.comment("sent_id")
        record = {"id": name if item.record is None else item.record}
        record |= fact.to_dict(date, locate=partial(_located, item, fact.predicate.sent))
        return record | ({"fields": item.fields} if item.fields else {})

    def render(self, doc: Doc, item: InputItem) -> Iterator[Any]:
        """Yield each fact's line or, for a graph, its record."""
        keep_annotation(doc, item)
        date = self._date(item)
        for fact in facts(doc, self.min_prob):
            record = self._record(fact, item, date)
            if self.format == FactFormat.tsv:
                yield _row(record, self.field_columns)
            elif self.format == FactFormat.jsonl:
                yield json.dumps(record, ensure_ascii=False) + "\n"
            else:
                yield record | {"arguments": named_arguments(fact, record)}
