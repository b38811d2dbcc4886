"""Keys from ids and back, for callers in Python."""
import numpy as np

MISSING = WORD_MASK  # the id of what a table has never seen
MAX_RELATIONS = RELATION_MASK


def key(int64_t relation, int64_t first, int64_t second):
    return key_of(relation, first, second)


def join(relations, firsts, seconds):
    """The keys for arrays of ids, which broadcast."""
    columns = np.broadcast_arrays(relations, firsts, seconds)
    result = np.empty(columns[0].shape, np.int64)
    cdef const int64_t[::1] a, b, c
    a, b, c = [np.array(column, np.int64).ravel() for column in columns]
    cdef int64_t[::1] keys = result.reshape(-1)
    cdef Py_ssize_t i
    for i in range(len(keys)):
        keys[i] = key_of(a[i], b[i], c[i])
    return result


def with_second(const int64_t[::1] keys, int64_t second):
    """List the places of the keys that have this second word."""
    cdef Py_ssize_t i
    return [i for i in range(len(keys)) if keys[i] & WORD_MASK == second]


def split(keys):
    """Undo `join`."""
    return keys >> 2 * WORD_BITS, keys >> WORD_BITS & WORD_MASK, keys & WORD_MASK
