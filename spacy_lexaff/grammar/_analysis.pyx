"""A parsed sentence as a scheme sees it: its configurations, frames and contexts."""
cimport cython
from cpython.dict cimport PyDict_GetItem
from cpython.ref cimport PyObject

from ..util._cache cimport mixed
from ._terms cimport Term

from .frames import format_frame
from .terms import Occurrence, Unit

cdef object new = tuple.__new__  # makes a NamedTuple without running its Python constructor


cdef inline Label label_in(labels, name):
    cdef PyObject* known = PyDict_GetItem(labels, name)
    return <Label>known if known else <Label?>labels[name]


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
        self.known_labels, self.configurations = scheme.labels, scheme.configurations
        self.links = [label_in(self.known_labels, name) for name in self.labels]
        self.words.resize(self.n)
        for dep in range(self.n):
            self.words[dep] = (<Term?>self.terms[dep]).word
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

    cdef Label label(self, name):
        return label_in(self.known_labels, name)

    cdef str category(self, int word):
        return (<Term>self.terms[word]).category

    cdef str lemma(self, int word):
        return (<Term>self.terms[word]).lemma

    cdef bint continues(self, int child) noexcept:
        """Whether a marker's child is part of it."""
        return (<Label>self.links[child]).is_fixed and not self.words[child].is_determiner

    cdef Seen marked(self, int marker, int content, int link) noexcept:
        cdef uint64_t spelling = self.words[marker].lemma
        cdef int child = self.first_child[marker]
        while child >= 0:
            if self.continues(child):
                spelling = mixed(spelling, self.words[child].lemma)
            child = self.next_child[child]
        return Seen(marker, content, link, spelling)

    cdef Seen see(self, int dep) noexcept:
        cdef int child = self.first_child[dep]
        cdef size_t own = self.words[dep].marker, other  # -1 becomes too large to be a rule's
        cdef Label label
        while child >= 0:
            label, other = <Label>self.links[child], self.words[child].marker
            if own < label.via.size() and label.via[own]:
                return self.marked(dep, child, child)
            if other < label.child.size() and label.child[other]:
                return self.marked(child, dep, child)
            child = self.next_child[child]
        return Seen(-1, dep, dep, 0)

    cdef str marker(self, int word):
        """A marker's lemma, joined with the rest of a fixed expression."""
        if word < 0:
            return ""
        cdef str lemma = self.lemma(word)
        cdef int child = self.first_child[word]
        while child >= 0:
            if self.continues(child):
                lemma += "_" + self.lemma(child)
            child = self.next_child[child]
        return lemma

    cdef tuple as_unit(self, Seen seen):
        rules = self.scheme.markers
        kind = rules[self.words[seen.marker].marker]["name"] if seen.marker >= 0 else ""
        return <tuple>new(Unit, (kind, self.marker(seen.marker), seen.content, seen.link))

    cdef tuple configuration(self, Seen seen, int head, Label label):
        """The names of the configuration and of its rule, or None."""
        cdef uint64_t key = mixed(mixed(0, self.words[head].category), label.key)
        key = mixed(mixed(key, self.words[seen.content].category), seen.spelling)
        key = mixed(key, self.words[seen.marker].marker if seen.marker >= 0 else -1)
        cdef PyObject* known = self.configurations.slot(key).value
        if known:
            return <tuple>known
        kind, marker, _, _ = self.as_unit(seen)
        found = self.scheme.configuration(
            self.category(head), label.name, kind, marker, self.category(seen.content)
        )
        self.configurations.put(key, found)
        return found

    cpdef occurrence(self, int dep, int head, str label):
        """The configuration that the word's unit would form with this head and label, if any."""
        self.check(dep)
        self.check(head)
        cdef Seen seen = self.see(dep)
        if (found := self.configuration(seen, head, self.label(label))) is None:
            return None
        lemmas = self.lemma(head), self.lemma(seen.content)
        return new(Occurrence, (found[0], lemmas[0], lemmas[1], found[1], self.as_unit(seen)))

    cdef bint joins(self, int dep, Seen seen) except -1:
        """Whether its arc joins two open-class words, directly or through a marker."""
        cdef int head = self.heads[dep]
        return 0 <= head != dep and self.words[head].is_open and self.words[seen.content].is_open

    def occurrences(self):
        """The tree's configurations, each with the word that hangs from its governor."""
        return [
            (dep, found) for dep in range(self.n) if self.joins(dep, self.see(dep))
            and (found := self.occurrence(dep, self.heads[dep], self.labels[dep]))
        ]

    def open_terms(self):
        return [self.terms[word] for word in range(self.n) if self.words[word].is_open]

    def pairs(self):
        """For each arc that `joins`: its dependent, the unit's link, the two lemmas, the path
        between them, such as "V obl:mod/avec N", and the names of any configuration."""
        cdef int dep, head
        cdef Seen seen
        cdef list found = []
        cdef str path
        group = self.scheme.group
        for dep in range(self.n):
            head, seen = self.heads[dep], self.see(dep)
            if self.joins(dep, seen):
                marker, path = self.marker(seen.marker), self.labels[dep]
                path = (f"{path}/{marker}" if marker else path).replace(" ", "_")
                path = f"{group[self.category(head)]} {path} {group[self.category(seen.content)]}"
                names = self.configuration(seen, head, <Label>self.links[dep])
                lemmas = self.lemma(head), self.lemma(seen.content)
                found.append((dep, seen.link, lemmas[0], lemmas[1], path, names))
        return found

    cpdef bint has_frame(self, int word) except -1:
        self.check(word)
        return self.words[word].is_verb and not (<Label>self.links[word]).is_frameless

    def verbs(self):
        return [word for word in range(self.n) if self.has_frame(word)]

    cpdef str function(self, int dep, str label):
        """How the word would appear in its verb's frame under this label."""
        if not self.label(label).is_argument:
            return None
        self.check(dep)
        cdef Seen seen = self.see(dep)
        lemma = self.lemma(seen.content)
        lemma = lemma if lemma in self.scheme.named_lemmas else ""
        return self.scheme.function[
            label, self.marker(seen.marker), lemma, self.category(seen.content)
        ]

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
    known = scheme.labels
    for dep in range(min(len(heads), len(labels))):
        if function := label_in(known, labels[dep]).unique:
            first = seen.setdefault((heads[dep], function), dep)
            if first != dep:
                return function, first, dep
    return None
