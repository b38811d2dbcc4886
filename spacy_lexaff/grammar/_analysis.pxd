cimport cython
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from ..util._cache cimport RowCache
from ._terms cimport Label, Word


cdef struct Seen:  # a Unit
    int marker  # the word; -1 for none
    int content
    int link
    uint64_t spelling  # a hash of the marker, with the rest of a fixed expression; 0 for none


@cython.final
cdef class Analysis:
    cdef readonly object scheme
    cdef readonly list terms, heads, labels
    cdef int n
    cdef vector[Word] words
    cdef list links  # each word's Label
    cdef vector[int] first_child, next_child  # in order, as linked lists that end in -1
    cdef object known_labels
    cdef RowCache configurations

    cdef int check(self, int word) except -1
    cdef Label label(self, name)
    cdef str category(self, int word)
    cdef str lemma(self, int word)
    cdef bint continues(self, int child) noexcept
    cdef Seen marked(self, int marker, int content, int link) noexcept
    cdef Seen see(self, int dep) noexcept
    cdef str marker(self, int word)
    cdef tuple as_unit(self, Seen seen)
    cdef tuple configuration(self, Seen seen, int head, Label label)
    cdef bint joins(self, int dep, Seen seen) except -1
    cpdef occurrence(self, int dep, int head, str label)
    cpdef bint has_frame(self, int word) except -1
    cpdef str function(self, int dep, str label)
    cpdef dict arguments(self, int verb)
