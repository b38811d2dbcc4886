"""Finding the stems that a word starts with, without a string for each prefix."""
cimport cython
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector


cdef inline uint64_t extended(uint64_t key, Py_UCS4 letter) noexcept:
    return (key ^ key >> 31 ^ <uint64_t>letter) * 0x9E3779B97F4A7C15ULL + 1


@cython.final
cdef class Stems:
    """An index of the lines of a text, in which equal lines are next to each other."""

    cdef vector[uint64_t] keys  # of each line; at 64 bits, no two stems share one
    cdef vector[int] slots  # the last line with each key

    def __init__(self, str text):
        cdef uint64_t key = 0
        cdef Py_UCS4 letter
        cdef size_t size = 2, line
        for letter in text + "\n":
            if letter == "\n":
                self.keys.push_back(key)
            key = 0 if letter == "\n" else extended(key, letter)
        while size < 2 * self.keys.size():
            size *= 2
        self.slots.assign(size, -1)
        for line in range(self.keys.size()):
            self.slots[self.slot(self.keys[line])] = line

    cdef size_t slot(self, uint64_t key) noexcept:
        cdef size_t mask = self.slots.size() - 1, slot = (key >> 32) & mask
        while self.slots[slot] >= 0 and self.keys[self.slots[slot]] != key:
            slot = (slot + 1) & mask
        return slot

    def starting(self, str word):
        """(line, length) of each line that the word starts with, shortest first."""
        cdef uint64_t key = 0
        cdef Py_ssize_t cut
        cdef int line
        cdef list found = []
        for cut in range(len(word) + 1):
            key = extended(key, word[cut - 1]) if cut else 0
            line = self.slots[self.slot(key)]
            while line >= 0 and self.keys[line] == key:
                found.append((line, cut))
                line -= 1
        return found

    def matching(self, str word, const unsigned int[::1] classes, endings):
        """(line, class, value) where `endings[class]` has a value for the rest of the word."""
        cdef list found = []
        cdef Py_ssize_t line, cut, last = -1
        for line, cut in self.starting(word):
            if line < classes.shape[0]:
                if cut != last:
                    rest, last = word[cut:], cut
                value = (<dict?>endings[classes[line]]).get(rest)
                if value is not None:
                    found.append((line, classes[line], value))
        return found
