"""The association measures, for callers in Python."""


def measures(double pair, double governor, double dependent, double total):
    """By name: the 2012 affinity, PMI, log-likelihood ratio, chi-squared, t-score and z-score."""
    return measure(pair, governor, dependent, total)
