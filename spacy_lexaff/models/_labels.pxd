from libcpp.vector cimport vector

from ..trees._records cimport Arc


cdef struct Labelling:
    float margin  # an arc keeps its two best labels, and up to `most` within this of the best
    int most
    float reach  # but only one, unless it is its word's best arc, this far under that arc
    float scale  # of the scores


cdef void pair_inputs(const float* head, const float* dep, int width, int gap,
                      float* out) noexcept nogil
cdef int add_labels(const Arc* arcs, int count, const float* logits, int width, Labelling rule,
                    vector[Arc]& kept) except -1 nogil
