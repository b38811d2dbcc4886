cimport cython
from libcpp.vector cimport vector

from ._records cimport Arc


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
