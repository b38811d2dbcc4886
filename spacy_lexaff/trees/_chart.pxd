cimport cython
from libcpp.pair cimport pair
from libcpp.queue cimport priority_queue
from libcpp.vector cimport vector

from ._graph cimport Graph


cdef struct Derivation:
    double score
    int edge
    int left_rank
    int right_rank


cdef struct Context:  # the best that the rest of a tree can score around a node
    double score
    int edge
    int above


cdef struct Scratch:  # which serves one Chart after another
    vector[double] scales, masses, flows
    vector[float] shares


@cython.final
cdef class Chart:
    cdef Graph graph
    cdef vector[float] weights
    cdef vector[double] scores  # of each node's best derivation
    cdef vector[int] choices  # and its edge
    cdef vector[int] picks  # each word's arc in the best tree; empty if there is no tree
    cdef vector[vector[Derivation]] ranked
    cdef vector[priority_queue[pair[double, int]]] frontier
    cdef vector[Derivation] candidates

    cdef int viterbi(self) except -1 nogil
    cdef int require_tree(self) except -1
    cdef void read(self, int node, int rank, int* picks) noexcept nogil
    cdef double posterior(self, double* used, Scratch& room) except? 0 nogil
    cdef double weigh(self, const double* scales, double* masses, float* shares) noexcept nogil
    cdef void sum_logs(self, double* scales) noexcept nogil
    cdef int look_outside(self, double within, vector[Context]& nodes,
                          vector[Context]& arcs) except -1 nogil
    cdef void read_through(self, Context arc, vector[Context]& nodes, int* picks) noexcept nogil
    cdef double score_at(self, int node, int rank) noexcept nogil
    cdef int propose(self, int node, int index, int left_rank, int right_rank) except -1 nogil
    cdef int reach(self, int node, int rank) except -1 nogil
