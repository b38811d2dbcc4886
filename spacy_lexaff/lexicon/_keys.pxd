# The layout of a count's key: the ids of its relation, first word and second word.
from libc.stdint cimport int64_t


cdef enum:
    WORD_BITS = 22
    WORD_MASK = (1 << WORD_BITS) - 1
    RELATION_MASK = (1 << 19) - 1


cdef inline int64_t key_of(int64_t relation, int64_t first, int64_t second) noexcept nogil:
    return (relation & RELATION_MASK) << 2 * WORD_BITS | first << WORD_BITS | second
