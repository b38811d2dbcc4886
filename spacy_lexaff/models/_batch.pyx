"""Finding the words, sentences and windows of a batch's tokens."""
from numpy import bool_, empty, int64, zeros

from libc.stdint cimport int64_t
from libcpp.vector cimport vector

from ..util._buffers cimport address, filled


cdef object as_array(vector[int64_t]& values):
    return filled(empty(values.size(), int64), values.data(), sizeof(int64_t), values.size())


def scan(table, list offsets, marks):
    """From rows of IS_SPACE and SENT_START, or other `marks`, the parts of a Batch.

    They are its `marks`, `words`, `first_words` and `preset`; and `bounds` if no mark is 0.
    """
    cdef Py_ssize_t size = len(table), i, start, end
    cdef const int64_t* rows = <const int64_t*>address(table, sizeof(int64_t), 2 * size)
    cdef bint own = marks is None, decided = True, opens = False
    marks = empty(size, int64) if own else marks.astype(int64)
    cdef int64_t* values = <int64_t*>address(marks, sizeof(int64_t), size)
    cdef vector[int64_t] words, first_words, starts
    words.reserve(size)
    for start, end in zip(offsets, offsets[1:]):
        first_words.push_back(words.size())
        opens = True
        for i in range(start, min(end, size)):
            values[i] = rows[2 * i + 1] if own else values[i]
            decided &= values[i] != 0
            opens |= values[i] == 1
            if not rows[2 * i]:
                if opens:
                    starts.push_back(words.size())
                words.push_back(i)
                opens = False
    first_words.push_back(words.size())
    preset = zeros(words.size(), bool_)
    cdef char* flags = <char*>address(preset, 1, words.size())
    for i in starts:
        flags[i] = True
    starts.push_back(words.size())
    return (marks, as_array(words), as_array(first_words), preset,
            as_array(starts) if decided else None)


def windows(opens, Py_ssize_t width, Py_ssize_t margin):
    """Overlapping windows over paragraphs that start where `opens` says, end to end.

    Returns their words, their bounds, and each word's own place. Where no paragraph is longer
    than a window, the words and the places are None.
    """
    cdef Py_ssize_t count = len(opens), first = 0, last, start, end, i
    cdef const char* flags = <const char*>address(opens, 1, count)
    cdef vector[int64_t] words, own, bounds = [0]
    while first < count:
        start, last = first, first + 1
        while last < count and not flags[last]:
            last += 1
        while start < last:
            end = min(start + width, last)
            for i in range(max(start - margin, first), min(end + margin, last)):
                if start <= i < end:
                    own.push_back(words.size())
                words.push_back(i)
            bounds.push_back(words.size())
            start = end
        first = last
    if words.size() == own.size():
        return None, as_array(bounds), None
    return as_array(words), as_array(bounds), as_array(own)
