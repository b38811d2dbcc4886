"""From a sentence's dense arc scores to candidate arcs and the sibling pairs they can form."""
from numpy import empty, uint8

from libc.math cimport INFINITY
from libc.string cimport memcpy
from libcpp.algorithm cimport nth_element
from libcpp.vector cimport vector

from ._buffers cimport address
from ._records cimport Arc, Sibling

from .records import ARC, SIBLING


def select_heads(scores, float margin, int most):
    """Mark, for each word (row), up to `most` heads within `margin` of its best."""
    cdef int n = len(scores), _dep, head, count
    cdef const float* row = <const float*>address(scores, sizeof(float), n * n)
    keep = empty((n, n), uint8)
    cdef unsigned char* marks = <unsigned char*>address(keep, 1, n * n)
    cdef vector[float] close = vector[float](n)
    cdef float floor
    for _dep in range(n):
        floor, count = -INFINITY, 0
        for head in range(n):
            floor = max(floor, row[head])
        floor -= margin
        for head in range(n):
            marks[head] = row[head] >= floor
            close[count] = -row[head]
            count += marks[head]
        if count > most:
            nth_element(close.begin(), close.begin() + most, close.begin() + count)
            floor = -close[most]
            for head in range(n):
                marks[head] = row[head] > floor
        row += n
        marks += n
    return keep


def list_arcs(scores, keep):
    """The marked arcs, by dependent and then head, all with label 0."""
    cdef int n = len(scores), dep, head, count = 0
    cdef const float* values = <const float*>address(scores, sizeof(float), n * n)
    cdef const unsigned char* marks = <const unsigned char*>address(keep, 1, n * n)
    for dep in range(n * n):
        count += marks[dep] != 0
    arcs = empty(count, ARC)
    cdef Arc* out = <Arc*>address(arcs, sizeof(Arc), count)
    for dep in range(n):
        for head in range(n):
            if marks[dep * n + head]:
                out[0] = Arc(head, dep, 0, values[dep * n + head])
                out += 1
    return arcs


def list_siblings(keep):
    """Every pair of marked dependents on one side of a head, with score 0."""
    cdef int n = len(keep), head, side, step, dep, inner, count
    cdef const unsigned char* marks = <const unsigned char*>address(keep, 1, n * n)
    cdef vector[int] nearer = vector[int](n)
    cdef vector[Sibling] found
    found.reserve(16 * n)
    for side in range(2 * n):
        head, step, count = side // 2, 1 if side % 2 else -1, 0
        dep = head + step
        while 0 <= dep < n:
            if marks[dep * n + head]:
                for inner in range(count):
                    found.push_back(Sibling(head, nearer[inner], dep, 0))
                nearer[count] = dep
                count += 1
            dep += step
    count = found.size()
    siblings = empty(count, SIBLING)
    memcpy(address(siblings, sizeof(Sibling), count), found.data(), count * sizeof(Sibling))
    return siblings
