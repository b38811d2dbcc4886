"""The questions that every rule asks of a tree, many times a word."""
from .clause_words import NO_MATCH, Match

cdef tuple VERBS = ("VERB", "AUX")
cdef tuple CLAUSE_SIGNS = ("cop", "nsubj", "csubj")
cdef tuple HELPERS = ("aux", "cop")


cdef class WalkableTree:
    """A sentence's words with their dependents. `relations` are their labels without subtypes."""

    cdef readonly list heads, relations, forms, lemmas, children
    cdef list labels, clauses, verb_features

    def __init__(self, words):
        cdef Py_ssize_t i, head
        self.heads = [word.head for word in words]
        self.labels = [word.label for word in words]
        self.relations = [(<str?>label).partition(":")[0] for label in self.labels]
        self.forms = [(<str?>word.form).lower().replace("’", "'") for word in words]
        self.lemmas = [
            form if word.lemma in ("", "_") else word.lemma.lower()
            for word, form in zip(words, self.forms)
        ]
        self.children = [[] for _ in words]
        self.clauses = [word.upos in VERBS for word in words]
        self.verb_features = [word.feats for word in words]
        for i, relation in enumerate(self.relations):
            head = self.place(self.heads[i])
            if head != i:
                self.children[head].append(i)
                if relation in CLAUSE_SIGNS:
                    self.clauses[head] = True
                if relation in HELPERS:
                    self.verb_features[head] += "|" + words[i].feats

    cdef Py_ssize_t place(self, Py_ssize_t i) except -1:
        """Check an index, which counts from the end if it is negative."""
        if not -len(self.heads) <= i < len(self.heads):
            raise IndexError(f"There is no word {i} in a sentence of {len(self.heads)}.")
        return i if i >= 0 else i + len(self.heads)

    def under(self, Py_ssize_t head, *relations):
        """List a word's dependents that have one of these relations."""
        cdef list own = self.children[self.place(head)]
        return [i for wanted in relations for i in own if self.relations[i] == wanted]

    def has_label(self, Py_ssize_t head, *labels):
        """Tell whether some dependent has one of these labels, subtype included."""
        for i in <list>self.children[self.place(head)]:
            if self.labels[i] in labels:
                return True
        return False

    def is_in(self, Py_ssize_t i, listed):
        """Tell whether a list has the word's lemma or its form."""
        i = self.place(i)
        return self.lemmas[i] in listed or self.forms[i] in listed

    def is_clause(self, Py_ssize_t i):
        """Tell a verb, or a word that has a copula or a subject."""
        return self.clauses[self.place(i)]

    def verbs_have(self, Py_ssize_t i, str feature):
        """Tell whether the word, one of its auxiliaries or its copula has a feature."""
        return feature in <str>self.verb_features[self.place(i)]

    cdef bint has_words(self, Py_ssize_t start, list words) except -1:
        cdef Py_ssize_t i
        for i in range(len(words)):
            if words[i] != self.forms[start + i] and words[i] != self.lemmas[start + i]:
                return False
        return True

    def phrase_ending_at(self, Py_ssize_t last, dict index):
        """Find the longest listed phrase that ends with a word, by its forms or its lemmas."""
        cdef Py_ssize_t start
        last = self.place(last)
        for ending in (self.forms[last], self.lemmas[last]):
            for text, words in index.get(ending, ()):
                start = last + 1 - len(words)
                if start >= 0 and self.has_words(start, words):
                    return Match(text, range(start, last + 1))
        return NO_MATCH

    def subtree(self, Py_ssize_t i):
        """List a word and all the words under it, each after its head."""
        cdef list found = [self.place(i)]
        for word in found:
            found += self.children[word]
        return found
