"""Listing the doubtful arcs of a batch of sentences."""
from numpy import empty, float32, int32

from libc.string cimport memcpy
from libcpp.vector cimport vector

from ..grammar._analysis cimport Analysis
from ..trees._buffers cimport address
from ..trees._records cimport Arc

from ..trees.lifting import LIFT


cdef struct Row:
    int case
    int arc
    int dep
    int head
    int current


cdef struct Listed:
    vector[Row] rows
    vector[float] probs
    vector[int] starts


cdef int add_case(Listed& listed, list occurrences, case, int number, double sure,
                  double likely) except -1:
    forest = case.forest
    cdef int n = forest.n, n_arcs = len(forest.arcs), arc, dep, first
    cdef const Arc* arcs = <const Arc*>address(forest.arcs, sizeof(Arc), n_arcs)
    marginals, best = forest.marginals, forest.best.picks
    cdef const double* probs = <const double*>address(marginals, sizeof(double), n_arcs)
    cdef const int* picks = <const int*>address(best, sizeof(int), n)
    cdef vector[int] first_arc = vector[int](n, -1), next_arc = vector[int](n_arcs)
    for arc in range(n_arcs - 1, -1, -1):
        dep = arcs[arc].dep
        if probs[arc] >= likely and probs[picks[dep]] <= sure:
            next_arc[arc], first_arc[dep] = first_arc[dep], arc
    cdef Analysis analysis = None
    cdef tuple labels = forest.labels
    cdef bint voted = bool(case.votes), useful
    cdef str category, label
    settled = case.settled
    for dep in range(n):
        if first_arc[dep] < 0 or next_arc[first_arc[dep]] < 0 or dep in settled:
            continue
        if analysis is None:
            analysis = case.analysis
        category = analysis.category(dep)
        if not (analysis.groups[category] or category in analysis.markers or voted):
            continue
        unit, useful, first, arc = analysis.unit(dep), voted, listed.rows.size(), first_arc[dep]
        while arc >= 0:
            label = labels[arcs[arc].label]
            found = None if LIFT in label else analysis.occurrence(unit, arcs[arc].head, label)
            useful |= found is not None
            occurrences.append(found)
            listed.rows.push_back(Row(number, arc, dep, arcs[arc].head, arc == picks[dep]))
            listed.probs.push_back(probs[arc])
            arc = next_arc[arc]
        if useful:
            listed.starts.push_back(first)
        else:
            del occurrences[first:]
            listed.rows.resize(first)
            listed.probs.resize(first)
    return 0


cdef object copied(const void* source, shape, dtype):
    result = empty(shape, dtype)
    if result.size:
        memcpy(address(result, 4, result.size), source, result.nbytes)
    return result


def list_candidates(cases, double sure, double likely):
    """The `likely` arcs of the words that are not `sure`, where the lexicon or a vote can matter.

    Returns their Rows and probabilities, where each word's rows start, and their occurrences.
    """
    cdef Listed listed
    cdef list occurrences = []
    for number, case in enumerate(cases):
        add_case(listed, occurrences, case, number, sure, likely)
    return (
        copied(listed.rows.data(), (listed.rows.size(), sizeof(Row) // sizeof(int)), int32),
        copied(listed.probs.data(), listed.probs.size(), float32),
        copied(listed.starts.data(), listed.starts.size(), int32),
        occurrences,
    )
