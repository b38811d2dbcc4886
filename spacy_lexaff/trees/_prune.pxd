from libcpp.vector cimport vector

from ._records cimport Arc, Sibling


cdef int mark_heads(const float* scores, int n, float margin, int most,
                    unsigned char* marks) except -1 nogil
cdef int add_arcs(const float* scores, const unsigned char* marks, int n,
                  vector[Arc]& found) except -1 nogil
cdef int add_siblings(const unsigned char* marks, int n, vector[Sibling]& found) except -1 nogil
