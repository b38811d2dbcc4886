"""Sparse sums and products over rows of a matrix. Callers guarantee that indices are in range."""
import numpy as np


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
    cdef Py_ssize_t rank = vectors.shape[1] // 3, i, j, k
    cdef const float* a
    cdef const float* b
    cdef const float* c
    cdef float totals[8]  # separate sums, which the compiler can keep in one register
    result = np.empty(triples.shape[0], dtype=np.float32)
    cdef float[::1] out = result
    with nogil:
        for i in range(triples.shape[0]):
            a = &vectors[triples[i, 0], 0]
            b = &vectors[triples[i, 1], rank]
            c = &vectors[triples[i, 2], 2 * rank]
            for j in range(8):
                totals[j] = 0
            for k in range(0, rank - 7, 8):
                for j in range(8):
                    totals[j] += a[k + j] * b[k + j] * c[k + j]
            for k in range(rank - rank % 8, rank):
                totals[0] += a[k] * b[k] * c[k]
            for j in range(4):
                totals[j] += totals[j + 4]
            out[i] = (totals[0] + totals[1]) + (totals[2] + totals[3])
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
