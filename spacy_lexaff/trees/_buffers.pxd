# Addresses of NumPy arrays' items. A typed memoryview takes several times as long to acquire,
# which matters for kernels that run once a sentence.
from cpython.buffer cimport PyBUF_C_CONTIGUOUS, PyBuffer_Release, PyObject_GetBuffer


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
