"""What a word's characters are like, many times as quick as in Python."""
from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData


def shape(str text):
    """spaCy's `word_shape`: X, x and d for letters and digits, with runs cut at four."""
    cdef Py_UCS4 letter, kind, last = 0
    cdef Py_UCS4 kinds[100]
    cdef int run = 0, count = 0
    if len(text) >= 100:
        return "LONG"
    for letter in text:
        if letter.isalpha():
            kind = "X" if letter.isupper() else "x"
        else:
            kind = "d" if letter.isdigit() else letter
        run = run + 1 if kind == last and count else 0
        last = kind
        if run < 4:
            kinds[count] = kind
            count += 1
    return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, kinds, count)
