"""Remembering a value for each row of a table of hashes, and reading such values in bulk."""
from numpy import empty, uint64

cimport cython
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from ._buffers cimport address, prefetch

LIMIT = 60_000  # entries, after which a cache starts afresh


@cython.final
cdef class RowCache:
    """Threads may share one. A copy is empty."""

    def __cinit__(self):
        self.clear()

    def __reduce__(self):
        return RowCache, ()

    def __len__(self):
        return len(self.owned)

    def clear(self):
        self.slots.assign(64, Slot(0, NULL))
        self.owned = []

    cdef Slot* slot(self, uint64_t key) noexcept:
        cdef size_t mask = self.slots.size() - 1, place = key >> 32 & mask
        while self.slots[place].value and self.slots[place].key != key:
            place = (place + 1) & mask
        return &self.slots[place]

    cdef int put(self, uint64_t key, value) except -1:
        cdef vector[Slot] old
        cdef Slot kept
        if len(self.owned) >= LIMIT:
            self.clear()
        elif 2 * <size_t>len(self.owned) >= self.slots.size():
            old.assign(2 * self.slots.size(), Slot(0, NULL))
            old.swap(self.slots)
            for kept in old:
                if kept.value:
                    self.slot(kept.key)[0] = kept
        self.owned.append(value)
        self.slot(key)[0] = Slot(key, <PyObject*>value)
        return 0

    def values(self, table, compute, int first=0, int last=-1):
        """The value of each row's columns `first` to `last`; `compute(*those)` gives a new one."""
        cdef Py_ssize_t count = len(table), width = table.size // max(count, 1), i, k
        cdef Py_ssize_t end = width if last < 0 else min(last + 1, width)
        cdef const uint64_t* rows = <const uint64_t*>address(table, 8, count * width)
        cdef vector[uint64_t] keys = vector[uint64_t](count)
        cdef list found = [None] * count
        cdef PyObject* known
        for i in range(count):
            for k in range(first, end):
                keys[i] = mixed(keys[i], rows[i * width + k])
        for i in range(count):
            prefetch(&self.slots[keys[min(i + 8, count - 1)] >> 32 & (self.slots.size() - 1)])
            known = self.slot(keys[i]).value
            if known:
                found[i] = <object>known
            else:
                found[i] = value = compute(*[rows[i * width + k] for k in range(first, end)])
                self.put(keys[i], value)
        return found


def not_none(list values, int field=-1):
    """(place, value) of each value that is not None; with a `field`, of that part of each tuple."""
    cdef list found = []
    for place, value in enumerate(values):
        value = value if field < 0 else (<tuple?>value)[field]
        if value is not None:
            found.append((place, value))
    return found


def encoded(list values, tuple encoders):
    """A row for each tuple, with a column for each function: its number for that field.

    A tuple that recurs is encoded once.
    """
    cdef Py_ssize_t count = len(values), width = len(encoders), i, k
    result = empty((count, width), uint64)
    cdef uint64_t* out = <uint64_t*>address(result, sizeof(uint64_t), count * width)
    cdef size_t size = 2, place
    while size < 2 * <size_t>count:
        size *= 2
    cdef vector[int] firsts = vector[int](size, -1)
    for i in range(count):
        value = <tuple?>values[i]
        place = mixed(0, <size_t><PyObject*>value) >> 32 & (size - 1)
        while firsts[place] >= 0 and values[firsts[place]] is not value:
            place = (place + 1) & (size - 1)
        if firsts[place] < 0:
            firsts[place] = i
            for k in range(width):
                out[i * width + k] = encoders[k](value[k])
        for k in range(width):
            out[i * width + k] = out[firsts[place] * width + k]
    return result
