"""Sparse sums and products over rows of a matrix. Callers guarantee that indices are in range."""
import numpy as np

from libc.math cimport INFINITY, expf, logf
from libcpp.vector cimport vector


def sum_rows(const float[:, ::1] table, const int[:, ::1] rows):
    """For each line of `rows`, the sum of those rows of `table`; -1 stands for none."""
    cdef Py_ssize_t i, j, k
    cdef const float* source
    cdef float* target
    result = np.zeros((rows.shape[0], table.shape[1]), dtype=np.float32)
    cdef float[:, ::1] out = result
    with nogil:
        for i in range(rows.shape[0]):
            target = &out[i, 0]
            for j in range(rows.shape[1]):
                if rows[i, j] >= 0:
                    source = &table[rows[i, j], 0]
                    for k in range(table.shape[1]):
                        target[k] += source[k]
    return result


def add_to_rows(float[:, ::1] table, const int[:, ::1] rows, const float[:, ::1] values):
    """The gradient of `sum_rows`, added to `table`."""
    cdef Py_ssize_t i, j, k
    cdef const float* source
    cdef float* target
    with nogil:
        for i in range(rows.shape[0]):
            source = &values[i, 0]
            for j in range(rows.shape[1]):
                if rows[i, j] >= 0:
                    target = &table[rows[i, j], 0]
                    for k in range(table.shape[1]):
                        target[k] += source[k]


def score_triples(const float[:, ::1] vectors, const int[:, ::1] triples):
    """Trilinear scores. A row of `vectors` holds a word's three roles side by side."""
    cdef Py_ssize_t rank = vectors.shape[1] // 3, i, k
    cdef const float* a
    cdef const float* b
    cdef const float* c
    cdef float total
    result = np.empty(triples.shape[0], dtype=np.float32)
    cdef float[::1] out = result
    with nogil:
        for i in range(triples.shape[0]):
            a = &vectors[triples[i, 0], 0]
            b = &vectors[triples[i, 1], rank]
            c = &vectors[triples[i, 2], 2 * rank]
            total = 0
            for k in range(rank):
                total += a[k] * b[k] * c[k]
            out[i] = total
    return result


def backprop_triples(const float[:, ::1] vectors, const int[:, ::1] triples,
                     const float[::1] d_scores):
    """The gradient of `score_triples` with respect to `vectors`."""
    cdef Py_ssize_t rank = vectors.shape[1] // 3, i, k, a, b, c
    cdef float d
    result = np.zeros((vectors.shape[0], vectors.shape[1]), dtype=np.float32)
    cdef float[:, ::1] out = result
    with nogil:
        for i in range(triples.shape[0]):
            d = d_scores[i]
            if -1e-6 < d < 1e-6:
                continue
            a, b, c = triples[i, 0], triples[i, 1], triples[i, 2]
            for k in range(rank):
                out[a, k] += d * vectors[b, rank + k] * vectors[c, 2 * rank + k]
                out[b, rank + k] += d * vectors[a, k] * vectors[c, 2 * rank + k]
                out[c, 2 * rank + k] += d * vectors[a, k] * vectors[b, rank + k]
    return result


def select_labels(float[:, ::1] logits, const unsigned char[::1] is_root, float margin, int most):
    """Each arc's best labels, as (arc indices, labels, log probabilities). Spoils `logits`.

    Label 0 is the root's and no other arc's. An arc keeps its two best labels, and up to `most`
    that lie within `margin` of the best.
    """
    cdef vector[int] arcs, labels
    cdef vector[float] scores
    cdef Py_ssize_t width = logits.shape[1], i, j, best, taken
    cdef float peak, total
    cdef float* row
    with nogil:
        for i in range(logits.shape[0]):
            if is_root[i]:
                arcs.push_back(i)
                labels.push_back(0)
                scores.push_back(0)
                continue
            row = &logits[i, 0]
            peak, total = -INFINITY, 0
            for j in range(1, width):
                peak = max(peak, row[j])
            for j in range(1, width):
                if row[j] > peak - 12:
                    total += expf(row[j] - peak)
            for taken in range(min(most, width - 1)):
                best = 1
                for j in range(2, width):
                    if row[j] > row[best]:
                        best = j
                if taken >= 2 and row[best] < peak - margin:
                    break
                arcs.push_back(i)
                labels.push_back(best)
                scores.push_back(row[best] - peak - logf(total))
                row[best] = -INFINITY
    return (
        np.array(<int[:arcs.size()]> arcs.data()),
        np.array(<int[:arcs.size()]> labels.data()),
        np.array(<float[:arcs.size()]> scores.data()),
    )
