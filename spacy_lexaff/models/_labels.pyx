"""Into and out of the scorers of labels and tags. Callers guarantee that indices are in range."""
from numpy import empty, float32, int16

from cython.operator cimport dereference as deref
from libc.math cimport INFINITY, expf, log1pf, logf
from libc.stdlib cimport abs
from libc.string cimport memcpy
from libcpp.algorithm cimport iter_swap, min_element
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from ..trees._buffers cimport address
from ..trees._records cimport Arc

from ..trees.records import ARC


cdef float NEGLIGIBLE = 9  # labels this far under the best add nothing to the normalizer


def label_inputs(roles, int start, int width, ends):
    """For each (head, dep) of `ends`: their label vectors, the product of those, and their places.

    A row of `roles` has a word's vector as a head at `start`, and as a dependent after that.
    """
    cdef Py_ssize_t count = len(ends), stride = roles.shape[1], i, k
    cdef const float* rows = <const float*>address(roles, sizeof(float), roles.size) + start
    if start < 0 or width < 0 or start + 2 * width > stride:
        raise ValueError("The label vectors lie outside their rows.")
    cdef const int* words = <const int*>address(ends, sizeof(int), 2 * count)
    result = empty((count, 3 * width + 3), float32)
    cdef float* out = <float*>address(result, sizeof(float), result.size)
    cdef int gap
    for i in range(count):
        memcpy(out, rows + words[2 * i] * stride, width * sizeof(float))
        memcpy(out + width, rows + words[2 * i + 1] * stride + width, width * sizeof(float))
        for k in range(width):
            out[2 * width + k] = out[k] * out[width + k]
        out += 3 * width
        gap = words[2 * i] - words[2 * i + 1]
        out[0], out[1], out[2] = (gap > 0) - (gap < 0), abs(gap) == 1, log1pf(abs(gap))
        out += 3
    return result


cdef inline float highest(const float* row, int count) noexcept nogil:
    cdef float a = -INFINITY, b = a, c = a, d = a  # four chains, which overlap
    cdef int j
    for j in range(0, count - 3, 4):
        a, b, c, d = max(a, row[j]), max(b, row[j + 1]), max(c, row[j + 2]), max(d, row[j + 3])
    for j in range(count - count % 4, count):
        a = max(a, row[j])
    return max(a, b, c, d)


cdef inline int above(const float* row, int count, float floor,
                      pair[float, int]* found) noexcept nogil:
    """List (minus the logit, label) for those from `floor` up, and say how many there are."""
    cdef int j, total = 0
    for j in range(1, count):
        if row[j] >= floor:
            found[total].first, found[total].second = -row[j], j
            total += 1
    return total


def label_arcs(list sentences, logits, float margin, int most, float scale):
    """Each sentence's arcs with their best labels, whose log probabilities join the scores.

    `logits` has a row for each arc. Label 0 is the root's and no other arc's. An arc keeps its
    two best labels, and up to `most` that lie within `margin` of the best.
    """
    cdef int width = logits.shape[1], count, close, j
    cdef const float* row = <const float*>address(logits, sizeof(float), logits.size)
    if width < 2 or len(logits) != sum(map(len, sentences)):
        raise ValueError("The label scores do not fit the arcs.")
    cdef const Arc* arcs
    cdef vector[Arc] kept
    cdef vector[pair[float, int]] found = vector[pair[float, int]](width)
    cdef vector[pair[float, int]].iterator best
    cdef Arc arc
    cdef float peak, total
    cdef list result = []
    for bare in sentences:
        count = len(bare)
        arcs = <const Arc*>address(bare, sizeof(Arc), count)
        kept.clear()
        for arc in arcs[:count]:
            if arc.head == arc.dep:
                kept.push_back(Arc(arc.head, arc.dep, 0, arc.score * scale))
            else:
                peak, total = highest(row + 1, width - 1), 0
                close = above(row, width, peak - NEGLIGIBLE, found.data())
                for j in range(close):
                    total += expf(-found[j].first - peak)
                total = arc.score - peak - logf(total)
                if close < 2:
                    close = above(row, width, -INFINITY, found.data())
                for j in range(min(most, close)):
                    best = min_element(found.begin() + j, found.begin() + close)
                    if j >= 2 and -deref(best).first < peak - margin:
                        break
                    iter_swap(best, found.begin() + j)
                    kept.push_back(
                        Arc(arc.head, arc.dep, found[j].second, (total - found[j].first) * scale)
                    )
            row += width
        count = kept.size()
        labelled = empty(count, ARC)
        memcpy(address(labelled, sizeof(Arc), count), kept.data(), count * sizeof(Arc))
        result.append(labelled)
    return result


def best_in_groups(logits, vector[int] ends):
    """For each row and each run of columns that stops at one of `ends`, the best one's offset."""
    cdef Py_ssize_t count = len(logits), width = logits.shape[1], _row
    cdef const float* row = <const float*>address(logits, sizeof(float), count * width)
    cdef list stops = ends
    if not all([0 <= a < b <= width for a, b in zip([0] + stops, stops)]):
        raise ValueError("The groups of tags do not fit their scores.")
    result = empty((count, ends.size()), int16)
    cdef short* out = <short*>address(result, sizeof(short), result.size)
    cdef int start, end, best, j
    for _row in range(count):
        start = 0
        for end in ends:
            best = start
            for j in range(start + 1, end):
                best = j if row[j] > row[best] else best
            out[0], start = best - start, end
            out += 1
        row += width
    return result
