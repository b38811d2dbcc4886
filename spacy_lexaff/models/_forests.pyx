"""The parser's prediction in one pass: from encoded sentences to their arcs and charts.

It gives what `parser.py` and `label_arcs` give step by step, a few sentences at a time, so that
their numbers stay in cache.
"""
from numpy import empty

cimport cython
from cpython.ref cimport PyObject
from libc.stdint cimport int64_t
from libcpp.vector cimport vector

from ..util._buffers cimport address, filled
from ..trees._chart cimport Chart
from ..trees._graph cimport Builder, Graph
from ..trees._prune cimport add_arcs, add_siblings, mark_heads
from ..trees._records cimport Arc, Sibling
from ..kernels._dense cimport Matrix, Rows
from ._labels cimport Labelling, add_labels, pair_inputs
from ..kernels._scores cimport triple

from ..trees.records import ARC, MAX_EDGES, SIBLING


cdef extern from "_scoring.h" nogil:
    enum:
        LX_LANES
    void lx_leak(int path, float* values, Py_ssize_t count, float slope)
    void lx_pair_products(int path, const float* deps, Py_ssize_t dep_stride, const float* heads,
                          Py_ssize_t head_stride, int n, int width, float* columns, float* out)
    void lx_add_rows(int path, float* row, const float* first, const float* second, int width)


cdef enum:
    BLOCK = 72  # words, after which no further sentence joins a block


@cython.final
cdef class Scorer:
    """A scorer's weights. `distances` has the bias of each offset from dependent to head,
    leftmost first; further heads have those of its ends."""

    cdef Matrix roles, query, as_head, as_dep, as_pair
    cdef vector[float] distances
    cdef float leak
    cdef int arc, label, sibling, n_labels

    def __init__(self, roles, query, output, distances, float leak):
        """Each layer is its weights and its bias."""
        weights, bias = output
        self.roles, self.query = Matrix(*roles, coarse=True), Matrix(*query, coarse=True)
        self.arc, self.label = self.query.depth, (weights.shape[1] - 3) // 3
        self.sibling = (self.roles.width - 2 * self.arc - 2 * self.label) // 3
        self.as_head = Matrix(weights[:, :self.label])
        self.as_dep = Matrix(weights[:, self.label:2 * self.label])
        self.as_pair = Matrix(weights[:, 2 * self.label:], bias)
        self.distances, self.leak, self.n_labels = distances.tolist(), leak, len(bias)
        if (self.sibling < 0 or self.query.width != self.arc + 1 or self.n_labels < 2
                or self.as_pair.depth != self.label + 3 or self.distances.size() % 2 == 0):
            raise ValueError("The parser's weights do not fit one another.")

    def parse(self, vectors, bounds, float margin, int max_heads, Labelling rule, bint charted):
        """Each sentence's labelled arcs, sibling pairs and Chart, which may have no tree.

        Unless they are `charted`, there are neither pairs nor Charts. If a Chart would be too
        large, this raises ChartTooLarge.
        """
        cdef int count = len(bounds) - 1, i
        cdef const int64_t* starts = <const int64_t*>address(bounds, sizeof(int64_t), count + 1)
        if vectors.shape != (starts[count] - starts[0], self.roles.depth):
            raise ValueError(f"The parser reads {self.roles.depth} numbers for each word.")
        cdef const float* rows = <const float*>address(vectors, sizeof(float), vectors.size)
        cdef ParserPass work = ParserPass(self, margin, max_heads, rule, charted)
        cdef Chart chart
        cdef list charts = [], found = []
        for _ in range(count):
            charts.append(chart := Chart.__new__(Chart))
            chart.graph = Graph.__new__(Graph)
            work.charts.push_back(<PyObject*>chart)
        with nogil:
            work.run(rows, starts, count)
        for i, chart in enumerate(charts):
            count = chart.graph.arcs.size()
            arcs = filled(empty(count, ARC), chart.graph.arcs.data(), sizeof(Arc), count)
            count = work.siblings[i].size()
            pairs = filled(empty(count, SIBLING), work.siblings[i].data(), sizeof(Sibling), count)
            found.append((arcs, pairs, chart if charted else None))
        return found


cdef float* room(vector[float]& buffer, size_t size) except? NULL nogil:
    if buffer.size() <= size:
        buffer.resize(size + 1)
    return buffer.data()


@cython.final
@cython.internal
cdef class ParserPass:
    cdef Scorer scorer
    cdef Builder builder
    cdef float margin
    cdef int max_heads
    cdef Labelling rule
    cdef bint charted
    cdef vector[PyObject*] charts
    cdef vector[vector[Sibling]] siblings
    cdef vector[float] roles, queries, head_logits, dep_logits  # of a block's words
    cdef vector[float] inputs, scores, logits
    cdef vector[unsigned char] marks
    cdef vector[Arc] bare, labelled
    cdef vector[Sibling] pairs

    def __init__(self, Scorer scorer, float margin, int max_heads, Labelling rule, bint charted):
        self.scorer, self.builder = scorer, Builder.__new__(Builder)
        self.builder.max_edges = MAX_EDGES
        self.margin, self.max_heads, self.rule, self.charted = margin, max_heads, rule, charted

    cdef int run(self, const float* rows, const int64_t* starts, int count) except -1 nogil:
        cdef int first, last = 0, i
        self.siblings.resize(count)
        while last < count:
            first = last
            while last < count and starts[last] - starts[first] < BLOCK:
                last += 1
            self.encode(rows + (starts[first] - starts[0]) * self.scorer.roles.depth,
                        starts[last] - starts[first])
            for i in range(first, last):
                self.sentence(i, starts[i] - starts[first], starts[i + 1] - starts[i])
        return 0

    cdef int encode(self, const float* rows, size_t count) except -1 nogil:
        cdef int arc = self.scorer.arc, width = self.scorer.roles.width
        self.scorer.roles.multiply(rows, count, room(self.roles, count * width))
        lx_leak(self.scorer.roles.path, self.roles.data(), count * width, self.scorer.leak)
        self.project(self.scorer.query, arc, count, self.queries)
        self.project(self.scorer.as_head, 2 * arc, count, self.head_logits)
        self.project(self.scorer.as_dep, 2 * arc + self.scorer.label, count, self.dep_logits)
        return 0

    cdef int project(self, Matrix matrix, int column, size_t count,
                     vector[float]& out) except -1 nogil:
        """Multiply the part of the words' roles that starts at a column."""
        cdef Rows part = Rows(&self.roles[column], self.scorer.roles.width, NULL)
        return matrix.multiply_rows(part, count, room(out, count * matrix.width))

    cdef int sentence(self, int number, size_t first, int n) except -1 nogil:
        self.prune(first, n)
        self.label(first)
        return self.finish(<Chart>self.charts[number], first, n, self.siblings[number])

    cdef int prune(self, size_t first, int n) except -1 nogil:
        cdef int arc = self.scorer.arc, width = self.scorer.roles.width, dep, head
        cdef int reach = self.scorer.distances.size() // 2
        cdef const float* distances = &self.scorer.distances[reach]
        cdef const float* queries = &self.queries[first * (arc + 1)]
        cdef float* scores = room(self.scores, n * n)
        lx_pair_products(self.scorer.roles.path, queries, arc + 1, &self.roles[first * width],
                         width, n, arc, room(self.inputs, LX_LANES * arc), scores)
        for dep in range(n):
            for head in range(n):
                scores[dep * n + head] += distances[max(-reach, min(head - dep, reach))]
            scores[dep * n + dep] = queries[dep * (arc + 1) + arc]
        self.marks.resize(n * n)
        mark_heads(scores, n, self.margin, self.max_heads, self.marks.data())
        self.bare.clear()
        return add_arcs(scores, self.marks.data(), n, self.bare)

    cdef int label(self, size_t first) except -1 nogil:
        cdef int label = self.scorer.label, n_labels = self.scorer.n_labels
        cdef size_t width = self.scorer.roles.width, count = self.bare.size(), i
        cdef const float* roles = &self.roles[first * width + 2 * self.scorer.arc]
        cdef float* inputs = room(self.inputs, count * (label + 3))
        cdef float* logits = room(self.logits, count * n_labels)
        cdef Arc arc
        for i in range(count):
            arc = self.bare[i]
            pair_inputs(roles + arc.head * width, roles + arc.dep * width + label, label,
                        arc.head - arc.dep, inputs + i * (label + 3))
        if count:
            self.scorer.as_pair.multiply(inputs, count, logits)
        for i in range(count):
            lx_add_rows(self.scorer.roles.path, logits + i * n_labels,
                        &self.head_logits[(first + self.bare[i].head) * n_labels],
                        &self.dep_logits[(first + self.bare[i].dep) * n_labels], n_labels)
        self.labelled.clear()
        return add_labels(self.bare.data(), count, logits, n_labels, self.rule, self.labelled)

    cdef int finish(self, Chart chart, size_t first, int n, vector[Sibling]& kept) except -1 nogil:
        cdef size_t rank = self.scorer.sibling, width = self.scorer.roles.width, i
        cdef const float* roles = self.roles.data() + (first + 1) * width - 3 * rank
        cdef Sibling* found
        chart.graph.arcs.assign(self.labelled.begin(), self.labelled.end())
        if not self.charted:
            return 0
        self.pairs.clear()
        if rank:
            add_siblings(self.marks.data(), n, self.pairs)
        for i in range(self.pairs.size()):
            found = &self.pairs[i]
            found.score = self.rule.scale * triple(
                roles + found.head * width, roles + found.inner * width + rank,
                roles + found.outer * width + 2 * rank, rank
            )
        kept.assign(self.pairs.begin(), self.pairs.end())
        self.builder.build(chart.graph, n, kept.data(), kept.size())
        chart.weights.assign(chart.graph.weights.begin(), chart.graph.weights.end())
        return chart.viterbi()
