from libcpp.pair cimport pair
from libcpp.vector cimport vector

from ..trees._records cimport Arc


cdef struct Labelling:
    float margin  # an arc keeps its two best labels, and up to `most` within this of the best
    int most
    float scale  # of the scores


cdef void pair_inputs(const float* head, const float* dep, int width, int gap,
                      float* out) noexcept nogil
cdef int add_labels(Arc arc, const float* logits, int width, Labelling rule,
                    pair[float, int]* found, vector[Arc]& kept) except -1 nogil
