"""A hash index over an array of distinct keys: several times as quick as a binary search."""
from numpy import ascontiguousarray, empty, int32, int64, uint64

cimport cython
from libc.stdint cimport int32_t, uint64_t

from ._buffers cimport address, prefetch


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
