"""Turning a request's clauses into tests of one corpus's terms."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...morphology.spelling import normalize
from ...treebank.validity import RELATIONS, TAGS, universal
from ..attributes import Attribute, Attributes
from ..word_table import INDEXED, Need, WordTable
from .clauses import Clause, Comparison, Distance, Edge, Node, Relation, Test, Tests

MOST_TERMS = 300  # that a test may allow, for the index to be asked
MOST_NODES = 30
# Grew cuts a label such as "comp:obl@agent" into the features 1, 2 and deep.
LABEL = re.compile(r"([^:@]*):?([^@]*)@?(.*)")
LABEL_PARTS = {"1": 1, "2": 2, "deep": 3}


class TermTest(NamedTuple):
    """`passing` tells which terms of a column pass."""

    column: str
    passing: np.ndarray


class WordTest(NamedTuple):
    """A word passes if it passes all the tests of one of the `choices`."""

    choices: list[list[TermTest]]
    reads_label: bool = False

    def apply(self, table: WordTable, words: np.ndarray | slice = slice(None)) -> np.ndarray:
        """Tell which of these words pass."""
        passed = np.zeros(len(table.sentences[words]), bool)
        for tests in self.choices:
            own = np.ones(len(passed), bool)
            for column, passing in tests:
                own &= passing[table.columns[column][words]]
            passed |= own
        return passed

    def needs(self) -> Iterator[Need]:
        """Give the terms of which a block must have one, for any of its words to pass."""
        for column, passing in self.choices[0] if len(self.choices) == 1 else ():
            if column in INDEXED and passing.sum() <= MOST_TERMS:
                yield column, np.flatnonzero(passing).tolist()


class Plan:
    """One item of a request. A `with` or `without` item also knows the names of the `pattern`.

    `tests` has the tests of each node's word, and `children` those that one of its dependents must
    pass. `arcs` has pairs of a head and a dependent, and `edges` the dependent of each named edge.
    """

    def __init__(
        self, clauses: Sequence[Clause], attributes: Attributes, pattern: "Plan | None" = None
    ) -> None:
        self.attributes = attributes
        self.notes: list[str] = []
        self.tests: dict[str, list[WordTest]] = defaultdict(list)
        self.children: dict[str, list[WordTest]] = defaultdict(list)
        self.arcs: list[tuple[str, str]] = []
        self.edges: dict[str, str] = dict(pattern.edges) if pattern else {}
        self.constraints: list[Relation | Comparison | Distance] = []
        self.nodes: list[str] = []
        self._known = set(pattern.nodes) if pattern else set()
        for edge in clauses:
            if isinstance(edge, Edge) and edge.name and edge.dependent:
                if edge.name in self.edges:
                    raise ValueError(f"Two edges are named {edge.name}.")
                self.edges[edge.name] = edge.dependent
        for clause in clauses:
            self._add(clause)
        if len(self.nodes) > MOST_NODES:
            raise ValueError(f"A request can have at most {MOST_NODES} nodes in an item.")
        self._codes = self._compared_codes()

    def _declare(self, *names: str | None) -> None:
        for name in filter(None, names):
            if name in self.edges or name in self.nodes or name in self._known:
                continue
            self.nodes.append(name)

    def _add(self, clause: Clause) -> None:
        if isinstance(clause, Edge):
            self._add_edge(clause)
        elif isinstance(clause, Node):
            self._declare(clause.name)
            test = self._word_test(clause.choices, on_edge=clause.name in self.edges)
            self.tests[self.edges.get(clause.name, clause.name)].append(test)
        else:
            self._check_kinds(clause)
            self._declare(clause.first, clause.second)
            self.constraints.append(clause)

    def _add_edge(self, edge: Edge) -> None:
        for end in {edge.head, edge.dependent} & self.edges.keys():
            raise ValueError(f"{end} names both an edge and a node.")
        if edge.head and any(test.values == ("root",) and not test.negated for test in edge.tests):
            raise ValueError(
                "This search does not support Grew's anchor node, which heads the root. "
                f"Write * -[root]-> {edge.dependent or 'X'}."
            )
        self._declare(edge.head, edge.dependent)
        test = self._word_test([edge.tests], on_edge=True)
        if edge.dependent:
            self.tests[edge.dependent].append(test)
        elif edge.head:
            self.children[edge.head].append(test)
        if edge.head and edge.dependent:
            self.arcs.append((edge.head, edge.dependent))

    def _check_kinds(self, clause: Relation | Comparison | Distance) -> None:
        """Refuse a sign that does not apply to its nodes or edges."""
        edges = clause.first in self.edges, clause.second in self.edges
        if isinstance(clause, Distance) and edges != (clause.second is None, False):
            raise ValueError("Write length(X, Y) for two nodes, and e.length for an edge.")
        if isinstance(clause, Relation):
            allowed = {"<<": [(False, False), (False, True), (True, True)]}
            allowed |= dict.fromkeys(["><", "<>"], [(True, True)])
            if edges not in allowed.get(clause.sign, [(False, False)]):
                raise ValueError(f"`{clause.sign}` cannot join {clause.first} and {clause.second}.")

    def _attribute(self, name: str, on_edge: bool) -> Attribute:
        if name in LABEL_PARTS:
            labels = self.attributes["label"].values
            parts = (LABEL.fullmatch(label) for label in labels)
            return Attribute("label", [own[LABEL_PARTS[name]] if own else "" for own in parts])
        if on_edge and name != "label":
            raise ValueError(f"An edge has a label, its parts 1, 2 and deep, and no {name!r}.")
        return self.attributes[name]

    def _check_values(self, test: Test, attribute: Attribute) -> None:
        """Refuse a tag or a label that is a slip, and note any other value that no word has."""
        for value in test.values:
            if value in attribute.values:
                continue
            is_label = test.name in ("label", "deprel", "1")
            is_slip = universal(value) not in RELATIONS if is_label else value not in TAGS
            if is_slip and (is_label or test.name == "upos"):
                known = ", ".join(sorted(set(attribute.values)))
                raise ValueError(f"There is no {test.name} {value!r}. The corpus has {known}.")
            self.notes.append(f"No word of the corpus has the {test.name} “{value}”.")

    def _term_test(self, test: Test, on_edge: bool) -> TermTest:
        attribute = self._attribute(test.name, on_edge)
        if test.name == "lemma":  # The parser's lemmas have plain quotes and dashes.
            spelt = (own if own in attribute.values else normalize(own) for own in test.values)
            test = test._replace(values=tuple(spelt))
        self._check_values(test, attribute)
        return TermTest(attribute.column, attribute.passing(test.passes))

    def _word_test(self, choices: Sequence[Tests], on_edge: bool) -> WordTest:
        tests = [[self._term_test(test, on_edge) for test in own] for own in choices]
        return WordTest(tests, any(test.column == "label" for test in sum(tests, [])))

    def _compared_codes(self) -> dict[tuple[str, str], tuple[str, np.ndarray]]:
        """Give the values of all compared attributes codes in common. A lacking value has 0."""
        codes, found = {"": 0}, {}
        for clause in self.constraints:
            if isinstance(clause, Comparison):
                for name, attribute_name in (clause[:2], clause[3:]):
                    attribute = self._attribute(attribute_name, name in self.edges)
                    found[name, attribute_name] = attribute.column, attribute.coded(codes)
        return found

    def codes(self, table: WordTable, name: str, attribute: str, words: np.ndarray) -> np.ndarray:
        """Give the codes of some words' values for a compared attribute."""
        column, codes = self._codes[name, attribute]
        return codes[table.columns[column][words]]

    def needs(self) -> Iterator[Need]:
        """Give what a block must have for the item to match in it."""
        for tests in (*self.tests.values(), *self.children.values()):
            for test in tests:
                yield from test.needs()
