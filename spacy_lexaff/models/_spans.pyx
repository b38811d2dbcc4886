"""The best spans under scores for BIO tags."""
import numpy as np

from libc.math cimport INFINITY
from libcpp.vector cimport vector


def best_spans(const float[:, ::1] logits, int first, int kinds, const long long[::1] bounds,
               const signed char[::1] closed):
    """(start, end, kind) of the best spans, none of which has a `closed` word or crosses `bounds`.

    From column `first`, a row has the score of no span, then of a start and of a continuation
    for each kind.
    """
    cdef Py_ssize_t words = logits.shape[0], tags = 2 * kinds + 1, s, i, end
    if first + tags > logits.shape[1] or len(closed) != words or np.max(bounds) > words:
        raise ValueError("The scores do not fit the words and kinds.")
    cdef vector[float] now = vector[float](tags)
    cdef vector[int] before = vector[int](words * tags)
    cdef vector[long long] found
    cdef const float* row
    cdef int best, tag, inner
    cdef float top
    with nogil:
        for s in range(bounds.shape[0] - 1):
            now.assign(tags, -INFINITY)
            now[0], best = 0, 0
            for i in range(bounds[s], bounds[s + 1]):
                row, top = &logits[i, first], now[best]
                now[0], before[i * tags] = top + row[0], best
                for tag in range(1, tags, 2):
                    inner = tag if now[tag] >= now[tag + 1] else tag + 1
                    now[tag + 1] = -INFINITY if closed[i] else now[inner] + row[tag + 1]
                    now[tag] = -INFINITY if closed[i] else top + row[tag]
                    before[i * tags + tag], before[i * tags + tag + 1] = best, inner
                best = 0
                for tag in range(1, tags):
                    best = tag if now[tag] > now[best] else best
            end = bounds[s + 1]
            for i in range(bounds[s + 1] - 1, bounds[s] - 1, -1):
                if best % 2:
                    found.push_back(i)
                    found.push_back(end)
                    found.push_back(best // 2)
                if best % 2 or not best:
                    end = i
                best = before[i * tags + best]
    return sorted([(found[i], found[i + 1], found[i + 2]) for i in range(0, found.size(), 3)])
