"""From a sentence's dense arc scores to candidate arcs and the sibling pairs they can form."""
from numpy import empty, uint8

from libc.math cimport INFINITY
from libcpp.algorithm cimport nth_element
from libcpp.vector cimport vector

from ..util._buffers cimport address, filled
from ._records cimport Arc, Sibling

from .records import ARC, SIBLING


cdef int mark_heads(const float* scores, int n, float margin, int most,
                    unsigned char* marks) except -1 nogil:
    cdef int _dep, head, count
    cdef vector[float] close
    cdef float floor
    close.resize(n)
    for _dep in range(n):
        floor, count = -INFINITY, 0
        for head in range(n):
            floor = max(floor, scores[head])
        floor -= margin
        for head in range(n):
            marks[head] = scores[head] >= floor
            close[count] = -scores[head]
            count += marks[head]
        if count > most:
            nth_element(close.begin(), close.begin() + most, close.begin() + count)
            floor = -close[most]
            for head in range(n):
                marks[head] = scores[head] > floor
        scores += n
        marks += n
    return 0


cdef int add_arcs(const float* scores, const unsigned char* marks, int n,
                  vector[Arc]& found) except -1 nogil:
    cdef int dep, head
    cdef size_t count = found.size()
    for dep in range(n):
        found.resize(count + n)
        for head in range(n):  # without a branch, which could not be foreseen
            found[count] = Arc(head, dep, 0, scores[dep * n + head])
            count += marks[dep * n + head] != 0
    found.resize(count)
    return 0


cdef int add_siblings(const unsigned char* marks, int n, vector[Sibling]& found) except -1 nogil:
    cdef int head, side, step, dep, inner, outer, count
    cdef size_t size
    cdef vector[int] deps
    deps.resize(n)
    for side in range(2 * n):
        head, step, count = side // 2, 1 if side % 2 else -1, 0
        dep = head + step
        while 0 <= dep < n:
            deps[count] = dep
            count += marks[dep * n + head] != 0
            dep += step
        size = found.size()
        found.resize(size + count * (count - 1) // 2)
        for outer in range(count):
            for inner in range(outer):
                found[size] = Sibling(head, deps[inner], deps[outer], 0)
                size += 1
    return 0


def select_heads(scores, float margin, int most):
    """Mark, for each word (row), up to `most` heads within `margin` of its best."""
    cdef int n = len(scores)
    keep = empty((n, n), uint8)
    mark_heads(<const float*>address(scores, sizeof(float), n * n), n, margin, most,
               <unsigned char*>address(keep, 1, n * n))
    return keep


def list_arcs(scores, keep):
    """The marked arcs, by dependent and then head, all with label 0."""
    cdef int n = len(scores)
    cdef vector[Arc] found
    add_arcs(<const float*>address(scores, sizeof(float), n * n),
             <const unsigned char*>address(keep, 1, n * n), n, found)
    return filled(empty(found.size(), ARC), found.data(), sizeof(Arc), found.size())


def list_siblings(keep):
    """Every pair of marked dependents on one side of a head, with score 0."""
    cdef int n = len(keep)
    cdef vector[Sibling] found
    add_siblings(<const unsigned char*>address(keep, 1, n * n), n, found)
    return filled(empty(found.size(), SIBLING), found.data(), sizeof(Sibling), found.size())
