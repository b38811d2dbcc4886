cdef packed struct Arc:
    short head
    short dep
    short label
    float score


cdef packed struct Sibling:
    short head
    short inner
    short outer
    float score
