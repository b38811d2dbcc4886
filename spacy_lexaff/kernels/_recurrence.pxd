cdef extern from "_gates.h" nogil:
    enum:
        STEPS "LX_STEPS"
