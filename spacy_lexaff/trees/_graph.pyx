"""Eisner's second-order recurrence over the arcs of a pruned forest, as a hypergraph.

The recurrence is written once, in the four item builders. What a Chart computes are generic walks
over the nodes and edges that they leave behind.
"""
cimport cython
from libc.math cimport INFINITY
from libcpp.vector cimport vector

from ..util._buffers cimport address
from ._records cimport Arc, Sibling

from .records import ChartTooLarge


cdef enum:
    DEAD = -1  # no derivation
    UNSEEN = -2
    NOTHING = -1


@cython.final
cdef class Graph:
    """All single-root projective trees that can be made of the arcs with a finite score."""

    def __init__(self, int n, arcs, siblings, int max_edges=0):
        cdef int i, n_arcs = len(arcs), n_siblings = len(siblings)
        cdef const Arc* given = <const Arc*>address(arcs, sizeof(Arc), n_arcs)
        cdef const Sibling* pairs = <const Sibling*>address(siblings, sizeof(Sibling), n_siblings)
        if n < 1 or n > 32767:
            raise ValueError(f"A chart holds 1 to 32767 words, not {n}.")
        for i in range(n_arcs):
            if not (0 <= given[i].head < n and 0 <= given[i].dep < n):
                raise ValueError(f"Arc {i} points outside the sentence of {n} words.")
        for i in range(n_siblings):
            if not (0 <= pairs[i].head < n and 0 <= pairs[i].inner < n and 0 <= pairs[i].outer < n):
                raise ValueError(f"Sibling pair {i} points outside the sentence of {n} words.")
        cdef Builder builder = Builder.__new__(Builder)
        builder.max_edges = max_edges
        self.arcs.assign(given, given + n_arcs)
        with nogil:
            builder.build(self, n, pairs, n_siblings)


@cython.final
cdef class Builder:
    """Its buffers serve one Graph after another."""

    cdef int build(self, Graph graph, int n, const Sibling* siblings, int count) except -1 nogil:
        """Complete a Graph that has only its arcs. All indices must lie within `n`."""
        cdef int i, n_arcs = graph.arcs.size()
        graph.n, graph.n_arcs, graph.n_records = n, n_arcs, n_arcs + count
        graph.weights.resize(graph.n_records + 1)
        for i in range(n_arcs):
            graph.weights[i] = graph.arcs[i].score
        for i in range(count):
            graph.weights[n_arcs + i] = siblings[i].score
        self.n, self.n_arcs, self.blank, self.top, self.used = n, n_arcs, graph.n_records, 0, 0
        self.weights = graph.weights.data()
        self.index_arcs(graph.arcs.data())
        self.index_siblings(siblings, count)
        graph.goal = self.keep_under(self.sentence(), graph.edges, graph.firsts)
        return 0

    cdef int index_arcs(self, const Arc* arcs) except -1 nogil:
        cdef int n = self.n, count = 0, i, cell, head, dep, side, step
        self.first_arc.assign(n * n, NOTHING)
        self.next_arc.resize(self.n_arcs)
        for i in range(self.n_arcs - 1, -1, -1):
            if arcs[i].score > -INFINITY:
                cell = arcs[i].head * n + arcs[i].dep
                self.next_arc[i] = self.first_arc[cell]
                self.first_arc[cell] = i
        self.rank.assign(n * n, NOTHING)
        self.deps.resize(self.n_arcs + 1)
        self.side_start.resize(2 * n + 1)
        for side in range(2 * n):
            head = side // 2
            step = 1 if side % 2 else -1
            dep = head + step
            while 0 <= dep < n:
                cell = self.first_arc[head * n + dep]  # no branch, which could not be foreseen
                self.rank[head * n + dep], self.deps[count] = count | cell >> 31, dep
                count += cell != NOTHING
                dep += step
            self.side_start[side + 1] = count
        self.deps.resize(count)
        return 0

    cdef int index_siblings(self, const Sibling* siblings, int count) except -1 nogil:
        """Make pair_record[pair_start[outer arc] + inner arc] the record of that pair."""
        cdef int side, inner, outer, i, total = 0
        cdef Sibling sibling
        self.pair_start.resize(self.deps.size())
        for side in range(2 * self.n):
            for outer in range(self.side_start[side], self.side_start[side + 1]):
                self.pair_start[outer] = total - self.side_start[side]
                total += outer - self.side_start[side]
        self.pair_record.assign(total, self.blank)
        for i in range(count):
            sibling = siblings[i]
            inner = self.rank[sibling.head * self.n + sibling.inner]
            outer = self.rank[sibling.head * self.n + sibling.outer]
            side = 2 * sibling.head + (sibling.outer > sibling.head)
            if self.side_start[side] <= inner < outer:
                self.pair_record[self.pair_start[outer] + inner] = self.n_arcs + i
        return 0

    cdef inline void offer(self, int left, int right, int record) noexcept nogil:
        self.pending[self.top] = Edge(left, right, record)
        self.top += right != DEAD

    cdef inline int begin(self, int most) except -1 nogil:
        """Make room for the edges of one more node; they stay stacked until `finish`."""
        if <int>self.pending.size() <= self.top + most:
            self.pending.resize(2 * (self.top + most))
        return self.top

    cdef inline int finish(self, int mark) except -3 nogil:
        """Turn the edges offered since `mark` into a node, unless it would only repeat one."""
        cdef int i, count = self.top - mark
        cdef const Edge* offered = &self.pending[mark]
        self.top = mark
        if not count:
            return DEAD
        if count == 1 and offered.left == UNIT and offered.record == self.blank:
            return offered.right
        if <int>self.edges.size() < self.used + count:
            if 0 < self.max_edges < self.used:
                with gil:
                    raise ChartTooLarge(f"A chart would have over {self.max_edges} edges.")
            self.edges.resize(self.used + count + 1024)
        for i in range(count):
            self.edges[self.used + i] = offered[i]
        self.used += count
        self.firsts.push_back(self.used)
        return self.firsts.size() - 2

    cdef int sentence(self) except -3 nogil:
        """One root, with everything to its left and everything to its right."""
        cdef int n = self.n, root, arc, left, mark = self.begin(self.n_arcs)
        self.complete_memo.assign(n * n, UNSEEN)
        self.between_memo.assign(n * n, UNSEEN)
        self.attached_memo.assign(self.deps.size(), UNSEEN)
        self.firsts.reserve(8 * self.n_arcs)
        self.firsts.assign(2, 0)
        self.edges.reserve(min(4 * self.pair_record.size() + 8 * self.n_arcs, <size_t>1 << 20))
        for root in range(n):
            self.complete_memo[root * n + root] = UNIT
        for root in range(n):
            arc = self.first_arc[root * n + root]
            while arc != NOTHING:
                left = self.complete(root, 0)
                if left != DEAD:
                    self.offer(left, self.complete(root, n - 1), arc)
                arc = self.next_arc[arc]
        return self.finish(mark)

    cdef inline int complete(self, int head, int end) except -3 nogil:
        """`head` with all its descendants on one side, the farthest of which is `end`."""
        cdef int node = self.complete_memo[head * self.n + end]
        return self.build_complete(head, end) if node == UNSEEN else node

    cdef int build_complete(self, int head, int end) except -3 nogil:
        cdef int side = 2 * head + (end > head), i, rest, node
        cdef int mark = self.begin(self.n)
        for i in range(self.side_start[side], self.side_start[side + 1]):
            if (self.deps[i] - end) * (end - head) > 0:
                break
            rest = self.complete(self.deps[i], end)
            if rest != DEAD:
                self.offer(rest, self.attached(head, i), self.blank)
        node = self.finish(mark)
        self.complete_memo[head * self.n + end] = node
        return node

    cdef inline int attached(self, int head, int outer) except -3 nogil:
        """The labelled arc from `head` to deps[outer], with all the words under it."""
        cdef int node = self.attached_memo[outer]
        return self.build_attached(head, outer) if node == UNSEEN else node

    cdef int build_attached(self, int head, int outer) except -3 nogil:
        cdef int dep = self.deps[outer], inner, link, record, bare, arc, node
        cdef int mark = self.begin(self.n + self.n_arcs)
        self.offer(UNIT, self.complete(dep, head + 1 if dep > head else head - 1), self.blank)
        for inner in range(self.side_start[2 * head + (dep > head)], outer):
            link = self.attached(head, inner)
            record = self.pair_record[self.pair_start[outer] + inner]
            if link != DEAD and self.weights[record] > -INFINITY:
                node = self.between(min(dep, self.deps[inner]), max(dep, self.deps[inner]))
                self.offer(link, node, record)
        bare = self.finish(mark)
        arc = self.first_arc[head * self.n + dep]
        while arc != NOTHING:
            self.offer(UNIT, bare, arc)
            arc = self.next_arc[arc]
        node = self.finish(mark)
        self.attached_memo[outer] = node
        return node

    cdef inline int between(self, int start, int end) except -3 nogil:
        """The facing halves of two adjacent siblings."""
        cdef int node = self.between_memo[start * self.n + end]
        return self.build_between(start, end) if node == UNSEEN else node

    cdef int build_between(self, int start, int end) except -3 nogil:
        cdef int split, left, node, mark = self.begin(self.n)
        for split in range(start, end):
            if self.complete_memo[end * self.n + split + 1] != DEAD:
                left = self.complete(start, split)
                if left != DEAD:
                    self.offer(left, self.complete(end, split + 1), self.blank)
        node = self.finish(mark)
        self.between_memo[start * self.n + end] = node
        return node

    cdef int keep_under(self, int goal, vector[Edge]& edges, vector[int]& firsts) except -1 nogil:
        """Hand over the nodes that some whole tree uses, and return the goal's new number."""
        cdef int node, i, start, end = 0, n_nodes = 0, n_edges = 0
        cdef Edge* built = self.edges.data()
        cdef vector[int] numbers
        if goal == DEAD:
            return UNIT
        numbers.assign(goal + 1, 0)
        numbers[goal] = 1
        for node in range(goal, UNIT, -1):
            if numbers[node]:
                n_nodes += 1
                for i in range(self.firsts[node], self.firsts[node + 1]):
                    numbers[built[i].left] = numbers[built[i].right] = 1
        firsts.assign(self.firsts.begin(), self.firsts.end())
        if n_nodes == goal:
            edges.assign(built, built + self.used)
            return goal
        numbers[UNIT] = n_nodes = 0
        for node in range(UNIT + 1, goal + 1):
            start, end = end, firsts[node + 1]
            if numbers[node]:
                n_nodes += 1
                numbers[node] = n_nodes
                for i in range(start, end):
                    built[n_edges] = Edge(
                        numbers[built[i].left], numbers[built[i].right], built[i].record
                    )
                    n_edges += 1
                firsts[n_nodes + 1] = n_edges
        edges.assign(built, built + n_edges)
        return n_nodes
