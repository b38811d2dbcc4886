"""Words and labels with what a scheme says of them, in a form that kernels read quickly."""
cimport cython

from ..util._cache cimport text_key

from ..trees.lifting import LIFT


cdef uint32_t feature(str feats, tuple names) except? 0:
    """A hash of the value of the first of these features that is there."""
    for name in names:
        _, found, rest = ("|" + feats).rpartition(name)
        if found:
            return text_key(rest.partition("|")[0]) >> 32 | 1
    return 0


@cython.final
cdef class Term:
    """A word apart from the tree."""

    def __init__(self, scheme, str lemma not None, str category not None, str feats=""):
        self.scheme, self.lemma, self.category, self.feats = scheme, lemma, category, feats
        self.word = Word(
            text_key(lemma), text_key(category), text_key(feats),
            feature(feats, ("|Gender=", "|g=")), feature(feats, ("|Number=", "|n=")),
            scheme.marker_of.get(category, -1), bool(scheme.group[category]),
            category in scheme.verbs, category == "D",
        )

    def __reduce__(self):
        return Term, (self.scheme, self.lemma, self.category, self.feats)

    def __repr__(self):
        return f"Term({self.lemma!r}, {self.category!r}, {self.feats!r})"


@cython.final
cdef class Label:
    def __init__(self, scheme, str name not None):
        self.name, self.key, self.unique = name, text_key(name), scheme.unique[name]
        self.is_fixed, self.is_lifted = name in scheme.fixed, LIFT in name
        self.is_argument = bool(scheme.argument_rules[name])
        self.is_frameless = scheme.is_frameless(name)
        self.via, self.child = scheme.links("via", name), scheme.links("child", name)
