cimport cython


cdef extern from "_product.h" nogil:
    cdef struct Rows "LxRows":
        const float* first
        Py_ssize_t stride
        const int* picks

    cdef cppclass LxPacked:
        void pack(const float* weights, const float* bias, int width, int depth,
                  bint coarse, int path, bint rough) except +
        void pack_transposed(const float* weights, Py_ssize_t stride, const float* bias,
                             int width, int depth) except +
        void multiply(Rows x, int rows, float* out) except +


@cython.final
cdef class Matrix:
    cdef int path
    cdef readonly int width, depth
    cdef readonly bint quantized
    cdef object weights, bias
    cdef LxPacked packed

    cdef int multiply(self, const float* x, int rows, float* out) except -1 nogil
    cdef int multiply_rows(self, Rows x, int rows, float* out) except -1 nogil
    cdef int multiply_floats(self, Rows x, int rows, float* out) except -1 with gil
