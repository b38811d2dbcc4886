"""Finding the stems that a word starts with, without a string for each prefix."""
cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from ..util._buffers cimport address, prefetch
from ..util._cache cimport mixed, text_key


cdef enum:
    SIEVE_BITS = 17


cdef inline size_t sieve_place(uint64_t number, uint64_t ending) noexcept:
    return mixed(ending, number) >> (64 - SIEVE_BITS)


@cython.final
cdef class Stems:
    """An index of the lines of a text, in which equal lines are next to each other."""

    cdef vector[uint64_t] keys  # of each line; at 64 bits, no two stems share one
    cdef vector[int] slots  # the last line with each key
    cdef vector[char] sifted  # whether each class's endings are in the sieve
    cdef vector[char] sieve  # 0 where a class surely lacks an ending

    def __init__(self, str text):
        cdef uint64_t key = 0
        cdef Py_UCS4 letter
        cdef size_t size = 2, line
        for letter in text + "\n":
            if letter == "\n":
                self.keys.push_back(key)
            key = 0 if letter == "\n" else mixed(key, <uint64_t>letter)
        while size < 2 * self.keys.size():
            size *= 2
        self.slots.assign(size, -1)
        self.sieve.resize(1 << SIEVE_BITS)
        for line in range(self.keys.size()):
            self.slots[self.slot(self.keys[line])] = line

    cdef size_t slot(self, uint64_t key) noexcept:
        cdef size_t mask = self.slots.size() - 1, slot = (key >> 32) & mask
        while self.slots[slot] >= 0 and self.keys[self.slots[slot]] != key:
            slot = (slot + 1) & mask
        return slot

    cdef int find(self, str word, vector[pair[int, int]]& found) except -1:
        cdef vector[uint64_t] keys = [0]
        cdef Py_UCS4 letter
        cdef size_t cut
        cdef int line
        for letter in word:
            keys.push_back(mixed(keys.back(), <uint64_t>letter))
            prefetch(&self.slots[(keys.back() >> 32) & (self.slots.size() - 1)])
        for cut in range(keys.size()):
            line = self.slots[self.slot(keys[cut])]
            while line >= 0 and self.keys[line] == keys[cut]:
                found.push_back(pair[int, int](line, cut))
                line -= 1
        return 0

    def starting(self, str word):
        """(line, length) of each line that the word starts with, shortest first."""
        cdef vector[pair[int, int]] found
        self.find(word, found)
        return found

    def matching(self, str word, classes, endings):
        """(line, class, value) where `endings[class]` has a value for the rest of the word.

        The classes and their endings must be the same in every call.
        """
        cdef int count = len(classes), last = -1
        cdef const uint32_t* numbers = <const uint32_t*>address(classes, sizeof(uint32_t), count)
        cdef vector[pair[int, int]] stems
        cdef pair[int, int] stem
        cdef uint64_t key = 0
        cdef size_t number
        cdef list found = []
        self.find(word, stems)
        for stem in stems:
            if stem.first >= count:
                continue
            if stem.second != last:
                rest, last = word[stem.second:], stem.second
                key = text_key(rest)
            number = numbers[stem.first]
            if number >= self.sifted.size() or not self.sifted[number]:
                for ending in endings[number]:
                    self.sieve[sieve_place(number, text_key(<str?>ending))] = True
                self.sifted.resize(max(self.sifted.size(), number + 1))
                self.sifted[number] = True
            if self.sieve[sieve_place(number, key)] and (value := endings[number].get(rest)):
                found.append((stem.first, number, value))
        return found
