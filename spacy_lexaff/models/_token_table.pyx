"""Copying between Docs, the columns of a TokenTable, and rows of several columns."""
from numpy import empty, uint64

from libc.stdint cimport uint64_t
from libcpp.algorithm cimport find
from libcpp.vector cimport vector

from ..util._buffers cimport address


cdef inline uint64_t* cells(array, Py_ssize_t count) except? NULL:
    return <uint64_t*>address(array, sizeof(uint64_t), count)


def read_columns(dict columns, attrs, docs, Py_ssize_t size):
    """Give these attributes' columns. Those that are missing are first read from the Docs."""
    cdef list missing = [attr for attr in attrs if attr not in columns]
    if missing:
        columns.update(zip(missing, from_docs(docs, missing, size)))
    return [columns[attr] for attr in attrs]


cdef list from_docs(docs, list attrs, Py_ssize_t size):
    """Give an array for each attribute, with its values for all `size` tokens of the Docs."""
    cdef Py_ssize_t width = len(attrs), done = 0, count, i, k
    result = empty((width, size), uint64)
    cdef uint64_t* out = cells(result, width * size)
    cdef const uint64_t* rows
    for doc in docs:
        table = doc.to_array(attrs)
        count = len(table)
        if done + count > size:
            raise ValueError("A Doc has gained tokens while its batch was being annotated.")
        rows = cells(table, count * width)
        for k in range(width):
            for i in range(count):
                out[k * size + done + i] = rows[i * width + k]
        done += count
    return [result[k] for k in range(width)]


def side_by_side(list columns, Py_ssize_t start, Py_ssize_t end):
    """Copy the columns' values from `start` to `end` into rows."""
    cdef Py_ssize_t width = len(columns), count = end - start, i, k
    if start < 0:
        raise IndexError(f"There is no row {start}.")
    result = empty((count, width), uint64)
    cdef uint64_t* out = cells(result, count * width)
    cdef const uint64_t* column
    for k in range(width):
        column = cells(columns[k], end) + start
        for i in range(count):
            out[i * width + k] = column[i]
    return result


def put_rows(list columns, rows, Py_ssize_t start):
    """Copy the first values of each row into the columns, from `start` on."""
    cdef Py_ssize_t count = len(rows), width = rows.size // max(count, 1), i, k
    if start < 0 or count and width < len(columns):
        raise ValueError("The rows do not fit the columns.")
    cdef const uint64_t* values = cells(rows, count * width)
    cdef uint64_t* column
    for k in range(len(columns)):
        column = cells(columns[k], start + count) + start
        for i in range(count):
            column[i] = values[i * width + k]


def find_values(column, vector[uint64_t] values):
    """List the places where the column has one of the values."""
    cdef Py_ssize_t count = len(column), i
    cdef const uint64_t* own = cells(column, count)
    return [i for i in range(count) if find(values.begin(), values.end(), own[i]) != values.end()]


def set_morphs(doc, column, Py_ssize_t start, analyses):
    """Give the tokens `analyses[key]`, for the column's keys from `start` on.

    That is several times as quick as `Doc.from_array`, which parses each token's features again.
    """
    cdef const uint64_t* key = cells(column, start + len(doc)) + start
    for token in doc:
        token.morph = analyses[key[0]]
        key += 1
