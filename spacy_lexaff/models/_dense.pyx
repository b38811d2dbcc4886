"""Matrix products with prepared weights, and the LSTM recurrence built on them."""
import os

import numpy as np

from libc.stdint cimport int16_t
from libc.string cimport memcpy, memset
from libcpp.vector cimport vector


cdef extern from "_simd.h" nogil:
    enum:
        LX_MAX_DEPTH
        LX_PANEL
    bint lx_has_avx2()
    void lx_quantize(const float* x, int rows, int depth, int16_t* out, float* scales)
    void lx_product(const int16_t* x, const float* x_scales, int rows, int depth,
                    const int16_t* w, const float* w_scales, int width, float* out)
    void lx_step(int n, const float* source, float* gates, float* cell, float* hidden)
    void lx_unstep(int n, const float* gates, const float* before, const float* d_hidden,
                   float* d_cell, float* d_gates)


cdef enum:
    BLOCK = 96  # rows quantized at a time, so that they stay in cache


cdef class Matrix:
    """Weights (width, depth) ready to multiply rows by: `dot(x)` is `x @ weights.T`.

    With AVX2 the product runs on 16-bit integers, scaled a row at a time, so a row's result does
    not depend on its batch. Otherwise, or with LEXAFF_FLOAT32 set, it goes to NumPy.
    """

    cdef readonly int width, depth
    cdef readonly bint quantized
    cdef int padded
    cdef object weights
    cdef vector[int16_t] panels
    cdef vector[float] scales

    def __init__(self, weights):
        cdef const float[:, ::1] view = np.ascontiguousarray(weights)
        cdef vector[int16_t] row
        cdef int16_t* target
        cdef int column, k, columns
        self.weights = weights
        self.width, self.depth = weights.shape
        self.quantized = (
            lx_has_avx2() and self.depth <= LX_MAX_DEPTH and not os.environ.get("LEXAFF_FLOAT32")
        )
        if not self.quantized:
            return
        self.padded = self.depth + self.depth % 2
        columns = (self.width + LX_PANEL - 1) // LX_PANEL * LX_PANEL
        self.panels.resize(columns * self.padded)
        self.scales.resize(columns)
        row.resize(self.padded)
        for column in range(self.width):
            lx_quantize(&view[column, 0], 1, self.depth, row.data(), &self.scales[column])
            target = &self.panels[
                column // LX_PANEL * LX_PANEL * self.padded + column % LX_PANEL * 2
            ]
            for k in range(self.padded // 2):
                memcpy(target + 2 * k * LX_PANEL, &row[2 * k], 4)

    def __reduce__(self):
        return Matrix, (self.weights,)

    cdef int multiply(self, const float* x, int rows, float* out) except -1 nogil:
        cdef vector[int16_t] block
        cdef float scales[BLOCK]
        cdef int count
        if not self.quantized:
            with gil:
                np.matmul(
                    np.asarray(<float[:rows, :self.depth]> <float*>x),
                    self.weights.T,
                    out=np.asarray(<float[:rows, :self.width]> out),
                )
            return 0
        block.resize(min(rows, <int>BLOCK) * self.padded)
        while rows > 0:
            count = min(rows, <int>BLOCK)
            lx_quantize(x, count, self.depth, block.data(), scales)
            lx_product(block.data(), scales, count, self.padded, self.panels.data(),
                       self.scales.data(), self.width, out)
            x += count * self.depth
            out += count * self.width
            rows -= count
        return 0

    def dot(self, x):
        cdef const float[:, ::1] rows = np.ascontiguousarray(x)
        if rows.shape[1] != self.depth:
            raise ValueError(f"Expected rows of width {self.depth}, not {rows.shape[1]}.")
        result = np.empty((rows.shape[0], self.width), dtype=np.float32)
        cdef float[:, ::1] out = result
        if rows.shape[0]:
            with nogil:
                self.multiply(&rows[0, 0], rows.shape[0], &out[0, 0])
        return result


def recur(Matrix recurrent, const float[:, ::1] inputs, const int[::1] sources,
          const int[::1] firsts, const int[::1] lengths, int direction, float[:, ::1] out,
          const float[:, ::1] mask=None, float[:, ::1] trace=None):
    """Run one direction (0 forward, 1 backward) of an LSTM over sentences, longest first.

    Word w takes its gate inputs from row sources[w] of `inputs` (rows, 2 * 4n) and writes its
    state to its half of `out` (words, 2 * n). Training gives a dropout `mask` (sentences, n) for
    the recurrent state and a `trace` (words, 6n): gates, previous cell, previous state.
    """
    cdef int n = recurrent.depth, active = lengths.shape[0], step = 0, i, j, word
    cdef vector[float] hidden, cells, gates
    cdef bint training = trace is not None
    hidden.resize(active * n)
    cells.resize(active * n)
    gates.resize(active * 4 * n)
    with nogil:
        while True:
            while active and lengths[active - 1] <= step:
                active -= 1
            if not active:
                break
            if step:
                recurrent.multiply(hidden.data(), active, gates.data())
            for i in range(active):
                word = firsts[i] + (lengths[i] - 1 - step if direction else step)
                if training:
                    memcpy(&trace[word, 4 * n], &cells[i * n], 4 * n)
                    memcpy(&trace[word, 5 * n], &hidden[i * n], 4 * n)
                lx_step(n, &inputs[sources[word], direction * 4 * n], &gates[i * 4 * n],
                        &cells[i * n], &hidden[i * n])
                memcpy(&out[word, direction * n], &hidden[i * n], 4 * n)
                if training:
                    memcpy(&trace[word, 0], &gates[i * 4 * n], 16 * n)
                    for j in range(n):
                        hidden[i * n + j] *= mask[i, j]
            step += 1


def unroll(Matrix transposed, const float[:, ::1] d_out, const int[::1] firsts,
           const int[::1] lengths, int direction, const float[:, ::1] mask,
           const float[:, ::1] trace, float[:, ::1] d_inputs):
    """Backpropagate through `recur`, into this direction's half of `d_inputs` (words, 2 * 4n)."""
    cdef int n = transposed.width, total = lengths.shape[0], active = 0, step, i, j, word
    cdef vector[float] d_hidden, d_cells, d_gates
    d_hidden.resize(total * n)
    d_cells.resize(total * n)
    d_gates.resize(total * 4 * n)
    with nogil:
        for step in range(lengths[0] - 1, -1, -1):
            while active < total and lengths[active] > step:
                memset(&d_hidden[active * n], 0, 4 * n)
                active += 1
            for i in range(active):
                word = firsts[i] + (lengths[i] - 1 - step if direction else step)
                for j in range(n):
                    d_hidden[i * n + j] *= mask[i, j]
                    d_hidden[i * n + j] += d_out[word, direction * n + j]
                lx_unstep(n, &trace[word, 0], &trace[word, 4 * n], &d_hidden[i * n],
                          &d_cells[i * n], &d_gates[i * 4 * n])
                memcpy(&d_inputs[word, direction * 4 * n], &d_gates[i * 4 * n], 16 * n)
            if step:
                transposed.multiply(d_gates.data(), active, d_hidden.data())
