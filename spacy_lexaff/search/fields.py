"""The fields of a corpus's passages, and conditions on them such as "year>=1900"."""

import json
import operator
import re
from collections.abc import Callable
from functools import cached_property
from pathlib import PurePath
from typing import NamedTuple

import numpy as np

from ..corpus.metadata import as_text
from ..util.caching import Memo
from .database import CorpusFile

FILE = "file"  # a field that every passage has
CONDITION = re.compile(r"\s*([^<>=!~≤≥]+?)\s*(<=|>=|!=|<>|==|≤|≥|[<>=~])\s*(.*?)\s*", re.S)
ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
SPELLINGS = {"==": "=", "<>": "!=", "≤": "<=", "≥": ">="}
NUMBER = re.compile(r"[-+]?\d+(\.\d+)?")
ISO_DATE = re.compile(r"\d{4}(-\d\d(-\d\d([T ].*)?)?)?")
LISTED = 12  # values in a message


class Field(NamedTuple):
    """`codes` has the place in `values` of each passage's value, which may be blank."""

    name: str
    values: list[str]
    codes: np.ndarray


def number_of(value: str) -> float | None:
    """Read a number, or the year of an ISO date."""
    if NUMBER.fullmatch(value):
        return float(value)
    return float(value[:4]) if ISO_DATE.fullmatch(value) else None


def natural_order(value: str) -> tuple[bool, float, str]:
    """Sort numbers and dates by their size, and then other values by their letters."""
    number = number_of(value)
    return number is None, number or 0, value.casefold()


def _listed(values: list[str]) -> str:
    shown = ", ".join(sorted(filter(None, values), key=natural_order)[:LISTED])
    return f"{shown}, …" if len(values) > LISTED else shown


def _plain(value: str) -> str:
    """Drop a value's case, and the ".0" that a table of data may have given a whole number."""
    return value.removesuffix(".0") if NUMBER.fullmatch(value) else value.casefold()


def _equal(field: Field, wanted: str) -> Callable[[str], bool]:
    """Allow the value, or any of several with bars between them. Case does not matter."""
    known = {_plain(value) for value in field.values}
    choices = [wanted] if _plain(wanted) in known else [own.strip() for own in wanted.split("|")]
    for choice in choices:
        if choice and _plain(choice) not in known:
            raise ValueError(
                f"No text has the {field.name} {choice!r}. There are {_listed(field.values)}."
            )
    allowed = {_plain(choice) for choice in choices}
    return lambda value: _plain(value) in allowed


def _ordered(sign: str, bound: str) -> Callable[[str], bool | None]:
    """Compare numbers, or ISO dates as far as both go. The test gives None for any other value."""
    is_date = "-" in bound[1:] and ISO_DATE.fullmatch(bound)
    if not is_date and not NUMBER.fullmatch(bound):
        raise ValueError(f"`{sign}` needs a number, or a date such as 2024-01-31, not {bound!r}.")

    def test(value: str) -> bool | None:
        if is_date:
            size = min(len(value), len(bound))
            return ORDERS[sign](value[:size], bound[:size]) if ISO_DATE.fullmatch(value) else None
        number = number_of(value)
        return None if number is None else ORDERS[sign](number, float(bound))

    return test


class Passages:
    """The runs of sentences that have the same document and fields, in the corpus's order."""

    def __init__(self, file: CorpusFile) -> None:
        self.file = file
        rows = file.select("SELECT first, source, document, words FROM passages ORDER BY first")
        self.firsts, self.sources, own, self.words = np.array(rows, np.int64).reshape(-1, 4).T
        self.documents = np.unique((self.sources << 40) + own, return_inverse=True)[1]
        self.source_names, self._source_fields = {}, {}
        for source in file.sources():
            self.source_names[source.id] = source.name
            self._source_fields[source.id] = json.loads(source.fields or "{}")
        self._fields = Memo(self._read_field)

    def of(self, sentences: np.ndarray) -> np.ndarray:
        """Give the passage of each sentence of these numbers."""
        return np.searchsorted(self.firsts, sentences, "right") - 1

    @cached_property
    def names(self) -> list[str]:
        """The name of every field that some passage has."""
        rows = self.file.select("SELECT DISTINCT key FROM passages, json_each(fields)")
        names = [name for (name,) in rows]
        for fields in self._source_fields.values():
            names += fields
        return list(dict.fromkeys([*names, FILE]))

    def fields_of(self, passage: int) -> dict[str, str]:
        """Give a passage's own fields, and those of its file."""
        query = "SELECT fields FROM passages WHERE first = ?"
        ((own,),) = self.file.select(query, int(self.firsts[passage]))
        return self._source_fields[int(self.sources[passage])] | json.loads(own)

    def _read_field(self, name: str) -> Field:
        query = "SELECT first, value FROM passages, json_each(fields) WHERE key = ?"
        own = dict(self.file.select(query, name))
        usual = {}
        for source, fields in self._source_fields.items():
            file_name = PurePath(self.source_names[source]).name
            usual[source] = as_text(fields.get(name, file_name if name == FILE else ""))
        places: dict[str, int] = {}
        codes = [
            places.setdefault(own.get(first) or usual[source], len(places))
            for first, source in zip(self.firsts.tolist(), self.sources.tolist())
        ]
        return Field(name, list(places), np.array(codes, np.int64))

    def find(self, name: str) -> Field | None:
        """Give the field of this name, in any case, or None."""
        if any(self._fields[name].values):
            return self._fields[name]
        spellings = [own for own in self.names if own.casefold() == name.casefold()]
        return self._fields[spellings[0]] if spellings else None

    def no_field(self, name: str) -> str:
        """Say that there is no field of this name, and which there are."""
        message = f"The corpus has no field {name!r}. It has {', '.join(self.names)}."
        if any(source.lacks_fields for source in self.file.sources()):
            message += " An earlier version stored no fields: index its files again."
        return message

    def meeting(self, condition: str) -> tuple[np.ndarray, str]:
        """Tell which passages meet a condition, and give a note on any that cannot be tested."""
        parts = CONDITION.fullmatch(condition)
        if not parts:
            raise ValueError(
                f"Write a condition as in genre=fiction or year>=1900, not {condition!r}."
            )
        name, sign, wanted = parts[1], SPELLINGS.get(parts[2], parts[2]), as_text(parts[3])
        if len(wanted) > 1 and wanted[0] == wanted[-1] and wanted[0] in "'\"":
            wanted = wanted[1:-1]
        field = self.find(name)
        if field is None:
            raise ValueError(self.no_field(name))
        test: Callable[[str], object]
        if sign in ORDERS:
            test = _ordered(sign, wanted)
        elif sign == "~":
            test = compiled(wanted, re.I).search
        else:
            test = _equal(field, wanted)
        results = list(map(test, field.values))
        meets = np.array(list(map(bool, results)), bool)
        odd = [value for value, result in zip(field.values, results) if result is None]
        note = ""
        if sign in ORDERS and odd:
            if len(odd) == len(results):
                raise ValueError(f"No {name} is a number or an ISO date. There are {_listed(odd)}.")
            note = (
                f"Texts whose {name} is no number or date ({_listed(odd) or 'blank'}) are left out."
            )
        return (~meets if sign == "!=" else meets)[field.codes], note


def compiled(pattern: str, flags: int = 0) -> re.Pattern:
    """Compile a user's regular expression, or say what is wrong with it."""
    try:
        return re.compile(pattern, flags)
    except (re.error, OverflowError, RecursionError) as error:
        raise ValueError(f"The regular expression {pattern!r} is not valid: {error}.") from None
