"""What a request says, as plain data."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple


class Test(NamedTuple):
    """A test of one attribute, which a word that lacks the attribute fails.

    The value must be one of the `values` or match the `regex`, unless the test is `negated`. With
    neither, any value passes. If the attribute must be `absent`, only its lack does.
    """

    name: str
    values: tuple[str, ...] = ()
    regex: re.Pattern | None = None
    negated: bool = False
    absent: bool = False

    def passes(self, value: str) -> bool:
        """Tell whether a value passes. A word that lacks the attribute has the value ""."""
        if self.absent or not value:
            return self.absent and not value
        if self.regex:
            return bool(self.regex.fullmatch(value)) != self.negated
        return not self.values or (value in self.values) != self.negated


Tests = tuple[Test, ...]  # all of which must pass


class Node(NamedTuple):
    """A word, which must pass one of the `choices` of tests."""

    name: str
    choices: tuple[Tests, ...] = ((),)


class Edge(NamedTuple):
    """An arc, whose label must pass the `tests`. An end that is None can be any word."""

    name: str | None
    head: str | None
    dependent: str | None
    tests: Tests


class Relation(NamedTuple):
    """How two nodes or edges stand to each other, by a `sign` such as "<<" or "->>"."""

    first: str
    sign: str
    second: str


class Comparison(NamedTuple):
    """Two nodes' or edges' values for an attribute each, which are equal or not."""

    first: str
    first_attribute: str
    sign: str
    second: str
    second_attribute: str


class Distance(NamedTuple):
    """A bound on how far `second` is after `first`. Without a `second`, `first` is an edge."""

    first: str
    second: str | None
    is_signed: bool
    sign: str
    bound: int


Clause = Node | Edge | Relation | Comparison | Distance


@dataclass
class Request:
    """The clauses of all `pattern` items, and those of each `with` or `without` item apart."""

    pattern: list[Clause] = field(default_factory=list)
    filters: list[tuple[bool, list[Clause]]] = field(default_factory=list)  # True for `with`
    notes: list[str] = field(default_factory=list)
