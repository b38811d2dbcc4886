cimport cython
from libcpp.vector cimport vector

from ._records cimport Arc, Sibling


cdef enum:
    UNIT = 0  # the node of an empty span


cdef struct Edge:
    int left
    int right
    int record  # an arc's index; or len(arcs) + a sibling's index; or, for neither, one past those


@cython.final
cdef class Graph:
    cdef int n, n_arcs, n_records, goal  # the goal is UNIT if there is no tree
    cdef vector[Arc] arcs
    cdef vector[float] weights  # the score of each record, then 0
    cdef vector[Edge] edges  # node i has edges[firsts[i]:firsts[i + 1]], whose tails precede it
    cdef vector[int] firsts


@cython.final
cdef class Builder:
    cdef int n, n_arcs, blank, top, used
    cdef int max_edges  # or 0 for no limit
    cdef const float* weights
    cdef vector[int] first_arc, next_arc  # the labels of each (head, dep), as linked lists
    cdef vector[int] deps, side_start  # each head's left, then right, dependents, nearest first
    cdef vector[int] rank, pair_start, pair_record
    cdef vector[int] complete_memo, attached_memo, between_memo
    cdef vector[int] firsts
    cdef vector[Edge] edges, pending  # filled as far as `used` and `top`

    cdef int build(self, Graph graph, int n, const Sibling* siblings, int count) except -1 nogil
    cdef int index_arcs(self, const Arc* arcs) except -1 nogil
    cdef int index_siblings(self, const Sibling* siblings, int count) except -1 nogil
    cdef void offer(self, int left, int right, int record) noexcept nogil
    cdef int begin(self, int most) except -1 nogil
    cdef int finish(self, int mark) except -3 nogil
    cdef int sentence(self) except -3 nogil
    cdef int complete(self, int head, int end) except -3 nogil
    cdef int build_complete(self, int head, int end) except -3 nogil
    cdef int attached(self, int head, int outer) except -3 nogil
    cdef int build_attached(self, int head, int outer) except -3 nogil
    cdef int between(self, int start, int end) except -3 nogil
    cdef int build_between(self, int start, int end) except -3 nogil
    cdef int keep_under(self, int goal, vector[Edge]& edges, vector[int]& firsts) except -1 nogil
