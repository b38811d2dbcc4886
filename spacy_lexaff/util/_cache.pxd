cimport cython
from cpython.ref cimport PyObject
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector


cdef inline uint64_t mixed(uint64_t key, uint64_t part) noexcept nogil:
    """A hash with one more part. At 64 bits, no two rows or words share one."""
    return (key ^ key >> 29 ^ part) * 0x9E3779B97F4A7C15ULL + 1


cdef inline uint64_t text_key(str text) noexcept:
    cdef uint64_t key = 0
    cdef Py_UCS4 letter
    for letter in text:
        key = mixed(key, <uint64_t>letter)
    return key


cdef struct Slot:
    uint64_t key
    PyObject* value  # NULL if the slot is free


@cython.final
cdef class RowCache:
    cdef vector[Slot] slots
    cdef list owned

    cdef Slot* slot(self, uint64_t key) noexcept
    cdef int put(self, uint64_t key, value) except -1
