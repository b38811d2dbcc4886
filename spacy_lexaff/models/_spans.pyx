"""The best spans under scores for BIO tags, and the loss that trains those scores.

From a column `first`, a word's row has the score of no span, then of a start and of a continuation
for each kind. A continuation can only follow its own kind, and no span crosses the `bounds`.
"""
from numpy import float32, zeros

from libc.math cimport INFINITY, exp, log
from libc.stdint cimport int64_t
from libcpp.vector cimport vector

from ..util._buffers cimport address


cdef double DISOBEYING = 1e-50  # the weight of a tag other than the target, lest none be possible


cdef struct Tagging:
    const float* logits  # from the first column
    const int64_t* bounds
    Py_ssize_t words, width, sentences
    int tags


cdef Tagging tagging(logits, int first, int kinds, bounds) except *:
    cdef Tagging found
    found.words, found.width = logits.shape
    found.tags, found.sentences = 2 * kinds + 1, len(bounds) - 1
    found.logits = <const float*>address(logits, sizeof(float), logits.size) + first
    found.bounds = <const int64_t*>address(bounds, sizeof(int64_t), len(bounds))
    if first < 0 or kinds < 0 or first + found.tags > found.width or not all(
        [0 <= found.bounds[i] <= found.bounds[i + 1] <= found.words for i in range(found.sentences)]
    ):
        raise ValueError("The scores do not fit the words and kinds.")
    return found


def best_spans(logits, int first, int kinds, bounds, closed=None):
    """(start, end, kind) of the best spans, none of which has a `closed` word."""
    cdef Tagging own = tagging(logits, first, kinds, bounds)
    cdef Py_ssize_t tags = own.tags, s, i, end
    cdef const char* shut = NULL
    if closed is not None:
        shut = <const char*>address(closed, 1, own.words)
    cdef vector[float] now = vector[float](tags)
    cdef vector[int] before = vector[int](own.words * tags)
    cdef list found = []
    cdef const float* row
    cdef int best, tag, inner
    cdef float top, barrier
    for s in range(own.sentences):
        now.assign(tags, -INFINITY)
        now[0], best = 0, 0
        for i in range(own.bounds[s], own.bounds[s + 1]):
            row, top = own.logits + i * own.width, now[best]
            barrier = -INFINITY if shut and shut[i] else 0
            now[0], before[i * tags] = top + row[0], best
            for tag in range(1, tags, 2):
                inner = tag if now[tag] >= now[tag + 1] else tag + 1
                now[tag + 1] = now[inner] + row[tag + 1] + barrier
                now[tag] = top + row[tag] + barrier
                before[i * tags + tag], before[i * tags + tag + 1] = best, inner
            best = 0
            for tag in range(1, tags):
                best = tag if now[tag] > now[best] else best
        end = own.bounds[s + 1]
        for i in range(own.bounds[s + 1] - 1, own.bounds[s] - 1, -1):
            if best % 2:
                found.append((i, end, best // 2))
            if best % 2 or not best:
                end = i
            best = before[i * tags + best]
    return sorted(found)


cdef double add_marginals(const double* weights, Py_ssize_t n, int tags, double sign,
                          float* out) except? 0:
    """Add `sign` times each tag's probability to `out`, and return the log partition."""
    cdef vector[double] ahead = vector[double]((n + 1) * tags), sums = vector[double](n)
    cdef vector[double] behind = vector[double](tags, 1)
    cdef double* row
    cdef double total = 0, free
    cdef Py_ssize_t i
    cdef int tag
    for i in range(n):  # each row of `ahead` after the first sums to 1
        row = &ahead[(i + 1) * tags]
        for tag in range(tags):
            free = row[tag - tags] + row[tag - tags - 1] if tag and tag % 2 == 0 else 1
            row[tag] = weights[i * tags + tag] * free
            sums[i] += row[tag]
        for tag in range(tags):
            row[tag] /= sums[i]
        total += log(sums[i])
    for i in range(n - 1, -1, -1):
        for tag in range(tags):
            out[i * tags + tag] += sign * ahead[(i + 1) * tags + tag] * behind[tag]
            behind[tag] *= weights[i * tags + tag] / sums[i]
        free = behind[0]
        for tag in range(1, tags, 2):
            free += behind[tag]
        behind[0] = free
        for tag in range(1, tags, 2):
            behind[tag] = behind[tag + 1] = free + behind[tag + 1]
    return total


def span_loss(logits, int first, int kinds, bounds, targets):
    """Minus the log probability of the tag sequences that have the `targets`, of which -1 is
    unknown, and its gradient for these kinds' columns."""
    cdef Tagging own = tagging(logits, first, kinds, bounds)
    cdef const int64_t* wanted = <const int64_t*>address(targets, sizeof(int64_t), own.words)
    cdef Py_ssize_t tags = own.tags, s, start, n, i
    gradient = zeros((own.words, tags), float32)
    cdef float* out = <float*>address(gradient, sizeof(float), gradient.size)
    cdef vector[double] weights
    cdef const float* row
    cdef double loss = 0, peak
    cdef int tag
    for s in range(own.sentences):
        start, n = own.bounds[s], own.bounds[s + 1] - own.bounds[s]
        weights.resize(n * tags)
        for i in range(n):
            row, peak = own.logits + (start + i) * own.width, -INFINITY
            for tag in range(tags):
                peak = max(peak, row[tag])
            for tag in range(tags):
                weights[i * tags + tag] = exp(max(row[tag] - peak, -80.0))
        loss += add_marginals(weights.data(), n, tags, 1, out + start * tags)
        for i in range(n * tags):
            if 0 <= wanted[start + i // tags] != i % tags:
                weights[i] *= DISOBEYING
        loss -= add_marginals(weights.data(), n, tags, -1, out + start * tags)
    return loss, gradient
