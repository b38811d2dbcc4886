"""From a sentence's dense arc scores to candidate arcs and the sibling pairs they can form."""
import numpy as np

from libc.math cimport INFINITY
from libcpp.algorithm cimport nth_element
from libcpp.vector cimport vector

from ._records cimport Arc, Sibling

from .records import ARC, SIBLING


def select_heads(const float[:, ::1] scores, float margin, int most):
    """Mark, for each word (row), up to `most` heads within `margin` of its best."""
    cdef int n = scores.shape[0], dep, head
    cdef float floor
    cdef vector[float] close
    keep = np.zeros((n, n), dtype=np.uint8)
    cdef unsigned char[:, ::1] marks = keep
    with nogil:
        for dep in range(n):
            floor = -INFINITY
            for head in range(n):
                floor = max(floor, scores[dep, head])
            floor -= margin
            close.clear()
            for head in range(n):
                if scores[dep, head] >= floor:
                    close.push_back(-scores[dep, head])
            if <int>close.size() > most:
                nth_element(close.begin(), close.begin() + most, close.end())
                floor = -close[most]
                for head in range(n):
                    marks[dep, head] = scores[dep, head] > floor
            else:
                for head in range(n):
                    marks[dep, head] = scores[dep, head] >= floor
    return keep


cdef int count_marks(const unsigned char[:, ::1] keep) noexcept nogil:
    cdef int dep, head, total = 0
    for dep in range(keep.shape[0]):
        for head in range(keep.shape[1]):
            total += keep[dep, head] != 0
    return total


def list_arcs(const float[:, ::1] scores, const unsigned char[:, ::1] keep):
    """The marked arcs, by dependent and then head, all with label 0."""
    cdef int dep, head, i = 0
    arcs = np.empty(count_marks(keep), dtype=ARC)
    cdef Arc[::1] view = arcs
    with nogil:
        for dep in range(keep.shape[0]):
            for head in range(keep.shape[1]):
                if keep[dep, head]:
                    view[i] = Arc(head, dep, 0, scores[dep, head])
                    i += 1
    return arcs


def list_siblings(const unsigned char[:, ::1] keep):
    """Every pair of marked dependents on one side of a head, with score 0."""
    cdef int n = keep.shape[0], head, side, step, dep, inner
    cdef size_t i
    cdef vector[int] nearer
    cdef vector[Sibling] found
    with nogil:
        for side in range(2 * n):
            head = side // 2
            step = 1 if side % 2 else -1
            nearer.clear()
            dep = head + step
            while 0 <= dep < n:
                if keep[dep, head]:
                    for inner in nearer:
                        found.push_back(Sibling(head, inner, dep, 0))
                    nearer.push_back(dep)
                dep += step
    siblings = np.empty(found.size(), dtype=SIBLING)
    cdef Sibling[::1] view = siblings
    for i in range(found.size()):
        view[i] = found[i]
    return siblings
