"""The best spanning tree with one root, by Chu, Liu and Edmonds."""
from numpy import empty, int32

from libc.math cimport INFINITY
from libcpp.vector cimport vector

from ..util._buffers cimport address
from ._records cimport Arc


cdef double ROOT_COST = 1e8  # so that the best tree has as few roots as any


cdef bint search(int n, const Arc* arcs, vector[double]& weights, int* picks) noexcept nogil:
    """Node n is above the root, and each later node is a cycle made one."""
    cdef vector[int] top = vector[int](n + 1), above = vector[int](2 * n + 1, -1)
    cdef vector[int] entry = vector[int](2 * n + 1, -1), walked = vector[int](2 * n + 1)
    cdef vector[double] taken = vector[double](2 * n + 1)
    cdef vector[char] entered = vector[char](2 * n + 1)
    cdef int count = weights.size(), nodes = n + 1, known = 0, i, node, start
    for i in range(n + 1):
        top[i] = i
    while known < nodes:
        for i in range(count):
            node = top[arcs[i].dep]
            if node >= known and weights[i] > -INFINITY and node != top[source(arcs[i], n)]:
                if entry[node] < 0 or weights[i] > weights[entry[node]]:
                    entry[node] = i
        for node in range(known, nodes):
            if entry[node] < 0 and node != n:
                return False
        known = nodes
        walked.assign(2 * n + 1, -1)
        for start in range(known):
            node = start
            while node != n and above[node] < 0 and walked[node] < 0:
                walked[node] = start
                node = top[source(arcs[entry[node]], n)]
            if node != n and above[node] < 0 and walked[node] == start:
                while above[node] < 0:
                    above[node], taken[node] = nodes, weights[entry[node]]
                    node = top[source(arcs[entry[node]], n)]
                nodes += 1
        for i in range(count):
            if above[top[arcs[i].dep]] >= 0:
                weights[i] -= taken[top[arcs[i].dep]]
        for i in range(n):
            top[i] = top[i] if above[top[i]] < 0 else above[top[i]]
    for node in range(nodes - 1, -1, -1):
        if node != n and not entered[node]:
            i = arcs[entry[node]].dep
            picks[i] = entry[node]
            while i != node:
                entered[i] = True
                i = above[i]
    return True


cdef inline int source(Arc arc, int n) noexcept nogil:
    return n if arc.head == arc.dep else arc.head


def best_spanning(int n, arcs, scores):
    """Each word's arc in the best tree under these float64 scores; None if there is no tree."""
    cdef int count = len(arcs), roots = 0, i
    cdef const Arc* given = <const Arc*>address(arcs, sizeof(Arc), count)
    cdef const double* values = <const double*>address(scores, sizeof(double), count)
    cdef vector[double] weights = vector[double](count)
    if n < 1 or n > 32767:
        raise ValueError(f"A chart holds 1 to 32767 words, not {n}.")
    for i in range(count):
        if not (0 <= given[i].head < n and 0 <= given[i].dep < n):
            raise ValueError(f"Arc {i} points outside the sentence of {n} words.")
        weights[i] = values[i] - ROOT_COST * (given[i].head == given[i].dep)
    picks = empty(n, int32)
    cdef int* chosen = <int*>address(picks, sizeof(int), n)
    if not search(n, given, weights, chosen):
        return None
    for i in range(n):
        roots += given[chosen[i]].head == i
    return picks if roots == 1 else None
