"""Into and out of the scorers of labels and tags. Callers guarantee that indices are in range."""
from numpy import empty, float32, int16, uint64, zeros

from libc.math cimport INFINITY, expf, logf
from libc.stdlib cimport abs
from libc.string cimport memcpy
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from ..util._buffers cimport address, filled
from ..trees._records cimport Arc

from ..trees.records import ARC


cdef extern from "_scoring.h" nogil:
    enum:
        LANES "LX_LANES"
    void lx_raise(float* lanes, const float* values)


cdef float NEGLIGIBLE = 9  # labels this far under the best add nothing to the normalizer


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


cdef float highest(const float* row, int count, float* lanes) noexcept nogil:
    """The highest value, and in `lanes` that of each set of columns LANES apart."""
    cdef int block, j, rest = count - count % LANES
    cdef float peak = -INFINITY
    for j in range(LANES):
        lanes[j] = row[rest + j] if rest + j < count else -INFINITY
    for block in range(count // LANES):
        lx_raise(lanes, row + block * LANES)
    for j in range(LANES):
        peak = max(peak, lanes[j])
    return peak


cdef int above(const float* row, int count, const float* lanes, float floor,
               pair[float, int]* found) noexcept nogil:
    """List (minus the value, column + 1) for those from `floor` up, and say how many there are."""
    cdef int chosen[LANES]
    cdef int n_lanes = 0, total = 0, i, j
    for j in range(LANES):  # without branches, which could not be foreseen
        chosen[n_lanes] = j
        n_lanes += lanes[j] >= floor
    for i in range(n_lanes):
        j = chosen[i]
        while j < count:
            found[total].first, found[total].second = -row[j], j + 1
            total += row[j] >= floor
            j += LANES
    return total


cdef float runner_up(const float* lanes) noexcept nogil:
    """The second highest of the lanes: at least two values reach it."""
    cdef float first = -INFINITY, second = first
    cdef int j
    for j in range(LANES):
        second, first = max(second, min(first, lanes[j])), max(first, lanes[j])
    return second


cdef int label_arc(Arc arc, const float* logits, int width, Labelling rule, float least,
                   pair[float, int]* found, vector[Arc]& kept) except -1 nogil:
    """Add the arc under its best label, and those others that leave it a score of `least`."""
    if arc.head == arc.dep:
        kept.push_back(Arc(arc.head, arc.dep, 0, arc.score * rule.scale))
        return 0
    cdef float lanes[LANES]
    cdef float peak = highest(logits + 1, width - 1, lanes), total = 0
    cdef float floor = min(peak - NEGLIGIBLE, runner_up(lanes))
    cdef int close = above(logits + 1, width - 1, lanes, floor, found), i, j, best
    for j in range(close):
        total += expf(-found[j].first - peak) * (-found[j].first >= peak - NEGLIGIBLE)
    total = arc.score - peak - logf(total)
    for j in range(min(rule.most, close)):
        best = j
        for i in range(j + 1, close):
            best = i if found[i].first < found[best].first else best
        if j and total - found[best].first < least or (
            j >= 2 and -found[best].first < peak - rule.margin
        ):
            break
        kept.push_back(
            Arc(arc.head, arc.dep, found[best].second, (total - found[best].first) * rule.scale)
        )
        found[best] = found[j]
    return 0


cdef int add_labels(const Arc* arcs, int count, const float* logits, int width, Labelling rule,
                    vector[Arc]& kept) except -1 nogil:
    """Label a sentence's arcs, which are in the order of their dependents."""
    cdef vector[pair[float, int]] found
    cdef int i, end = 0
    cdef float top = 0
    found.resize(width)
    for i in range(count):
        if i == end:
            top = arcs[i].score
            while end < count and arcs[end].dep == arcs[i].dep:
                top, end = max(top, arcs[end].score), end + 1
        label_arc(arcs[i], logits + <size_t>i * width, width, rule,
                  -INFINITY if arcs[i].score == top else top - rule.reach, found.data(), kept)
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
