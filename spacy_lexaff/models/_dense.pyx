"""Matrix products with prepared weights, and the LSTM recurrence built on them."""
import os

import numpy as np

from libc.string cimport memcpy, memset
from libcpp.vector cimport vector


cdef extern from "_product.h" nogil:
    enum:
        LX_MAX_DEPTH
    bint lx_supports(int path)
    cdef cppclass LxPacked:
        void pack(const float* weights, const float* bias, int width, int depth,
                  bint coarse, int path, bint rough) except +
        void pack_transposed(const float* weights, Py_ssize_t stride, const float* bias,
                             int width, int depth) except +
        void multiply(const float* x, int rows, float* out) except +


cdef extern from "_gates.h" nogil:
    void lx_step(int path, int n, const float* source, float* gates, float* cell, float* hidden)
    void lx_unstep(int path, int n, const float* gates, const float* before, const float* d_hidden,
                   float* d_cell, float* d_gates)


AMX = "amx"
PATHS = "plain", "neon", "avx2", "avx-vnni", "avx512", "avx512-vnni", AMX  # in LxPath's order
FLOAT = "float32"
SUPPORTED = FLOAT, *[name for number, name in enumerate(PATHS) if lx_supports(number)]


def current_path():
    """The products to use: those that the environment names, or the best that can run here."""
    if os.environ.get("LEXAFF_FLOAT32"):
        return FLOAT
    name = os.environ.get("LEXAFF_KERNELS")
    if not name:
        return SUPPORTED[len(SUPPORTED) - 1] if len(SUPPORTED) > 2 else FLOAT
    if name not in SUPPORTED:
        raise ValueError(f"LEXAFF_KERNELS is {name!r}; this processor runs {', '.join(SUPPORTED)}.")
    return name


cdef class Matrix:
    """Weights (width, depth) ready to multiply rows by: `dot(x)` is `x @ weights.T + bias`.

    The product runs on 16-bit integers or, if `coarse`, 8-bit ones. Each row has its own scale,
    so its result does not depend on its batch. On the path "float32", it goes to NumPy.
    On AMX, a `rough` one runs in bfloat16, which is faster than 16-bit integers and less exact.
    """

    cdef int path
    cdef readonly int width, depth
    cdef readonly bint quantized
    cdef object weights, bias
    cdef LxPacked packed

    def __init__(self, weights, bias=None, bint coarse=False, bint rough=False):
        self.width, self.depth = weights.shape
        self.weights = weights
        self.bias = np.zeros(self.width, np.float32) if bias is None else bias
        name = current_path()
        rough = rough and name == AMX
        self.quantized = (
            name != FLOAT and weights.size and (coarse or rough or self.depth <= LX_MAX_DEPTH)
        )
        self.path = PATHS.index(SUPPORTED[len(SUPPORTED) - 1] if name == FLOAT else name)
        cdef const float[:, ::1] rows
        cdef const float[:, :] columns
        cdef const float[::1] biases = self.bias
        if biases.shape[0] != self.width:
            raise ValueError(f"Expected a bias of width {self.width}, not {biases.shape[0]}.")
        if self.quantized and rough and weights.strides[0] == 4:
            columns = weights
            with nogil:
                self.packed.pack_transposed(
                    &columns[0, 0], columns.strides[1] // 4, &biases[0], self.width, self.depth
                )
        elif self.quantized:
            rows = np.ascontiguousarray(weights)
            self.packed.pack(
                &rows[0, 0], &biases[0], self.width, self.depth, coarse and not rough, self.path,
                rough,
            )

    cdef int multiply(self, const float* x, int rows, float* out) except -1 nogil:
        if self.quantized:
            self.packed.multiply(x, rows, out)
            return 0
        with gil:
            result = np.asarray(<float[:rows, :self.width]> out)
            np.matmul(np.asarray(<float[:rows, :self.depth]> <float*>x), self.weights.T, result)
            result += self.bias
        return 0

    def dot(self, x, result=None):
        cdef const float[:, ::1] rows = np.ascontiguousarray(x)
        if rows.shape[1] != self.depth:
            raise ValueError(f"Expected rows of width {self.depth}, not {rows.shape[1]}.")
        if result is None:
            result = np.empty((rows.shape[0], self.width), dtype=np.float32)
        cdef float[:, ::1] out = result
        if out.shape[0] != rows.shape[0] or out.shape[1] != self.width:
            raise ValueError("The array for the result has another shape.")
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
    if recurrent.width != 4 * n or inputs.shape[1] != 8 * n or out.shape[1] != 2 * n:
        raise ValueError("The weights of an LSTM do not fit one another.")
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
                lx_step(recurrent.path, n, &inputs[sources[word], direction * 4 * n],
                        &gates[i * 4 * n], &cells[i * n], &hidden[i * n])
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
                lx_unstep(transposed.path, n, &trace[word, 0], &trace[word, 4 * n],
                          &d_hidden[i * n], &d_cells[i * n], &d_gates[i * 4 * n])
                memcpy(&d_inputs[word, direction * 4 * n], &d_gates[i * 4 * n], 16 * n)
            if step:
                transposed.multiply(d_gates.data(), active, d_hidden.data())
