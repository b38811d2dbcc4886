"""Reading and writing sentences in a table of a Doc's tokens, whose columns start with COLUMNS."""
from zlib import crc32

from numpy import empty, int64

from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memcpy
from libcpp.vector cimport vector

from ..util._buffers cimport address, filled

PREFIX = "._.", "lexaff_sentence"


cdef enum:
    HEAD, DEP, ORTH, IS_SPACE, IDX, LENGTH, COLUMNS


cdef struct Rows:
    uint64_t* cells
    Py_ssize_t count, width


cdef Rows rows_of(table) except *:
    cdef Py_ssize_t count = len(table), width = table.shape[1]
    if width < COLUMNS:
        raise ValueError("The table lacks some columns.")
    return Rows(<uint64_t*>address(table, sizeof(uint64_t), count * width), count, width)


cdef inline uint64_t cell(Rows rows, Py_ssize_t row, int column) noexcept:
    return rows.cells[row * rows.width + column]


cdef inline Rows part(Rows rows, Py_ssize_t start, Py_ssize_t end) noexcept:
    return Rows(rows.cells + start * rows.width, end - start, rows.width)


cdef bytes packed(Rows rows, int first, int last):
    cdef Py_ssize_t size = (last + 1 - first) * sizeof(uint64_t), i
    cdef bytes result = PyBytes_FromStringAndSize(NULL, rows.count * size)
    for i in range(rows.count):
        memcpy(PyBytes_AS_STRING(result) + i * size, rows.cells + i * rows.width + first, size)
    return result


cdef tuple key(Rows rows):
    cdef Py_ssize_t last = rows.count - 1
    if last < 0:
        raise IndexError("A sentence has at least one token.")
    return *PREFIX, cell(rows, 0, IDX), cell(rows, last, IDX) + cell(rows, last, LENGTH)


def key_of(rows):
    """The key of the sentence with these rows."""
    return key(rows_of(rows))


def spelling_sum(rows):
    return crc32(packed(rows_of(rows), ORTH, ORTH))


def tree_sum(rows):
    return crc32(packed(rows_of(rows), HEAD, IS_SPACE))


def store_state(doc, rows, state):
    """Make this the State of the sentence with these rows."""
    cdef Rows own = rows_of(rows)
    state.spelling, state.tokens = crc32(packed(own, ORTH, ORTH)), packed(own, ORTH, LENGTH)
    doc.user_data[key(own)] = state


def state_keys(doc):
    first, second = PREFIX
    return [
        own for own in doc.user_data if isinstance(own, tuple) and len(<tuple>own) > 1
        and (<tuple>own)[1] == second and (<tuple>own)[0] == first
    ]


def match(table, list keys, state_of):
    """Which of the sorted keys, and the States that `state_of` gives for them, fit the tokens.

    Returns the (start, end, words, State) of those, the number of keys that lie in the text, and
    the number of words that are left uncovered.
    """
    cdef Rows rows = rows_of(table), own
    cdef Py_ssize_t start = 0, end, i, inside = 0, missing = 0
    cdef vector[int64_t] words
    cdef list found = []
    for i in range(rows.count):
        missing += not cell(rows, i, IS_SPACE)
    last = key(rows)[3] if rows.count else -1
    for wanted in keys:
        if wanted[2] < 0 or wanted[3] > last:
            continue
        inside, state, i = inside + 1, state_of(wanted), wanted[2]
        while start < rows.count and <Py_ssize_t>cell(rows, start, IDX) < i:
            start += 1
        end = min(start + state.size, rows.count + 1)
        own = part(rows, start, end)
        if (start < end <= rows.count and key(own) == wanted
                and crc32(packed(own, ORTH, ORTH)) == state.spelling):
            words.clear()
            for i in range(start, end):
                if not cell(rows, i, IS_SPACE):
                    words.push_back(i)
            array = filled(empty(words.size(), int64), words.data(), sizeof(int64_t), words.size())
            found.append((start, end, array, state))
            missing -= words.size()
    return found, inside, missing


def put_tree(rows, list heads, list labels, ids, str space_label):
    """Fill in a sentence's HEAD and DEP from its words' tree. `ids` has the labels' hashes.

    Whitespace hangs from the word before it, or from the first word.
    """
    cdef Rows own = rows_of(rows)
    cdef vector[Py_ssize_t] words
    cdef Py_ssize_t i, head, word = -1
    for i in range(own.count):
        if not cell(own, i, IS_SPACE):
            words.push_back(i)
    if words.empty() or not len(heads) == len(labels) == <Py_ssize_t>words.size():
        raise ValueError("The tree does not fit its sentence.")
    for i in range(own.count):
        if cell(own, i, IS_SPACE):
            head, label = words[max(word, 0)], space_label
        else:
            word += 1
            head, label = words.at(heads[word]), labels[word]
        own.cells[i * own.width + HEAD], own.cells[i * own.width + DEP] = head - i, ids[label]
