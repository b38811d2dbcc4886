cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector


cdef struct Word:  # a Term's texts as hashes, and what its scheme makes of its category
    uint64_t lemma, category, feats
    uint32_t gender, number  # 0 for none
    int marker  # the number of its rule among the scheme's markers, or -1
    char is_open, is_verb, is_determiner


@cython.final
cdef class Term:
    cdef readonly str lemma, category, feats
    cdef object scheme
    cdef Word word


@cython.final
cdef class Label:
    cdef str name, unique
    cdef uint64_t key
    cdef bint is_fixed, is_lifted, is_argument, is_frameless
    cdef vector[char] via, child  # for each rule of the markers, whether it links them that way
