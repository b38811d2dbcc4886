cimport cython
from libc.stdint cimport int32_t, uint64_t
from libcpp.vector cimport vector


@cython.final
cdef class Index:
    cdef readonly object source
    cdef object owner
    cdef const uint64_t* keys
    cdef vector[int32_t] slots
    cdef int shift

    cdef size_t home(self, uint64_t key) noexcept nogil
    cdef int find_one(self, uint64_t key) noexcept nogil
    cdef void find(self, const uint64_t* keys, Py_ssize_t count, int32_t* out) noexcept nogil
