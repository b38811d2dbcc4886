"""A parsed sentence as a scheme sees it: its configurations, frames and contexts."""
cimport cython

from .frames import format_frame
from .terms import Occurrence, Unit

cdef object new = tuple.__new__  # makes a NamedTuple without running its Python constructor


@cython.final
cdef class Analysis:
    """A sentence's Terms and one tree over them. A root is its own head; -1 is unknown."""

    def __init__(self, scheme, terms, heads, labels):
        cdef int dep, head
        self.scheme = scheme
        self.terms, self.heads, self.labels = list(terms), list(heads), list(labels)
        self.n = len(self.heads)
        if not len(self.terms) == len(self.labels) == self.n:
            raise ValueError("An analysis needs a term, a head and a label for each word.")
        self.markers, self.groups = scheme.marker_of, scheme.group
        self.configurations, self.argument_rules = scheme.configuration, scheme.argument_rules
        self.first_child.assign(self.n, -1)
        self.next_child.assign(self.n, -1)
        for dep in range(self.n - 1, -1, -1):
            head = self.heads[dep]
            if 0 <= head != dep:
                self.check(head)
                self.next_child[dep], self.first_child[head] = self.first_child[head], dep

    def __reduce__(self):
        return Analysis, (self.scheme, self.terms, self.heads, self.labels)

    cdef int check(self, int word) except -1:
        if not 0 <= word < self.n:
            raise IndexError(f"There is no word {word} in a sentence of {self.n}.")
        return 0

    cdef str category(self, int word):
        return (<tuple>self.terms[word])[1]

    cdef str lemma(self, int word):
        return (<tuple>self.terms[word])[0]

    cdef str marker(self, int word):
        """A marker's lemma, joined with the rest of a fixed expression."""
        cdef str lemma = self.lemma(word)
        cdef int child = self.first_child[word]
        while child >= 0:
            if self.labels[child] in self.scheme.fixed and self.category(child) != "D":
                lemma += "_" + self.lemma(child)
            child = self.next_child[child]
        return lemma

    cpdef unit(self, int dep):
        """The word seen through its marker, if it has one or is one."""
        self.check(dep)
        cdef str own = self.category(dep), category
        cdef int child = self.first_child[dep]
        cdef bint marks = own in self.markers
        while child >= 0:
            category = self.category(child)
            if marks and self.scheme.links[own, "via", self.labels[child]]:
                return new(Unit, (self.markers[own]["name"], self.marker(dep), child, child))
            if category in self.markers:
                if self.scheme.links[category, "child", self.labels[child]]:
                    kind = self.markers[category]["name"]
                    return new(Unit, (kind, self.marker(child), dep, child))
            child = self.next_child[child]
        return new(Unit, ("", "", dep, dep))

    cpdef occurrence(self, unit, int head, str label):
        """The configuration that the unit would form with this head and label, if any."""
        cdef tuple parts = <tuple>unit
        cdef int content = parts[2]
        self.check(head)
        self.check(content)
        found = self.configurations[
            self.category(head), label, parts[0], parts[1], self.category(content)
        ]
        if found is None:
            return None
        name, rule = found
        return new(Occurrence, (name, self.lemma(head), self.lemma(content), rule, unit))

    def units(self):
        """Each dependent that joins two open-class words, directly or through a marker."""
        cdef int dep, head
        cdef list found = [], groups = [self.groups[self.category(dep)] for dep in range(self.n)]
        for dep in range(self.n):
            head = self.heads[dep]
            if 0 <= head != dep and groups[head]:
                if groups[dep] or self.category(dep) in self.markers and self.first_child[dep] >= 0:
                    unit = self.unit(dep)
                    if groups[<int>unit[2]]:
                        found.append((dep, unit))
        return found

    def occurrences(self):
        """The tree's configurations, each with the word that hangs from its governor."""
        found = []
        for dep, unit in self.units():
            occurrence = self.occurrence(unit, self.heads[dep], self.labels[dep])
            if occurrence is not None:
                found.append((dep, occurrence))
        return found

    def context(self, int dep, unit):
        """The path from governor to content word, such as "V obl:mod/avec N"."""
        self.check(dep)
        self.check(self.heads[dep])
        cdef str path = f"{self.labels[dep]}/{unit.marker}" if unit.marker else self.labels[dep]
        above = self.groups[self.category(self.heads[dep])]
        return f"{above} {path.replace(' ', '_')} {self.groups[self.category(unit.content)]}"

    cpdef bint has_frame(self, int word) except -1:
        self.check(word)
        return (self.category(word) in self.scheme.verbs
                and not self.scheme.frameless[self.labels[word]])

    def verbs(self):
        return [word for word in range(self.n) if self.has_frame(word)]

    cpdef str function(self, int dep, str label):
        """How the word would appear in its verb's frame under this label."""
        if not self.argument_rules[label]:
            return None
        cdef tuple unit = <tuple>self.unit(dep)
        lemma = self.lemma(unit[2])
        lemma = lemma if lemma in self.scheme.named_lemmas else ""
        return self.scheme.function[label, unit[1], lemma, self.category(unit[2])]

    cpdef dict arguments(self, int verb):
        """The function of each of the verb's arguments."""
        self.check(verb)
        cdef dict found = {}
        cdef int child = self.first_child[verb]
        while child >= 0:
            function = self.function(child, self.labels[child])
            if function:
                found[child] = function
            child = self.next_child[child]
        return found

    def frame(self, int verb):
        functions = self.arguments(verb).values()
        return format_frame(self.category(verb), functions)


def repeated_function(scheme, list heads, list labels):
    """(function, one word, another) where a head has twice what the scheme allows it once."""
    cdef dict seen = {}
    unique = scheme.unique
    for dep in range(min(len(heads), len(labels))):
        function = unique[labels[dep]]
        if function:
            first = seen.setdefault((heads[dep], function), dep)
            if first != dep:
                return function, first, dep
    return None
