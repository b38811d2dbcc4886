cdef inline float triple(const float* a, const float* b, const float* c,
                         Py_ssize_t rank) noexcept nogil:
    cdef float totals[8]  # separate sums, which the compiler can keep in one register
    cdef Py_ssize_t j, k
    for j in range(8):
        totals[j] = 0
    for k in range(0, rank - 7, 8):
        for j in range(8):
            totals[j] += a[k + j] * b[k + j] * c[k + j]
    for k in range(rank - rank % 8, rank):
        totals[0] += a[k] * b[k] * c[k]
    for j in range(4):
        totals[j] += totals[j + 4]
    return (totals[0] + totals[1]) + (totals[2] + totals[3])
