"""Listing the doubtful arcs of a batch of sentences."""
from numpy import empty, float32, int32

from libcpp.vector cimport vector

from ..grammar._analysis cimport Analysis, Seen
from ..grammar._terms cimport Label
from ..util._buffers cimport address, filled
from ..trees._records cimport Arc


cdef struct Row:
    int sentence
    int arc
    int dep
    int head
    int current


cdef struct Listed:
    vector[Row] rows
    vector[float] probs
    vector[int] starts


cdef int add_sentence(Listed& listed, list found, parsed, int number, double sure,
                      double likely, double close) except -1:
    forest = parsed.forest
    cdef int n = forest.n, n_arcs = len(forest.arcs), arc, dep, first
    cdef const Arc* arcs = <const Arc*>address(forest.arcs, sizeof(Arc), n_arcs)
    marginals, best = forest.marginals, forest.best.picks
    cdef const double* probs = <const double*>address(marginals, sizeof(double), n_arcs)
    cdef const int* picks = <const int*>address(best, sizeof(int), n)
    cdef vector[int] first_arc = vector[int](n, -1), next_arc = vector[int](n_arcs)
    cdef vector[char] has_rival = vector[char](n)
    for arc in range(n_arcs - 1, -1, -1):
        dep = arcs[arc].dep
        if probs[arc] >= likely and probs[picks[dep]] <= sure:
            next_arc[arc], first_arc[dep] = first_arc[dep], arc
            has_rival[dep] |= arc != picks[dep] and probs[arc] >= close * probs[picks[dep]]
    cdef Analysis analysis = None
    cdef tuple labels = forest.labels
    cdef bint voted = bool(parsed.votes), useful
    cdef Label label
    cdef Seen seen
    settled = parsed.settled
    for dep in range(n):
        if not has_rival[dep] or next_arc[first_arc[dep]] < 0 or dep in settled:
            continue
        if analysis is None:
            analysis = parsed.analysis
            analysis.check(n - 1)
        if not (analysis.words[dep].is_open or analysis.words[dep].marker >= 0 or voted):
            continue
        seen, useful, first, arc = analysis.see(dep), voted, listed.rows.size(), first_arc[dep]
        while arc >= 0:
            label = analysis.label(labels[arcs[arc].label])
            names = None if label.is_lifted else analysis.configuration(seen, arcs[arc].head, label)
            useful |= names is not None
            found.append(names)
            listed.rows.push_back(Row(number, arc, dep, arcs[arc].head, arc == picks[dep]))
            listed.probs.push_back(probs[arc])
            arc = next_arc[arc]
        if useful:
            listed.starts.push_back(first)
        else:
            del found[first:]
            listed.rows.resize(first)
            listed.probs.resize(first)
    return 0


def list_candidates(inputs, double sure, double likely, double close):
    """The `likely` arcs of the words that are not `sure`, where the lexicon or a vote can matter.

    Such a word has another arc with at least the share `close` of its own arc's probability.
    Returns their Rows and probabilities, where each word's rows start, and their configurations.
    """
    cdef Listed listed
    cdef list found = []
    for number, parsed in enumerate(inputs):
        add_sentence(listed, found, parsed, number, sure, likely, close)
    cdef size_t count = listed.rows.size(), width = sizeof(Row) // sizeof(int)
    return (
        filled(empty((count, width), int32), listed.rows.data(), sizeof(int), count * width),
        filled(empty(count, float32), listed.probs.data(), sizeof(float), count),
        filled(empty(listed.starts.size(), int32), listed.starts.data(), 4, listed.starts.size()),
        found,
    )
