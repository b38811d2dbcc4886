"""The consistency check's loop over a batch's tokens."""
from numpy import empty, uint64

from libc.stdint cimport int64_t, uint64_t

from ..util._buffers cimport address


def with_heads(table, uint64_t auxiliary):
    """Rows of DEP, POS, MORPH, LEMMA and HEAD, with the head's DEP and POS and whether it lies
    to the right in place of HEAD. Only a word with the POS `auxiliary` keeps its lemma."""
    cdef Py_ssize_t count = len(table), i, head
    cdef const uint64_t* rows = <const uint64_t*>address(table, sizeof(uint64_t), 5 * count)
    result = empty((count, 7), uint64)
    cdef uint64_t* out = <uint64_t*>address(result, sizeof(uint64_t), 7 * count)
    for i in range(count):
        head = max(0, min(i + <int64_t>rows[5 * i + 4], count - 1))
        out[0], out[1], out[2] = rows[5 * i], rows[5 * i + 1], rows[5 * i + 2]
        out[3] = rows[5 * i + 3] if out[1] == auxiliary else 0
        out[4], out[5], out[6] = rows[5 * head], rows[5 * head + 1], head > i
        out += 7
    return result
