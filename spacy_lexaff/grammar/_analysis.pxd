cimport cython
from libcpp.vector cimport vector


@cython.final
cdef class Analysis:
    cdef readonly object scheme
    cdef readonly list terms, heads, labels
    cdef int n
    cdef vector[int] first_child, next_child  # in order, as linked lists that end in -1
    cdef dict markers
    cdef object groups, configurations, argument_rules

    cdef int check(self, int word) except -1
    cdef str category(self, int word)
    cdef str lemma(self, int word)
    cdef str marker(self, int word)
    cpdef unit(self, int dep)
    cpdef occurrence(self, unit, int head, str label)
    cpdef bint has_frame(self, int word) except -1
    cpdef str function(self, int dep, str label)
    cpdef dict arguments(self, int verb)
