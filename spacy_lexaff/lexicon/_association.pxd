# Association measures over four counts: the pair's, each word's, and the relation's.
from libc.math cimport fabs, log, logf, sqrt


cdef struct Measures:
    double affinity, pmi, llr, chi2, t, z


cdef inline float log_ratio(double observed, double expected) noexcept nogil:
    """Pointwise mutual information, smoothed so that rare pairs score near zero."""
    return logf((observed + 0.5) / (expected + 0.5))


cdef inline double mean_share(double pair, double governor, double dependent) noexcept nogil:
    """The 2012 affinity: the mean of the pair's share of either word's count, from 0 to 1."""
    return (pair / max(governor, 1) + pair / max(dependent, 1)) / 2


cdef inline Measures measure(double pair, double governor, double dependent,
                             double total) noexcept nogil:
    """The test statistics are negative for pairs rarer than chance."""
    cdef Measures found
    cdef double cells[4]
    cdef double expected[4]
    cdef int i
    total = max(total, 1)
    cells[:] = [pair, governor - pair, dependent - pair, total - governor - dependent + pair]
    found.llr = found.chi2 = 0
    for i in range(4):
        expected[i] = max(1e-9, (total - governor if i // 2 else governor)
                          * (total - dependent if i % 2 else dependent) / total)
        found.chi2 += (cells[i] - expected[i]) * (cells[i] - expected[i]) / expected[i]
        if cells[i] > 0:
            found.llr += cells[i] * log(cells[i] / expected[i])
    cdef double excess = pair - expected[0], sign = (excess > 0) - (excess < 0)
    found.affinity = mean_share(pair, governor, dependent)
    found.pmi = log_ratio(pair, expected[0])
    found.llr, found.chi2 = sign * 2 * fabs(found.llr), sign * found.chi2
    found.t, found.z = excess / sqrt(max(pair, 1)), excess / sqrt(expected[0])
    return found
