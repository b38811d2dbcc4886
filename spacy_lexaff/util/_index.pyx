"""A hash index over an array of distinct keys: several times as quick as a binary search."""
from numpy import ascontiguousarray, empty, int32, int64, uint64

cimport cython
from libc.stdint cimport int32_t, uint64_t
from libc.string cimport memcmp

from ._buffers cimport address, prefetch
from ._cache cimport mixed


cdef enum:
    AHEAD = 12


cdef object widened(keys):
    return ascontiguousarray(keys, int64 if keys.dtype.kind == "i" else uint64)


@cython.final
cdef class Index:
    """`source` is the array that it was made from, which must not change."""

    def __init__(self, source):
        cdef int count = len(source), i
        cdef size_t slot, size = 2
        self.source, self.owner, self.shift = source, widened(source), 63
        self.keys = <const uint64_t*>address(self.owner, sizeof(uint64_t), count)
        while size < 2 * <size_t>count:
            size, self.shift = 2 * size, self.shift - 1
        self.slots.assign(size, -1)
        for i in range(count):
            slot = self.home(self.keys[i])
            while self.slots[slot] >= 0:
                slot = (slot + 1) & (size - 1)
            self.slots[slot] = i

    def __reduce__(self):
        return Index, (self.source,)

    cdef size_t home(self, uint64_t key) noexcept nogil:
        return ((key ^ key >> 29) * 0x9E3779B97F4A7C15ULL) >> self.shift

    def place(self, uint64_t key):
        """Where the key is in the array, or -1."""
        return self.find_one(key)

    cdef int find_one(self, uint64_t key) noexcept nogil:
        cdef size_t slot = self.home(key)
        while self.slots[slot] >= 0 and self.keys[self.slots[slot]] != key:
            slot = (slot + 1) & (self.slots.size() - 1)
        return self.slots[slot]

    cdef void find(self, const uint64_t* keys, Py_ssize_t count, int32_t* out) noexcept nogil:
        """`place` for many keys, in three staggered steps so that the cache misses overlap."""
        cdef Py_ssize_t i
        for i in range(count + 2 * AHEAD):
            if i < count:
                prefetch(&self.slots[self.home(keys[i])])
            if 0 <= i - AHEAD < count:
                prefetch(self.keys + max(self.slots[self.home(keys[i - AHEAD])], 0))
            if i >= 2 * AHEAD:
                out[i - 2 * AHEAD] = self.find_one(keys[i - 2 * AHEAD])

    def places(self, wanted):
        """`place` for each entry of an array of integers."""
        cdef Py_ssize_t count = wanted.size
        result, wide = empty(wanted.shape, int32), widened(wanted)
        self.find(<const uint64_t*>address(wide, sizeof(uint64_t), count), count,
                  <int32_t*>address(result, sizeof(int32_t), count))
        return result


def distinct_rows(table):
    """For 64-bit rows: where each distinct one first is, and each row's number among those."""
    cdef int count = len(table), width = table.size // max(count, 1), found = 0, shift = 63, i, k
    wide = ascontiguousarray(table)
    cdef const uint64_t* rows = <const uint64_t*>address(wide, sizeof(uint64_t), count * width)
    firsts, numbers = empty(count, int32), empty(count, int32)
    cdef int32_t* first = <int32_t*>address(firsts, sizeof(int32_t), count)
    cdef int32_t* number = <int32_t*>address(numbers, sizeof(int32_t), count)
    cdef size_t slot, size = 2
    cdef uint64_t key
    while size < 2 * <size_t>count:
        size, shift = 2 * size, shift - 1
    cdef vector[int32_t] slots = vector[int32_t](size, -1)
    for i in range(count):
        key = 0
        for k in range(width):
            key = mixed(key, rows[i * width + k])
        slot = key >> shift
        while slots[slot] >= 0 and memcmp(
            rows + i * width, rows + first[slots[slot]] * width, width * sizeof(uint64_t)
        ):
            slot = (slot + 1) & (size - 1)
        if slots[slot] < 0:
            slots[slot], first[found] = found, i
            found += 1
        number[i] = slots[slot]
    return firsts[:found], numbers
