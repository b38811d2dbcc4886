"""Eisner's second-order chart over the arcs of a pruned forest, as a hypergraph.

The recurrence is written once, in the four item builders. The best tree, the marginals and the
k best trees are generic walks over the nodes and edges that they leave behind.
"""
import numpy as np

from libc.math cimport INFINITY, expf, log
from libcpp.pair cimport pair
from libcpp.queue cimport priority_queue
from libcpp.vector cimport vector

from ._records cimport Arc, Sibling


cdef enum:
    UNIT = 0  # the node of an empty span
    DEAD = -1  # no derivation
    UNSEEN = -2
    NOTHING = -1  # an edge that uses no arc or sibling record


cdef struct Edge:
    int left
    int right
    int record  # an arc's index, or len(arcs) + a sibling's index
    float score


cdef struct Node:
    int first  # its edges are edges[first:last]
    int last
    int best
    double score


cdef struct Derivation:
    double score
    int edge
    int left_rank
    int right_rank


cdef class Chart:
    """All single-root projective trees that can be made of the arcs with a finite score."""

    cdef int n, n_arcs, n_siblings, goal, top
    cdef const Arc[::1] arcs
    cdef const Sibling[::1] siblings
    cdef vector[int] first_arc, next_arc  # the labels of each (head, dep), as linked lists
    cdef vector[int] deps, side_start  # each head's left, then right, dependents, nearest first
    cdef vector[int] rank, pair_start, pair_record
    cdef vector[int] complete_memo, attached_memo, between_memo
    cdef vector[Node] nodes
    cdef vector[Edge] edges, pending
    cdef vector[vector[Derivation]] ranked
    cdef vector[priority_queue[pair[double, int]]] frontier
    cdef vector[Derivation] candidates

    def __init__(self, int n, const Arc[::1] arcs, const Sibling[::1] siblings):
        cdef int i
        if n < 1 or n > 32767:
            raise ValueError(f"A chart holds 1 to 32767 words, not {n}.")
        self.n = n
        self.arcs = arcs
        self.siblings = siblings
        self.n_arcs = arcs.shape[0]
        self.n_siblings = siblings.shape[0]
        for i in range(self.n_arcs):
            if not (0 <= arcs[i].head < n and 0 <= arcs[i].dep < n):
                raise ValueError(f"Arc {i} points outside the sentence of {n} words.")
        for i in range(self.n_siblings):
            if not (0 <= siblings[i].head < n and 0 <= siblings[i].inner < n
                    and 0 <= siblings[i].outer < n):
                raise ValueError(f"Sibling pair {i} points outside the sentence of {n} words.")
        with nogil:
            self.index_arcs()
            self.index_siblings()
            self.goal = self.sentence()

    cdef int index_arcs(self) except -1 nogil:
        cdef int n = self.n, i, cell, head, dep, side, step
        self.first_arc.assign(n * n, NOTHING)
        self.next_arc.resize(self.n_arcs)
        for i in range(self.n_arcs - 1, -1, -1):
            if self.arcs[i].score > -INFINITY:
                cell = self.arcs[i].head * n + self.arcs[i].dep
                self.next_arc[i] = self.first_arc[cell]
                self.first_arc[cell] = i
        self.rank.assign(n * n, NOTHING)
        for side in range(2 * n):
            self.side_start.push_back(self.deps.size())
            head = side // 2
            step = 1 if side % 2 else -1
            dep = head + step
            while 0 <= dep < n:
                if self.first_arc[head * n + dep] != NOTHING:
                    self.rank[head * n + dep] = self.deps.size()
                    self.deps.push_back(dep)
                dep += step
        self.side_start.push_back(self.deps.size())
        return 0

    cdef int index_siblings(self) except -1 nogil:
        """Make pair_record[pair_start[outer arc] + inner arc] the record of that pair."""
        cdef int side, inner, outer, i, total = 0
        cdef Sibling sibling
        self.pair_start.resize(self.deps.size())
        for side in range(2 * self.n):
            for outer in range(self.side_start[side], self.side_start[side + 1]):
                self.pair_start[outer] = total - self.side_start[side]
                total += outer - self.side_start[side]
        self.pair_record.assign(total, NOTHING)
        for i in range(self.n_siblings):
            sibling = self.siblings[i]
            inner = self.rank[sibling.head * self.n + sibling.inner]
            outer = self.rank[sibling.head * self.n + sibling.outer]
            side = 2 * sibling.head + (sibling.outer > sibling.head)
            if self.side_start[side] <= inner < outer:
                self.pair_record[self.pair_start[outer] + inner] = i
        return 0

    cdef inline void offer(self, int left, int right, int record, float score) noexcept nogil:
        if right != DEAD:
            self.pending[self.top] = Edge(left, right, record, score)
            self.top += 1

    cdef inline int begin(self, int most) except -1 nogil:
        """Make room for the edges of one more node; they stay stacked until `finish`."""
        if <int>self.pending.size() < self.top + most:
            self.pending.resize(2 * (self.top + most))
        return self.top

    cdef int finish(self, int mark) except -3 nogil:
        """Turn the edges offered since `mark` into a node. Tails always precede their head."""
        cdef Node node
        cdef Edge* edge
        cdef double score
        cdef int i
        if self.top == mark:
            return DEAD
        node.first = node.best = self.edges.size()
        node.last = node.first + self.top - mark
        node.score = -INFINITY
        for i in range(mark, self.top):
            edge = &self.pending[i]
            score = self.nodes[edge.left].score + self.nodes[edge.right].score + edge.score
            if score > node.score:
                node.score = score
                node.best = node.first + i - mark
        self.edges.insert(
            self.edges.end(), self.pending.begin() + mark, self.pending.begin() + self.top
        )
        self.top = mark
        self.nodes.push_back(node)
        return self.nodes.size() - 1

    cdef int sentence(self) except -3 nogil:
        """One root, with everything to its left and everything to its right."""
        cdef int n = self.n, root, arc, left, mark = self.begin(self.n_arcs)
        self.complete_memo.assign(n * n, UNSEEN)
        self.between_memo.assign(n * n, UNSEEN)
        self.attached_memo.assign(self.deps.size(), UNSEEN)
        self.nodes.push_back(Node(0, 0, 0, 0.0))
        self.edges.reserve(2 * self.pair_record.size() + 8 * self.n_arcs)
        for root in range(n):
            self.complete_memo[root * n + root] = UNIT
        for root in range(n):
            arc = self.first_arc[root * n + root]
            while arc != NOTHING:
                left = self.complete(root, 0)
                if left != DEAD:
                    self.offer(left, self.complete(root, n - 1), arc, self.arcs[arc].score)
                arc = self.next_arc[arc]
        return self.finish(mark)

    cdef inline int complete(self, int head, int end) except -3 nogil:
        """`head` with all its descendants on one side, the farthest of which is `end`."""
        cdef int node = self.complete_memo[head * self.n + end]
        return self.build_complete(head, end) if node == UNSEEN else node

    cdef int build_complete(self, int head, int end) except -3 nogil:
        cdef int side = 2 * head + (end > head), i, rest, link, node
        cdef int mark = self.begin(self.n)
        for i in range(self.side_start[side], self.side_start[side + 1]):
            if (self.deps[i] - end) * (end - head) > 0:
                break
            rest = self.complete(self.deps[i], end)
            if rest != DEAD:
                link = self.attached(head, i)
                self.offer(rest, link, NOTHING, 0)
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
        self.offer(UNIT, self.complete(dep, head + 1 if dep > head else head - 1), NOTHING, 0)
        for inner in range(self.side_start[2 * head + (dep > head)], outer):
            link = self.attached(head, inner)
            if link == DEAD:
                continue
            node = self.between(min(dep, self.deps[inner]), max(dep, self.deps[inner]))
            record = self.pair_record[self.pair_start[outer] + inner]
            if record == NOTHING:
                self.offer(link, node, NOTHING, 0)
            elif self.siblings[record].score > -INFINITY:
                self.offer(link, node, self.n_arcs + record, self.siblings[record].score)
        bare = self.finish(mark)
        arc = self.first_arc[head * self.n + dep]
        while arc != NOTHING:
            self.offer(UNIT, bare, arc, self.arcs[arc].score)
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
            left = self.complete(start, split)
            if left != DEAD:
                self.offer(left, self.complete(end, split + 1), NOTHING, 0)
        node = self.finish(mark)
        self.between_memo[start * self.n + end] = node
        return node

    @property
    def has_tree(self):
        return self.goal != DEAD

    cdef require_tree(self):
        if self.goal == DEAD:
            raise ValueError("These arcs make no tree.")

    def best(self):
        """The best tree's arc index for each word, and its score."""
        self.require_tree()
        picks = np.empty(self.n, dtype=np.int32)
        cdef int[::1] view = picks
        self.read(self.goal, 0, &view[0])
        return picks, self.nodes[self.goal].score

    cdef void read(self, int node, int rank, int* picks) noexcept nogil:
        cdef Derivation chosen
        cdef Edge* edge
        while node != UNIT:
            if rank:
                chosen = self.ranked[node][rank]
            else:
                chosen = Derivation(0, self.nodes[node].best, 0, 0)
            edge = &self.edges[chosen.edge]
            if 0 <= edge.record < self.n_arcs:
                picks[self.arcs[edge.record].dep] = edge.record
            if edge.left != UNIT:
                self.read(edge.left, chosen.left_rank, picks)
            node = edge.right
            rank = chosen.right_rank

    def marginals(self):
        """The log partition, and the probability of each arc and of each sibling record."""
        self.require_tree()
        result = np.zeros(self.n_arcs + self.n_siblings)
        cdef double[::1] used = result
        cdef vector[double] inside, flow, totals
        cdef vector[float] share
        cdef double peak, total, mass
        cdef int node, i
        cdef Edge* edge
        with nogil:
            inside.assign(self.nodes.size(), 0)
            totals.assign(self.nodes.size(), 1)
            flow.assign(self.nodes.size(), 0)
            share.resize(self.edges.size())
            for node in range(1, self.goal + 1):
                peak = -INFINITY
                for i in range(self.nodes[node].first, self.nodes[node].last):
                    edge = &self.edges[i]
                    peak = max(peak, inside[edge.left] + inside[edge.right] + edge.score)
                inside[node] = peak
                if self.nodes[node].last - self.nodes[node].first == 1:
                    share[self.nodes[node].first] = 1
                    continue
                total = 0
                for i in range(self.nodes[node].first, self.nodes[node].last):
                    edge = &self.edges[i]
                    share[i] = expf(inside[edge.left] + inside[edge.right] + edge.score - peak)
                    total += share[i]
                totals[node] = total
                inside[node] += log(total)
            flow[self.goal] = 1
            for node in range(self.goal, 0, -1):
                total = flow[node] / totals[node]
                if total == 0:
                    continue
                for i in range(self.nodes[node].first, self.nodes[node].last):
                    edge = &self.edges[i]
                    mass = total * share[i]
                    flow[edge.left] += mass
                    flow[edge.right] += mass
                    if edge.record != NOTHING:
                        used[edge.record] += mass
        return inside[self.goal], result[:self.n_arcs], result[self.n_arcs:]

    def kbest(self, int k, double within=INFINITY):
        """Arc indices (trees, words) and scores of up to k trees `within` reach of the best.

        Lazy, by Huang and Chiang's third algorithm: a later call resumes where this one stops.
        """
        self.require_tree()
        cdef int found = 0, i
        with nogil:
            self.ranked.resize(self.nodes.size())
            self.frontier.resize(self.nodes.size())
            while found < k and self.reach(self.goal, found):
                if self.score_at(self.goal, found) < self.nodes[self.goal].score - within:
                    break
                found += 1
        picks = np.empty((found, self.n), dtype=np.int32)
        scores = np.empty(found)
        cdef int[:, ::1] pick_view = picks
        cdef double[::1] score_view = scores
        with nogil:
            for i in range(found):
                self.read(self.goal, i, &pick_view[i, 0])
                score_view[i] = self.score_at(self.goal, i)
        return picks, scores

    cdef inline double score_at(self, int node, int rank) noexcept nogil:
        return self.ranked[node][rank].score if rank else self.nodes[node].score

    cdef int propose(self, int node, int index, int left_rank, int right_rank) except -1 nogil:
        cdef Edge edge = self.edges[index]
        cdef double score
        if self.reach(edge.left, left_rank) and self.reach(edge.right, right_rank):
            score = (self.score_at(edge.left, left_rank) + self.score_at(edge.right, right_rank)
                     + edge.score)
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
            self.ranked[node].push_back(
                Derivation(self.nodes[node].score, self.nodes[node].best, 0, 0)
            )
            for i in range(self.nodes[node].first, self.nodes[node].last):
                if i != self.nodes[node].best:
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
