"""A fact and its arguments, as users get them."""

from collections.abc import Callable
from typing import Any, NamedTuple

from spacy.tokens import Span, Token

from .values import Date, amount_value, time_value

Locate = Callable[[Span], dict[str, Any]]


def _in_doc(span: Span) -> dict[str, Any]:
    start = span.doc[span.start].idx
    return {"text": span.text, "start": start, "end": start + len(span.text)}


class _Argument(NamedTuple):
    role: str
    span: Span
    head: Token


class Argument(_Argument):
    """A fact's participant. Its `span` leaves out any preposition, which is then its `role`.

    Beside the tuple's fields, it has the Span that names it, and that name's entity label.
    """

    referent: Span | None = None
    label: str | None = None


class _Fact(NamedTuple):
    lemma: str
    arguments: tuple[Argument, ...]
    parts: tuple[str, ...]
    negated: bool
    status: str
    source: Span | None
    prob: float | None
    predicate: Token


class Fact(_Fact):
    """What one verb, copula, apposition or noun says. docs/facts.md describes the fields.

    Beside the tuple's fields, it has these.
    """

    kind: str = "verb"
    tense: str | None = None
    modal: str | None = None
    time: Span | None = None
    place: Span | None = None
    amount: Span | None = None

    def __str__(self) -> str:
        return f"({'; '.join(self.parts)})"

    def to_dict(self, date: Date | None = None, *, locate: Locate = _in_doc) -> dict[str, Any]:
        """Give the fact as plain data, with offsets that count the Doc's characters.

        With the document's `date`, a time has its ISO `value`, and an amount its `number` and its
        `currency`.
        """

        def located(span: Span | None) -> dict[str, Any] | None:
            return None if span is None else locate(span)

        time, amount, verb = located(self.time), located(self.amount), self.predicate
        if time and date is not None:
            time["value"] = time_value(self.time, date, self.tense)
        if amount and date is not None:
            amount["number"], amount["currency"] = amount_value(self.amount)
        arguments = [
            {
                "role": argument.role,
                **locate(argument.span),
                "label": argument.label,
                "referent": located(argument.referent),
            }
            for argument in self.arguments
        ]
        return {
            "sentence": verb.sent.text.strip(),
            "lemma": self.lemma,
            "kind": self.kind,
            "predicate": locate(verb.doc[verb.i : verb.i + 1]),
            "arguments": arguments,
            "parts": list(self.parts),
            "negated": self.negated,
            "status": self.status,
            "source": located(self.source),
            "tense": self.tense,
            "modal": self.modal,
            "time": time,
            "place": located(self.place),
            "amount": amount,
            "prob": self.prob and round(self.prob, 4),
        }
