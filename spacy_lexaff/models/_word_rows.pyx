"""Which row of a table each word has, and filling those rows."""
from numpy import empty, int32

cimport cython
from libc.stdint cimport int16_t, int32_t, uint64_t
from libcpp.algorithm cimport nth_element
from libcpp.unordered_map cimport unordered_map
from libcpp.vector cimport vector

from ..kernels._recurrence cimport STEPS
from ..util._buffers cimport address, filled
from ..util._cache cimport mixed


@cython.final
cdef class Places:
    """Gives rows to words, and counts how often each is asked for. A free row has no uses."""

    cdef unordered_map[uint64_t, int32_t] rows
    cdef vector[uint64_t] keys, uses
    cdef vector[int32_t] free

    def __len__(self):
        return self.rows.size()

    @property
    def extent(self):
        """The number of rows that have ever been given out."""
        return self.keys.size()

    def find(self, spellings):
        """Give the row of each (ORTH, NORM), and the indices of those that just got theirs."""
        cdef Py_ssize_t count = len(spellings), i
        cdef const uint64_t* words = <const uint64_t*>address(spellings, 8, 2 * count)
        places = empty(count, int32)
        cdef int32_t* out = <int32_t*>address(places, sizeof(int32_t), count)
        cdef vector[int32_t] new
        cdef int32_t* row
        cdef uint64_t key
        for i in range(count):
            key = mixed(mixed(0, words[2 * i]), words[2 * i + 1])
            row = &self.rows[key]  # counted from 1, so that a new word has 0
            if not row[0]:
                row[0] = self.take_row(key) + 1
                new.push_back(i)
            out[i] = row[0] - 1
            self.uses[out[i]] += 1
        return places, filled(empty(new.size(), int32), new.data(), sizeof(int32_t), new.size())

    cdef int32_t take_row(self, uint64_t key) except -1:
        if self.free.empty():
            self.free.push_back(self.keys.size())
            self.keys.push_back(0)
            self.uses.push_back(0)
        cdef int32_t row = self.free.back()
        self.free.pop_back()
        self.keys[row] = key
        return row

    def keep_commonest(self, size_t most):
        """Free the rows of all but `most` words or fewer. The others' uses are halved."""
        cdef vector[uint64_t] ranked = self.uses
        cdef size_t cut = ranked.size() - min(most + 1, ranked.size()), row
        nth_element(ranked.begin(), ranked.begin() + cut, ranked.end())
        for row in range(self.uses.size()):
            if self.uses[row] > ranked[cut]:
                self.uses[row] = (self.uses[row] + 1) // 2
            elif self.uses[row]:
                self.uses[row] = 0
                self.rows.erase(self.keys[row])
                self.free.push_back(row)


def store_rows(int16_t[:, ::1] table, const int32_t[::1] places, const float[:, ::1] values):
    """Put the values in these rows of the table, as whole numbers of 1 / STEPS."""
    cdef Py_ssize_t width = table.shape[1], i, k
    cdef const float* source
    cdef int16_t* target
    cdef float value
    if values.shape[0] != places.shape[0] or values.shape[1] != width:
        raise ValueError("The values do not fit their rows.")
    for i in range(places.shape[0]):
        if not 0 <= places[i] < table.shape[0]:
            raise IndexError(f"The table has no row {places[i]}.")
        source, target = &values[i, 0], &table[places[i], 0]
        for k in range(width):
            value = min(max(source[k] * STEPS, <float>-32767), <float>32767)
            # Made positive first, so that cutting off the fraction rounds it.
            target[k] = <int>(value + <float>32768.5) - 32768


UNIT = 1 / <double>STEPS
