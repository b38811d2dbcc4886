"""The association measures, for callers in Python."""
from numpy import empty


def affinities(const double[:] pair, const double[:] governor, const double[:] dependent):
    """The 2012 affinity of each of several pairs."""
    if not len(pair) == len(governor) == len(dependent):
        raise ValueError("The counts must be of one length.")
    result = empty(len(pair))
    cdef double[::1] scores = result
    cdef Py_ssize_t i
    for i in range(len(pair)):
        scores[i] = mean_share(pair[i], governor[i], dependent[i])
    return result


def measures(double pair, double governor, double dependent, double total):
    """By name: the 2012 affinity, PMI, log-likelihood ratio, chi-squared, t-score and z-score."""
    return measure(pair, governor, dependent, total)
