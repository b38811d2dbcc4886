"""Trilinear scores of siblings. Callers guarantee that indices are in range."""
import numpy as np


def score_triples(const float[:, ::1] vectors, const int[:, ::1] triples):
    """Trilinear scores. A row of `vectors` holds a word's three roles side by side."""
    cdef Py_ssize_t rank = vectors.shape[1] // 3, i
    result = np.empty(triples.shape[0], dtype=np.float32)
    cdef float[::1] out = result
    with nogil:
        for i in range(triples.shape[0]):
            out[i] = triple(&vectors[triples[i, 0], 0], &vectors[triples[i, 1], rank],
                            &vectors[triples[i, 2], 2 * rank], rank)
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
