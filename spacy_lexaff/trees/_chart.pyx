"""Walks over a sentence's hypergraph: the best tree, marginals, and the next best trees."""
from numpy import empty, int32, zeros

cimport cython
from cpython.ref cimport PyObject
from libc.float cimport DBL_MAX
from libc.math cimport INFINITY, exp, fabs, log, log1p
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from ..util._buffers cimport address, filled
from ._graph cimport UNIT, Edge, Graph
from ._records cimport Arc

from .records import ARC


cdef extern from "_exponential.h" nogil:
    int lx_widest()
    void lx_exponentiate(int path, float* values, size_t count)


cdef double MAX_MASS = 1e25  # past this, an edge too light for a float could still matter


@cython.final
cdef class Chart:
    """All single-root projective trees that can be made of the arcs with a finite score."""

    def __init__(self, int n, arcs, siblings, int max_edges=0):
        self.graph = Graph(n, arcs, siblings, max_edges)
        self.weights = self.graph.weights
        self.viterbi()

    def shifted(self, indices, amounts):
        """These arcs' scores plus these amounts, which may be minus infinity.

        Returns all the arcs and their Chart, at a fraction of the cost of a new one.
        """
        cdef int count = self.graph.n_arcs, arc
        cdef float amount
        cdef Chart other = Chart.__new__(Chart)
        other.graph, other.weights = self.graph, self.weights
        for arc, amount in zip(indices, amounts):
            if not 0 <= arc < count:
                raise IndexError(f"There is no arc {arc} among {count}.")
            other.weights[arc] += amount
        arcs = empty(count, ARC)
        cdef Arc* out = <Arc*>address(arcs, sizeof(Arc), count)
        for arc in range(count):
            out[arc] = self.graph.arcs[arc]
            out[arc].score = other.weights[arc]
        other.viterbi()
        return arcs, other

    cdef int viterbi(self) except -1 nogil:
        cdef const Edge* edges = self.graph.edges.data()
        cdef const int* firsts = self.graph.firsts.data()
        cdef double score, top
        cdef int node, i, choice
        self.scores.resize(self.graph.goal + 1)
        self.choices.resize(self.graph.goal + 1)
        for node in range(UNIT + 1, self.graph.goal + 1):
            top, choice = -INFINITY, firsts[node]
            for i in range(firsts[node], firsts[node + 1]):
                score = (self.scores[edges[i].left] + self.scores[edges[i].right]
                         + self.weights[edges[i].record])
                choice = i if score > top else choice
                top = max(top, score)
            self.scores[node], self.choices[node] = top, choice
        if self.graph.goal != UNIT and self.scores[self.graph.goal] > -INFINITY:
            self.picks.resize(self.graph.n)
            self.read(self.graph.goal, 0, self.picks.data())
        return 0

    @property
    def has_tree(self):
        return not self.picks.empty()

    cdef int require_tree(self) except -1:
        if self.picks.empty():
            raise ValueError("These arcs make no tree.")
        return 0

    def best(self):
        """The best tree's arc index for each word, and its score."""
        self.require_tree()
        picks = filled(empty(self.graph.n, int32), self.picks.data(), sizeof(int), self.graph.n)
        return picks, self.scores[self.graph.goal]

    def find(self, int dep, int head, int label):
        """The index of this arc; -1 if there is none, or it is ruled out."""
        cdef int i
        cdef const Arc* arcs = self.graph.arcs.data()
        for i in range(self.graph.n_arcs):
            if arcs[i].dep == dep and arcs[i].head == head and arcs[i].label == label:
                if self.weights[i] > -INFINITY:
                    return i
        return -1

    cdef void read(self, int node, int rank, int* picks) noexcept nogil:
        cdef Derivation chosen
        cdef Edge* edge
        while node != UNIT:
            chosen = self.ranked[node][rank] if rank else Derivation(0, self.choices[node], 0, 0)
            edge = &self.graph.edges[chosen.edge]
            if edge.record < self.graph.n_arcs:
                picks[self.graph.arcs[edge.record].dep] = edge.record
            if edge.left != UNIT:
                self.read(edge.left, chosen.left_rank, picks)
            node, rank = edge.right, chosen.right_rank

    def marginals(self):
        """The log partition, and the probability of each arc and of each sibling record."""
        return all_marginals([self])[0]

    cdef double posterior(self, double* used, Scratch& room) except? 0 nogil:
        """Add each record's probability to `used`, and return the log partition.

        A node's inside value is its mass times exp(scale). The best derivations' scores serve as
        scales, so that the exponentials can be taken in one sweep, unless a mass would overflow.
        """
        cdef const Edge* edges = self.graph.edges.data()
        cdef const int* firsts = self.graph.firsts.data()
        cdef int goal = self.graph.goal, blank = self.graph.n_records, node, i
        cdef double mass, flow
        room.scales.assign(self.scores.begin(), self.scores.end())
        room.masses.assign(goal + 1, 1)
        room.flows.assign(goal + 1, 0)
        room.shares.resize(max(room.shares.size(), self.graph.edges.size()))
        cdef double* scales = room.scales.data()
        cdef double* masses = room.masses.data()
        cdef double* flows = room.flows.data()
        cdef float* shares = room.shares.data()
        if self.weigh(scales, masses, shares) > MAX_MASS:
            self.sum_logs(scales)
            self.weigh(scales, masses, shares)
        flows[goal] = 1 / masses[goal]
        for node in range(goal, UNIT, -1):
            flow = flows[node]
            for i in range(firsts[node], firsts[node + 1]):
                mass = flow * shares[i]
                flows[edges[i].left] += mass * masses[edges[i].right]
                mass *= masses[edges[i].left]
                flows[edges[i].right] += mass
                if edges[i].record != blank:
                    used[edges[i].record] += mass * masses[edges[i].right]
        return scales[goal] + log(masses[goal])

    cdef double weigh(self, const double* scales, double* masses, float* shares) noexcept nogil:
        """Each edge's exponential against its node's scale, and from those each node's mass.

        Returns the largest mass.
        """
        cdef const Edge* edges = self.graph.edges.data()
        cdef const int* firsts = self.graph.firsts.data()
        cdef const float* weights = self.weights.data()
        cdef int node, i
        cdef double total, largest = 0
        for node in range(UNIT + 1, self.graph.goal + 1):
            total = max(scales[node], -DBL_MAX)  # a node may be ruled out since it was built
            for i in range(firsts[node], firsts[node + 1]):
                shares[i] = (scales[edges[i].left] + scales[edges[i].right]
                             + weights[edges[i].record] - total)
        lx_exponentiate(lx_widest(), shares, self.graph.edges.size())
        for node in range(UNIT + 1, self.graph.goal + 1):
            total = 0
            for i in range(firsts[node], firsts[node + 1]):
                total += shares[i] * masses[edges[i].left] * masses[edges[i].right]
            masses[node] = total
            largest = total if total > largest else largest
        return largest

    cdef void sum_logs(self, double* scales) noexcept nogil:
        """The logarithm of each node's inside value."""
        cdef const Edge* edges = self.graph.edges.data()
        cdef int node, i
        cdef double score, total
        for node in range(UNIT + 1, self.graph.goal + 1):
            total = -INFINITY
            for i in range(self.graph.firsts[node], self.graph.firsts[node + 1]):
                score = (scales[edges[i].left] + scales[edges[i].right]
                         + self.weights[edges[i].record])
                if score > -INFINITY:
                    total = max(total, score) + log1p(exp(-fabs(total - score)))
            scales[node] = total

    cdef int look_outside(self, double within, vector[Context]& nodes,
                          vector[Context]& arcs) except -1 nogil:
        """For each node and arc, the best tree that has it, scored from the best of all.

        Those that no tree `within` reach has keep a score of minus infinity.
        """
        cdef const Edge* edges = self.graph.edges.data()
        cdef int goal = self.graph.goal, node, i
        cdef Context found = Context(-INFINITY, 0, UNIT)
        nodes.assign(goal + 1, found)
        arcs.assign(self.graph.n_arcs, found)
        nodes[goal].score = 0
        for node in range(goal, UNIT, -1):
            if nodes[node].score < -within:
                continue
            for i in range(self.graph.firsts[node], self.graph.firsts[node + 1]):
                found = Context(
                    self.scores[edges[i].left] + self.scores[edges[i].right]
                    + self.weights[edges[i].record] - self.scores[node] + nodes[node].score, i, node
                )
                if found.score < -within:
                    continue
                if found.score > nodes[edges[i].left].score:
                    nodes[edges[i].left] = found
                if found.score > nodes[edges[i].right].score:
                    nodes[edges[i].right] = found
                if edges[i].record < self.graph.n_arcs:
                    if found.score > arcs[edges[i].record].score:
                        arcs[edges[i].record] = found
        return 0

    cdef void read_through(self, Context arc, vector[Context]& nodes, int* picks) noexcept nogil:
        """The best tree with an arc, from what `look_outside` found."""
        cdef Context step = arc
        cdef int done = UNIT
        cdef Edge edge
        while step.above != UNIT:
            edge = self.graph.edges[step.edge]
            if edge.record < self.graph.n_arcs:
                picks[self.graph.arcs[edge.record].dep] = edge.record
            if edge.left != done:
                self.read(edge.left, 0, picks)
            if edge.right != done:
                self.read(edge.right, 0, picks)
            done = step.above
            step = nodes[done]

    def kbest(self, int k):
        """Arc indices (trees, words) and scores of up to k trees.

        Lazy, by Huang and Chiang's third algorithm: a later call resumes where this one stops.
        """
        self.require_tree()
        cdef int found = 0, i, goal = self.graph.goal, n = self.graph.n
        self.ranked.resize(goal + 1)
        self.frontier.resize(goal + 1)
        while found < k and self.reach(goal, found):
            found += 1
        picks, scores = empty((found, n), int32), empty(found)
        cdef int* rows = <int*>address(picks, sizeof(int), found * n)
        cdef double* totals = <double*>address(scores, sizeof(double), found)
        for i in range(found):
            self.read(goal, i, rows + i * n)
            totals[i] = self.score_at(goal, i)
        return picks, scores

    cdef double score_at(self, int node, int rank) noexcept nogil:
        return self.ranked[node][rank].score if rank else self.scores[node]

    cdef int propose(self, int node, int index, int left_rank, int right_rank) except -1 nogil:
        cdef Edge edge = self.graph.edges[index]
        cdef double score
        if self.reach(edge.left, left_rank) and self.reach(edge.right, right_rank):
            score = (self.score_at(edge.left, left_rank) + self.score_at(edge.right, right_rank)
                     + self.weights[edge.record])
            if score > -INFINITY:
                self.frontier[node].push(pair[double, int](score, self.candidates.size()))
                self.candidates.push_back(Derivation(score, index, left_rank, right_rank))
        return 0

    cdef int reach(self, int node, int rank) except -1 nogil:
        """Rank the node's derivations as far as `rank`, and say whether it has that many."""
        cdef Derivation last
        cdef int i
        if rank == 0 or node == UNIT:
            return rank == 0
        if self.ranked[node].empty():
            self.ranked[node].push_back(Derivation(self.scores[node], self.choices[node], 0, 0))
            for i in range(self.graph.firsts[node], self.graph.firsts[node + 1]):
                if i != self.choices[node]:
                    self.propose(node, i, 0, 0)
        while <int>self.ranked[node].size() <= rank:
            last = self.ranked[node].back()
            # Each pair of ranks has one predecessor, so nothing is proposed twice.
            self.propose(node, last.edge, last.left_rank, last.right_rank + 1)
            if last.right_rank == 0:
                self.propose(node, last.edge, last.left_rank + 1, 0)
            if self.frontier[node].empty():
                return False
            self.ranked[node].push_back(self.candidates[self.frontier[node].top().second])
            self.frontier[node].pop()
        return True


def all_marginals(list charts):
    """`Chart.marginals` for each, while other threads may run."""
    cdef Chart chart
    cdef vector[PyObject*] sources
    cdef vector[double*] targets
    cdef vector[double] totals = vector[double](len(charts))
    cdef Scratch room
    cdef list arrays = [], found = []
    cdef size_t i
    for chart in charts:
        chart.require_tree()
        arrays.append(probs := zeros(chart.graph.n_records))
        sources.push_back(<PyObject*>chart)
        targets.push_back(<double*>address(probs, sizeof(double), chart.graph.n_records))
    with nogil:
        for i in range(sources.size()):
            totals[i] = (<Chart>sources[i]).posterior(targets[i], room)
    for i, chart in enumerate(charts):
        found.append((totals[i], arrays[i][:chart.graph.n_arcs], arrays[i][chart.graph.n_arcs:]))
    return found


def spell(arcs, picks, tuple labels, Py_ssize_t shift=0):
    """For each row of `picks`: a list of its arcs' heads, plus `shift`, and one of their labels.

    Also a shorter list with all the labels that occur.
    """
    cdef Py_ssize_t n_arcs = len(arcs), n = picks.shape[picks.ndim - 1], _tree, i
    cdef const Arc* records = <const Arc*>address(arcs, sizeof(Arc), n_arcs)
    cdef const int* chosen = <const int*>address(picks, sizeof(int), picks.size)
    cdef list all_heads = [], all_names = [], heads = [None] * n, names = [None] * n, used = []
    cdef Arc arc
    cdef const int* before = NULL
    for _tree in range(picks.size // max(n, 1)):
        for i in range(n):
            if not before or chosen[i] != before[i]:  # a tree is much like the one before it
                if not (0 <= chosen[i] < n_arcs and 0 <= records[chosen[i]].label < len(labels)):
                    raise IndexError(f"There is no labelled arc {chosen[i]} among {n_arcs}.")
                arc = records[chosen[i]]
                heads[i], names[i] = arc.head + shift, labels[arc.label]
                used.append(names[i])
        all_heads.append(heads[:])
        all_names.append(names[:])
        before = chosen
        chosen += n
    return all_heads, all_names, used
