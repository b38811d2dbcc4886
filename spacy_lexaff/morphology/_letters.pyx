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


def is_plain_word(str text):
    """Whether a text has only Latin letters, of which none but the first is a capital."""
    cdef Py_UCS4 letter
    cdef bint is_first = True, is_latin
    for letter in text:
        is_latin = <int>letter <= 0x7A or 0xC0 <= <int>letter <= 0x17E
        if not (is_latin and (letter.islower() or is_first and letter.isupper())):
            return False
        is_first = False
    return not is_first


def notable_words(list texts):
    """List the places of all texts but those of small letters alone that follow letters alone."""
    cdef list found = []
    cdef Py_UCS4 letter
    cdef bint is_word = False, is_small, follows_word
    cdef Py_ssize_t i
    for i in range(len(texts)):
        follows_word, is_word, is_small = is_word, True, True
        for letter in <str?>texts[i]:
            if not 0x61 <= <int>letter <= 0x7A:
                is_word &= letter.isalpha()
                is_small &= letter.islower()
        if not (is_word and is_small and follows_word):
            found.append(i)
    return found


cdef class UnlessLetters:
    """A test of texts, which is false without asking for one that has only letters."""

    cdef object test

    def __init__(self, test):
        self.test = test

    def __call__(self, str text):
        return not text.isalpha() and self.test(text)
