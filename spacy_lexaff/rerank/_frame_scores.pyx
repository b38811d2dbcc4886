"""The weighted sum of `FrameStatistics.features`, without a name or an object for each."""
cimport cython
from libc.math cimport log
from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector

from ..util._index cimport Index
from ..lexicon._keys cimport WORD_MASK, key_of
from ..util._buffers cimport address

from ..grammar.frames import functions_of
from ..util.caching import Memo
from ..lexicon.lexicon import VALENCY, HARVEST, TREEBANK
from .frame_statistics import CACHE_SIZE, WELL_KNOWN


cdef enum:
    COUNTED = 2  # the resources with counts, which come before the dictionary


cdef struct Part:  # a frame, or one of its functions
    uint64_t word
    double preference[COUNTED]
    double unseen[COUNTED]
    double listed, unlisted


@cython.final
@cython.internal
cdef class Frame:
    cdef double weight
    cdef vector[Part] parts


@cython.final
cdef class FrameScores:
    cdef object counts, weights, frames
    cdef dict words
    cdef Index index
    cdef const uint32_t* values
    cdef vector[uint64_t] resources
    cdef frozenset listed
    cdef double well_known

    def __init__(self, counts, weights):
        self.counts, self.weights = counts, weights
        self.words, self.index, self.well_known = counts.word_ids, counts.index, WELL_KNOWN
        self.values = <const uint32_t*>address(counts.values, sizeof(uint32_t), len(counts))
        self.resources = counts.relation_array([TREEBANK, HARVEST, VALENCY]).tolist()
        self.listed = frozenset(counts.firsts(VALENCY))
        self.frames = Memo(self.prepare, CACHE_SIZE)

    def prepare(self, str name):
        """The weights of a frame's features, whatever the verb."""
        cdef Frame frame = Frame()
        cdef Part part
        cdef int i

        def weight(key):
            return self.weights.get(key, 0.0)

        frame.weight, part.word = weight(f"frame {name}"), self.words.get(name, WORD_MASK)
        part.listed, part.unlisted = 0, weight("L unlisted")
        for i, resource in enumerate((TREEBANK, HARVEST)):
            part.preference[i] = weight(f"{resource} preference")
            part.unseen[i] = weight(f"{resource} unseen")
        frame.parts.push_back(part)
        for function in functions_of(name):
            part.word = self.words.get(function, WORD_MASK)
            part.listed, part.unlisted = weight(f"L {function} True"), weight(f"L {function} False")
            for i, resource in enumerate((TREEBANK, HARVEST)):
                shared, own = weight(f"{resource} functions"), weight(f"{resource} {function}")
                part.preference[i] = shared + own
                part.unseen[i] = 0
            frame.parts.push_back(part)
        return frame

    cdef double count(self, int resource, uint64_t verb, uint64_t part) noexcept:
        cdef int place = self.index.find_one(key_of(self.resources[resource], verb, part))
        return self.values[place] if place >= 0 else 0

    def score(self, str lemma, str name):
        cdef Frame frame = self.frames[name]
        cdef uint64_t verb = self.words.get(lemma, WORD_MASK)
        cdef double found = frame.weight, total, share, seen, expected
        cdef Part part
        cdef int i
        for i in range(COUNTED):
            total = self.count(i, verb, 0)
            share = total / (self.count(i, 0, 0) + 1)
            for part in frame.parts:
                seen = self.count(i, verb, part.word)
                expected = share * (self.count(i, 0, part.word) + 0.5)
                found += part.preference[i] * log((seen + 0.5) / (expected + 0.5)) / 2
                found += part.unseen[i] * (seen == 0 and total > self.well_known)
        if lemma in self.listed:
            for part in frame.parts:
                found += part.listed if self.count(COUNTED, verb, part.word) else part.unlisted
        return found
