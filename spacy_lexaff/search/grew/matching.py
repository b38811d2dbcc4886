"""Finding a request's matches in a table of words.

The matches so far are an array of words for each node. One node is added at a time, by joining
those arrays with the words that it may be, and each constraint is applied as soon as it can be.
"""

import operator
from collections.abc import Iterator

import numpy as np

from ..entries import PERCENT
from ..matches import Batch, Query
from ..part import Part
from ..word_table import WordTable
from .clauses import Comparison, Distance, Relation
from .planning import Plan
from .request import read_request

Rows = dict[str, np.ndarray]  # for each node, its word in each match
ORIGIN = "the pattern's match"  # no node can have this name
MOST_ROWS = 15_000_000  # in one table, after which a request is refused
SIGNS = {"=": operator.eq, "<>": operator.ne, "<": operator.lt, "<=": operator.le}
SIGNS |= {">": operator.gt, ">=": operator.ge}


def _kept(rows: Rows, chosen: np.ndarray) -> Rows:
    return {name: words[chosen] for name, words in rows.items()}


def _join(keys: np.ndarray, other_keys: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Give the places, in either array, of all the pairs with equal keys."""
    order = np.argsort(other_keys, kind="stable")
    starts = np.searchsorted(other_keys[order], keys, "left")
    sizes = np.searchsorted(other_keys[order], keys, "right") - starts
    if sizes.sum() > MOST_ROWS:
        raise ValueError(
            "The request fits sentences in too many ways to try them all. Join its nodes by edges, "
            "or give them features."
        )
    places = np.repeat(np.arange(len(keys)), sizes)
    offsets = np.arange(len(places)) - np.repeat(np.cumsum(sizes) - sizes, sizes)
    return places, order[starts[places] + offsets]


def _dominates(table: WordTable, ancestors: np.ndarray, words: np.ndarray) -> np.ndarray:
    found = np.zeros(len(words), bool)
    while True:
        heads = table.heads[words]
        rising = heads != words
        if not rising.any():
            return found
        found |= rising & (heads == ancestors)
        words = heads


class _Item:
    """Matches one item of a request in one table."""

    def __init__(self, plan: Plan, table: WordTable) -> None:
        self.plan, self.table = plan, table

    def _passes(self, node: str, words: np.ndarray | slice = slice(None)) -> np.ndarray:
        table = self.table
        passed = np.ones(len(table.sentences[words]), bool)
        for test in self.plan.tests.get(node, ()):
            passed &= test.apply(table, words)
        for test in self.plan.children.get(node, ()):
            is_child = test.apply(table) & (table.heads != np.arange(len(table.heads)))
            has_child = np.zeros(len(is_child), bool)
            has_child[table.heads[is_child]] = True
            passed &= has_child[words]
        return passed

    def _word(self, rows: Rows, name: str) -> np.ndarray:
        """Give a node's words, or an edge's dependents."""
        return rows[self.plan.edges.get(name, name)]

    def _ends(self, rows: Rows, name: str) -> tuple[np.ndarray, np.ndarray]:
        """Give the left and the right end of an edge. Both ends of a node are itself."""
        words = self._word(rows, name)
        others = self.table.heads[words] if name in self.plan.edges else words
        return np.minimum(words, others), np.maximum(words, others)

    def _related(self, rows: Rows, relation: Relation) -> np.ndarray:
        first, sign, second = relation
        (left, right), (other_left, other_right) = self._ends(rows, first), self._ends(rows, second)
        if sign == "->>":
            return _dominates(self.table, left, other_left)
        if sign == "<":
            return left + 1 == other_left
        if sign == "<>":
            return (right <= other_left) | (other_right <= left)
        if sign == "><":
            before = (left < other_left) & (other_left < right) & (right < other_right)
            return before | (other_left < left) & (left < other_right) & (other_right < right)
        if first in self.plan.edges:
            return (other_left <= left) & (right <= other_right)
        if second in self.plan.edges:
            return (other_left < left) & (left < other_right)
        return left < other_left

    def _holds(self, rows: Rows, clause: Relation | Comparison | Distance) -> np.ndarray:
        if isinstance(clause, Relation):
            return self._related(rows, clause)
        first = self._word(rows, clause.first)
        if isinstance(clause, Distance):
            if clause.second:
                distances = rows[clause.second] - first
            else:
                distances = first - self.table.heads[first]
            return SIGNS[clause.sign](
                distances if clause.is_signed else abs(distances), clause.bound
            )
        codes = self.plan.codes(self.table, clause.first, clause.first_attribute, first)
        second = self._word(rows, clause.second)
        others = self.plan.codes(self.table, clause.second, clause.second_attribute, second)
        return (codes > 0) & (others > 0) & SIGNS[clause.sign](codes, others)

    def _checked(self, rows: Rows, new: str | None) -> Rows:
        """Apply the arcs and constraints that the `new` node completes, or else all that can be."""

        def is_due(*names: str | None) -> bool:
            nodes = {self.plan.edges.get(name, name) for name in names if name}
            return nodes <= rows.keys() and (new is None or new in nodes)

        for head, dependent in self.plan.arcs:
            if is_due(head, dependent):
                is_head = self.table.heads[rows[dependent]] == rows[head]
                rows = _kept(rows, is_head & (rows[head] != rows[dependent]))
        for clause in self.plan.constraints:
            if is_due(clause.first, clause.second):
                rows = _kept(rows, self._holds(rows, clause))
        return rows

    def _link(
        self, rows: Rows, node: str, words: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray] | None:
        """Give keys on which the matches and a node's words must agree, if a clause links them."""
        heads = self.table.heads
        for head, dependent in self.plan.arcs:
            if head == node and dependent in rows:
                return heads[rows[dependent]], words
            if dependent == node and head in rows:
                return rows[head], heads[words]
        for clause in self.plan.constraints:
            if isinstance(clause, Relation) and clause.sign == "<":
                if clause.first == node and clause.second in rows:
                    return rows[clause.second] - 1, words
                if clause.second == node and clause.first in rows:
                    return rows[clause.first] + 1, words
        return None

    def _with_node(self, rows: Rows, node: str, words: np.ndarray) -> Rows:
        sentences = self.table.sentences
        own = sentences[next(places for name, places in rows.items() if name != ORIGIN)]
        places, chosen = _join(*self._link(rows, node, words) or (own, sentences[words]))
        words = words[chosen]
        fits = sentences[words] == own[places]
        # Two nodes are never one word, unless the name of either ends in "$".
        for name in rows.keys() - {ORIGIN}:
            if not name.endswith("$") and not node.endswith("$"):
                fits &= rows[name][places] != words
        return _kept(rows, places[fits]) | {node: words[fits]}

    def matches(self, rows: Rows, allowed: np.ndarray) -> Rows:
        """Extend some matches by this item's nodes. Without any, start from the `allowed` words."""
        for node in rows.keys() - {ORIGIN}:
            rows = _kept(rows, self._passes(node, rows[node]))
        rows = self._checked(rows, None)
        left = {node: np.flatnonzero(self._passes(node) & allowed) for node in self.plan.nodes}
        while left:
            linked = [node for node in left if rows and self._link(rows, node, left[node][:0])]
            node = min(linked or left, key=lambda node: len(left[node]))
            words = left.pop(node)
            rows = self._with_node(rows, node, words) if rows else {node: words}
            rows = self._checked(rows, node)
        return rows


def _probs(plan: Plan, table: WordTable, rows: Rows) -> np.ndarray:
    """Give the probability of the least likely arc that each match rests on."""
    percents = table.columns["percent"]
    least = np.full(len(rows[plan.nodes[0]]), PERCENT)
    dependents = {dependent for _, dependent in plan.arcs}
    for node, words in rows.items():
        if node in dependents or any(test.reads_label for test in plan.tests.get(node, ())):
            least = np.minimum(least, percents[words])
        for test in plan.children.get(node, ()):
            surest = np.zeros(len(percents), int)
            is_child = test.apply(table) & (table.heads != np.arange(len(percents)))
            np.maximum.at(surest, table.heads[is_child], percents[is_child])
            least = np.minimum(least, surest[words])
    for clause in plan.constraints:
        if isinstance(clause, Relation) and clause.sign == "->>":
            top, words = rows[clause.first], rows[clause.second]
            while (words != top).any():
                least = np.where(words != top, np.minimum(least, percents[words]), least)
                words = np.where(words != top, table.heads[words], words)
    return least / PERCENT


def _batch(pattern: Plan, filters: list[tuple[bool, Plan]], table: WordTable, part: Part) -> Batch:
    allowed = part.has(table.numbers)[table.sentences]
    rows = _Item(pattern, table).matches({}, allowed)
    for is_wanted, plan in filters:
        origins = np.arange(len(rows[pattern.nodes[0]]))
        extended = _Item(plan, table).matches(rows | {ORIGIN: origins}, allowed)
        rows = _kept(rows, np.isin(origins, extended[ORIGIN]) == is_wanted)
    words = np.column_stack([rows[node] for node in pattern.nodes])
    order = np.lexsort([*words.T[::-1], words.min(axis=1)])
    tokens = table.columns["token"][words].astype(np.int64)
    return Batch(table, words, tokens, _probs(pattern, table, rows)).take(order)


def request_query(text: str, part: Part) -> Query:
    """Find a request's matches, through the index where it names forms, lemmas or labels."""
    request = read_request(text)
    pattern = Plan(request.pattern, part.attributes)
    if not pattern.nodes:
        raise ValueError(
            "A request needs a `pattern` with a node, as in: pattern { V [upos=VERB] }"
        )
    filters = [(wanted, Plan(own, part.attributes, pattern)) for wanted, own in request.filters]
    needs, notes = list(pattern.needs()), request.notes + pattern.notes
    for is_wanted, plan in filters:
        notes += plan.notes
        if is_wanted:
            needs += plan.needs()

    def batches(part: Part) -> Iterator[Batch]:
        return (_batch(pattern, filters, table, part) for table in part.tables(needs))

    return Query(
        tuple(pattern.nodes), batches, edges=pattern.edges, notes=tuple(dict.fromkeys(notes))
    )
