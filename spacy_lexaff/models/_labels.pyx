"""Into and out of the scorers of labels and tags. Callers guarantee that indices are in range."""
from numpy import empty, float32, int16, uint64, zeros

from libc.math cimport INFINITY, logf
from libc.stdint cimport int32_t
from libc.stdlib cimport abs
from libc.string cimport memcpy
from libcpp.vector cimport vector

from ..util._buffers cimport address, filled
from ..trees._records cimport Arc

from ..trees.records import ARC


cdef extern from "_scoring.h" nogil:
    enum:
        LANES "LX_LANES"
    int lx_widest()
    void lx_best_labels(int path, const float* logits, int count, float least, float margin,
                        int most, float* room, int32_t* keys, int* columns, float* scores,
                        int* found)


cdef void pair_inputs(const float* head, const float* dep, int width, int gap,
                      float* out) noexcept nogil:
    """The product of two words' label vectors, and three numbers for their places."""
    cdef int k
    for k in range(width):
        out[k] = head[k] * dep[k]
    out[width], out[width + 1] = (gap > 0) - (gap < 0), abs(gap) == 1
    out[width + 2] = logf(1 + abs(gap))


def label_inputs(roles, int start, int width, ends):
    """For each (head, dep) of `ends`: their label vectors, the product of those, and their places.

    A row of `roles` has a word's vector as a head at `start`, and as a dependent after that.
    """
    cdef Py_ssize_t count = len(ends), stride = roles.shape[1], i
    cdef const float* rows = <const float*>address(roles, sizeof(float), roles.size) + start
    if start < 0 or width < 0 or start + 2 * width > stride:
        raise ValueError("The label vectors lie outside their rows.")
    cdef const int* words = <const int*>address(ends, sizeof(int), 2 * count)
    result = empty((count, 3 * width + 3), float32)
    cdef float* out = <float*>address(result, sizeof(float), result.size)
    for i in range(count):
        memcpy(out, rows + words[2 * i] * stride, width * sizeof(float))
        memcpy(out + width, rows + words[2 * i + 1] * stride + width, width * sizeof(float))
        pair_inputs(out, out + width, width, words[2 * i] - words[2 * i + 1], out + 2 * width)
        out += 3 * width + 3
    return result


cdef int add_labels(const Arc* arcs, int count, const float* logits, int width, Labelling rule,
                    vector[Arc]& kept) except -1 nogil:
    """Label a sentence's arcs, which are in the order of their dependents."""
    cdef vector[float] room, scores
    cdef vector[int32_t] keys
    cdef vector[int] columns
    cdef int i, j, found, end = 0, path = lx_widest()
    cdef float top = 0, least
    cdef Arc arc
    room.resize(width + LANES)
    keys.resize(width + LANES)
    scores.resize(rule.most)
    columns.resize(rule.most)
    for i in range(count):
        arc = arcs[i]
        if i == end:
            top = arc.score
            while end < count and arcs[end].dep == arc.dep:
                top, end = max(top, arcs[end].score), end + 1
        if arc.head == arc.dep:
            kept.push_back(Arc(arc.head, arc.dep, 0, arc.score * rule.scale))
            continue
        least = -INFINITY if arc.score == top else top - rule.reach - arc.score
        lx_best_labels(path, logits + <size_t>i * width + 1, width - 1, least, rule.margin,
                       rule.most, room.data(), keys.data(), columns.data(), scores.data(), &found)
        for j in range(found):
            kept.push_back(
                Arc(arc.head, arc.dep, columns[j] + 1, (arc.score + scores[j]) * rule.scale)
            )
    return 0


def label_arcs(arcs, logits, Labelling rule):
    """A sentence's arcs with their best labels, whose log probabilities join the scores.

    `logits` has a row for each arc. Label 0 is the root's and no other arc's.
    """
    cdef int width = logits.shape[1], count = len(arcs)
    if width < 2 or len(logits) != count:
        raise ValueError("The label scores do not fit the arcs.")
    cdef vector[Arc] kept
    add_labels(<const Arc*>address(arcs, sizeof(Arc), count), count,
               <const float*>address(logits, sizeof(float), logits.size), width, rule, kept)
    return filled(empty(kept.size(), ARC), kept.data(), sizeof(Arc), kept.size())


def best_in_groups(logits, vector[int] ends):
    """For each row and each run of columns that stops at one of `ends`, the best one's offset.

    The offsets have 16 bits, and are packed four to a number.
    """
    cdef Py_ssize_t count = len(logits), width = logits.shape[1], _row
    cdef const float* row = <const float*>address(logits, sizeof(float), count * width)
    cdef list stops = ends
    if not all([0 <= a < b <= width for a, b in zip([0] + stops, stops)]):
        raise ValueError("The groups of tags do not fit their scores.")
    cdef int padding = -<int>ends.size() & 3
    result = zeros((count, ends.size() + padding), int16)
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
        out += padding
    return result.view(uint64)
