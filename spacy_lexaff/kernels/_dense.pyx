"""Matrix products with prepared weights."""
import os

import numpy as np

cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libc.string cimport memcpy

from ..util._buffers cimport address


cdef extern from "_product.h" nogil:
    enum:
        LX_MAX_DEPTH
    bint lx_supports(int path)


cdef enum:
    SAMPLE = 16  # values of an array that its stamp reads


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


@cython.final
cdef class Matrix:
    """Weights (width, depth) ready to multiply rows by: `dot(x)` is `x @ weights.T + bias`.

    The product runs on 16-bit integers or, if `coarse`, 8-bit ones. Each row has its own scale,
    so its result does not depend on its batch. On the path "float32", it goes to NumPy.
    On AMX, a `rough` one runs in bfloat16, which is faster than 16-bit integers and less exact.
    """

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
        if self.quantized:
            self.weights = None

    cdef int multiply(self, const float* x, int rows, float* out) except -1 nogil:
        return self.multiply_rows(Rows(x, self.depth, NULL), rows, out)

    cdef int multiply_rows(self, Rows x, int rows, float* out) except -1 nogil:
        if not self.quantized:
            return self.multiply_floats(x, rows, out)
        self.packed.multiply(x, rows, out)
        return 0

    # Apart, because a function with any Python object in it takes the GIL whenever it returns.
    cdef int multiply_floats(self, Rows x, int rows, float* out) except -1 with gil:
        cdef float[:, ::1] inputs = np.empty((rows, self.depth), np.float32)
        cdef int i
        for i in range(rows):
            memcpy(&inputs[i, 0], x.first + x.stride * (x.picks[i] if x.picks else i),
                   self.depth * sizeof(float))
        result = np.asarray(<float[:rows, :self.width]> out)
        np.matmul(inputs, self.weights.T, result)
        result += self.bias
        return 0

    def dot(self, x, result=None):
        x = np.ascontiguousarray(x)
        if x.dtype.char != "f" or x.shape[1:] != (self.depth,):
            raise ValueError(f"Expected float32 rows of width {self.depth}, not {x.shape[1:]}.")
        cdef Py_ssize_t count = len(x)
        if result is None:
            result = np.empty((count, self.width), np.float32)
        elif result.shape != (count, self.width):
            raise ValueError("The array for the result has another shape.")
        cdef const float* rows = <const float*>address(x, sizeof(float), count * self.depth)
        cdef float* out = <float*>address(result, sizeof(float), count * self.width)
        if count:
            with nogil:
                self.multiply(rows, count, out)
        return result


def stamp(arrays):
    """A number that changes when these arrays of floats are replaced, or updated in place."""
    cdef uint64_t key = 0
    cdef const uint32_t* values
    cdef Py_ssize_t size, i, step
    for array in arrays:
        key, size, i = key * 31 + <uint64_t>id(array), array.size, 0
        whole, step = array.ravel(), size // SAMPLE | 1
        values = <const uint32_t*>address(whole, sizeof(float), size)
        while i < size:
            key, i = key * 0x9E3779B97F4A7C15ULL + values[i], i + step
    return key
