# Addresses of NumPy arrays' items. A typed memoryview takes several times as long to acquire,
# which matters for kernels that run once a sentence.
from cpython.buffer cimport PyBUF_C_CONTIGUOUS, PyBuffer_Release, PyObject_GetBuffer
from libc.string cimport memcpy


cdef extern from * nogil:
    """
    #if defined(__GNUC__) || defined(__clang__)
    #define lx_prefetch(place) __builtin_prefetch(place)
    #else
    #define lx_prefetch(place) ((void)0)
    #endif
    """
    void prefetch "lx_prefetch"(const void* place)


cdef inline void* address(array, Py_ssize_t itemsize, Py_ssize_t count) except? NULL:
    """The items of a contiguous array of at least `count`, valid while the array lives."""
    cdef Py_buffer view
    PyObject_GetBuffer(array, &view, PyBUF_C_CONTIGUOUS)
    cdef void* start = view.buf
    cdef bint fits = view.itemsize == itemsize and view.len >= count * itemsize
    PyBuffer_Release(&view)
    if not fits:
        raise ValueError(f"Expected an array of {count} items of {itemsize} bytes.")
    return start


cdef inline object filled(array, const void* source, Py_ssize_t itemsize, Py_ssize_t count):
    """The array, with `count` items copied into it."""
    if count:
        memcpy(address(array, itemsize, count), source, count * itemsize)
    return array
