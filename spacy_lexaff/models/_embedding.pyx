"""Looking up a word's rows in the embedding table and in the fixed tables."""
from numpy import ascontiguousarray, empty, float32, int8, int32, zeros

cimport cython
from libc.stdint cimport int8_t, int32_t, uint64_t
from libcpp.vector cimport vector

from ..util._index cimport Index
from ..util._buffers cimport address, prefetch


cdef enum:
    AHEAD = 4  # words


@cython.final
cdef class Lookup:
    """From hashes to the entries of `rows` beside `keys`, which may hold only their low bytes."""

    cdef readonly object keys
    cdef Index index
    cdef object rows
    cdef uint64_t mask

    def __init__(self, keys, rows):
        self.keys, self.index, self.rows = keys, Index(keys), ascontiguousarray(rows, int32)
        self.mask = (1 << 8 * keys.itemsize) - 1

    def find(self, hashes, int first, int last, bint any_one=False):
        """The row, or -1, of each hash in columns `first` to `last`; with `any_one`, only the
        first that is known in each line."""
        cdef Py_ssize_t count = len(hashes), width = hashes.shape[1], i, k, used = last + 1 - first
        if not 0 <= first <= last < width:
            raise ValueError("There are no such columns.")
        cdef const uint64_t* lines = <const uint64_t*>address(hashes, 8, count * width)
        cdef const int32_t* rows = <const int32_t*>address(self.rows, 4, len(self.keys))
        cdef vector[uint64_t] keys = vector[uint64_t](count * used)
        cdef vector[int32_t] places = vector[int32_t](count * used)
        for i in range(count):
            for k in range(used):
                keys[i * used + k] = lines[i * width + first + k] & self.mask
        self.index.find(keys.data(), count * used, places.data())
        result = empty([count] if any_one else [count, used], int32)
        cdef int32_t* out = <int32_t*>address(result, 4, result.size)
        for i in range(count if any_one else 0):
            for k in range(used):
                places[i] = places[i * used + k]
                if places[i] >= 0:
                    break
        for i in range(result.size):
            out[i] = rows[places[i]] if places[i] >= 0 else -1
        return result


def fixed_vectors(list tables, list rows, float unit):
    """Side by side, each word's row of each table of bytes, divided by `unit`; zeros for -1."""
    cdef Py_ssize_t count = len(rows[0]), total = sum([t.shape[1] for t in tables]), width, i, k
    result = zeros((count, total), float32)
    cdef float* out = <float*>address(result, sizeof(float), count * total)
    cdef const int8_t* values
    cdef const int8_t* source
    cdef const int32_t* chosen
    cdef float* target
    cdef float factor = 1.0 / unit
    for table, own in zip(tables, rows):
        table, width = ascontiguousarray(table, int8), table.shape[1]
        values = <const int8_t*>address(table, 1, table.size)
        chosen = <const int32_t*>address(own, sizeof(int32_t), count)
        for i in range(count):
            for k in range(0, width, 64):
                prefetch(values + max(chosen[min(i + AHEAD, count - 1)], 0) * width + k)
            if chosen[i] >= 0:
                source, target = values + chosen[i] * width, out + i * total
                for k in range(width):
                    target[k] = source[k] * factor
        out += width
    return result


def sum_rows(table, rows, beside=None):
    """For each line of `rows`, the sum of those rows of `table`; -1 stands for none.

    Any matrix `beside` gives the result further columns.
    """
    cdef Py_ssize_t count = len(rows), n = rows.shape[1], width = table.shape[1], i, j, k
    cdef Py_ssize_t total = width + (0 if beside is None else beside.shape[1])
    table = ascontiguousarray(table)
    cdef const float* values = <const float*>address(table, sizeof(float), table.size)
    cdef const int32_t* chosen = <const int32_t*>address(rows, sizeof(int32_t), count * n)
    result = zeros((count, total), float32)
    cdef float* target = <float*>address(result, sizeof(float), count * total)
    cdef const float* source
    for i in range(count):
        for j in range(n):
            source = values + max(chosen[min(i + 1, count - 1) * n + j], 0) * width
            for k in range(0, width, 16):
                prefetch(source + k)
            if chosen[i * n + j] >= 0:
                source = values + chosen[i * n + j] * width
                for k in range(width):
                    target[k] += source[k]
        target += total
    if beside is not None:
        result[:, width:] = beside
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
