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


def is_plain(str text):
    """Whether a text has only printable ASCII but the backquote, and Latin letters."""
    cdef Py_UCS4 letter
    for letter in text:
        if not (0x21 <= <int>letter <= 0x7E and letter != "`" or 0xC0 <= <int>letter <= 0x17E):
            return False
    return True


cdef class UnlessLetters:
    """A test of texts, which is false without asking for one that has only letters."""

    cdef object test

    def __init__(self, test):
        self.test = test

    def __call__(self, str text):
        return not text.isalpha() and self.test(text)
