"""The evidence for each candidate arc, as a row of numbers.

Stored weights depend on the columns' order and meaning: a change needs a new format version.
"""
from numpy import float32, zeros

cimport cython
from libc.math cimport copysignf, fabsf, logf, sqrtf
from libc.stdint cimport int8_t, uint32_t, uint64_t
from libc.stdlib cimport abs

from ..grammar._analysis cimport Analysis
from ..lexicon._association cimport Measures, log_ratio, measure
from ..lexicon._index cimport Index
from ..lexicon._keys cimport WORD_MASK, key_of
from ..trees._buffers cimport address
from ..trees._records cimport Arc

from ..grammar.scheme import Memo
from ..lexicon.counts import frequency_relation
from ..lexicon.factors import LENGTH


cdef enum:
    # Where each part of a row starts.
    ASSOCIATION = 0
    VALENCE = 8
    LOW_RANK = 15
    AGREEMENT = 16
    LIKENESS = 18  # what the two words share, as conjuncts tend to
    SURROUNDINGS = 23
    PARSER = 27
    RELATIVE = 30  # all of the above again, less their means over the word's candidates
    INDICATORS = 60  # of the rule, then of the label, then the likeness under each leading label
    LEADING_LABELS = 8


cdef inline float squash(float value) noexcept nogil:
    return copysignf(logf(1 + fabsf(value)), value)


@cython.final
cdef class Reader:
    """Reads what a Lexicon's affinities and low-rank model say of occurrences."""

    cdef object arrays
    cdef dict words, relations, rules
    cdef Index counts, slots, fillers
    cdef const uint32_t* values
    cdef const int8_t* slot_vectors
    cdef const int8_t* filler_vectors
    cdef int rank
    cdef float scale

    def __init__(self, lexicon):
        counts, factors = lexicon.affinities, lexicon.factors
        self.arrays = counts.values, factors
        self.words, self.relations, self.counts = counts.word_ids, counts.relation_ids, counts.index
        self.values = <const uint32_t*>address(counts.values, sizeof(uint32_t), len(counts))
        self.rules = {}
        for number, rule in enumerate(lexicon.scheme.data["configurations"]):
            names = [frequency_relation(rule[side]) for side in ("governor", "dependent")]
            self.rules[rule["name"]] = number, *counts.relation_array(names).tolist()
        if factors:
            self.slots, self.fillers = Index(factors.slots), Index(factors.fillers)
            self.rank, self.scale = factors.slot_vectors.shape[1], 1.0 / LENGTH**2
            self.slot_vectors = <const int8_t*>address(
                factors.slot_vectors, 1, len(factors.slots) * self.rank)
            self.filler_vectors = <const int8_t*>address(
                factors.filler_vectors, 1, len(factors.fillers) * self.rank)

    cdef inline double count(self, uint64_t relation, uint64_t first, uint64_t second) noexcept:
        cdef int place = self.counts.place(key_of(relation, first, second))
        return self.values[place] if place >= 0 else 0

    cdef float cosine(self, uint64_t slot, uint64_t filler) noexcept:
        cdef Py_ssize_t i = self.slots.place(slot), j = self.fillers.place(filler), k
        cdef int total = 0
        if i < 0 or j < 0:
            return 0
        for k in range(self.rank):
            total += self.slot_vectors[i * self.rank + k] * self.filler_vectors[j * self.rank + k]
        return total * self.scale

    cdef int fill(self, float* row, tuple occurrence, bint low_rank) except -1:
        cdef uint64_t relation = self.relations.get(occurrence[0], WORD_MASK)
        cdef uint64_t first = self.words.get(occurrence[1], WORD_MASK)
        cdef uint64_t second = self.words.get(occurrence[2], WORD_MASK)
        cdef uint64_t rule, upper, lower
        rule, upper, lower = self.rules[occurrence[3]]
        cdef double pair = self.count(relation, first, second), total = self.count(relation, 0, 0)
        cdef double governor = self.count(relation, first, 0)
        cdef double dependent = self.count(relation, 0, second)
        cdef Measures found = measure(pair, governor, dependent, total)
        row[ASSOCIATION:VALENCE] = [
            pair > 0, sqrtf(found.affinity), found.pmi, squash(pair), squash(found.llr),
            squash(found.chi2), squash(found.t), squash(found.z),
        ]
        # How much either word takes part in this configuration at all, given its frequency.
        cdef double above = self.count(upper, first, 0), below = self.count(lower, second, 0)
        cdef double p_above = above / max(self.count(upper, 0, 0), 1)
        cdef double p_below = below / max(self.count(lower, 0, 0), 1)
        row[VALENCE:LOW_RANK] = [
            log_ratio(governor, p_above * total), log_ratio(dependent, p_below * total),
            log_ratio(pair, p_above * p_below * total), logf((governor + 0.1) / (above + 10)),
            logf((dependent + 0.1) / (below + 10)), squash(above), squash(below),
        ]
        if low_rank and self.rank:
            row[LOW_RANK] = self.cosine(key_of(relation, first, 0), second)
        row[INDICATORS + rule] = 1
        return 0


def column_groups(int n_rules, int n_labels):
    """The columns of `weigh_in`'s rows, by the kind of evidence that they hold."""
    groups = {
        "pair": [*range(ASSOCIATION, VALENCE), VALENCE + 2],
        "governor": [VALENCE, VALENCE + 3, VALENCE + 5],
        "dependent": [VALENCE + 1, VALENCE + 4, VALENCE + 6],
        "similar_words": [LOW_RANK],
        "agreement": list(range(AGREEMENT, LIKENESS)),
        "likeness": list(range(LIKENESS, SURROUNDINGS)),
        "surroundings": list(range(SURROUNDINGS, PARSER)),
        "parser": [PARSER],
        "distance": list(range(PARSER + 1, RELATIVE)),
    }
    for columns in groups.values():
        columns += [RELATIVE + column for column in columns]
    cdef int crossed = INDICATORS + n_rules + n_labels
    groups["construction"] = list(range(INDICATORS, crossed))
    cdef int width = crossed + min(n_labels, LEADING_LABELS) * (SURROUNDINGS - LIKENESS)
    groups["likeness"] += range(crossed, width)
    return groups


def _inflection(str feats):
    values = dict([part.partition("=")[::2] for part in feats.split("|")])
    return values.get("Gender", values.get("g")), values.get("Number", values.get("n"))


cdef object inflections = Memo(_inflection)


cdef inline int agree(first, second) except -2:
    return 0 if first is None or second is None else 1 if first == second else -1


cdef tuple traits(Analysis analysis, list known, int word):
    """A word's marker, determiner, category, lemma and features, and its gender and number."""
    cdef int child = analysis.first_child[word], content
    if known[word] is None:
        while child >= 0 and analysis.category(child) != "D":
            child = analysis.next_child[child]
        unit, term = <tuple>analysis.unit(word), <tuple>analysis.terms[word]
        content = unit[2]
        gender, number = inflections[(<tuple>analysis.terms[content])[2]]
        determiner = analysis.lemma(child) if child >= 0 else ""
        known[word] = unit[1], determiner, term[1], term[0], term[2], gender, number
    return known[word]


cdef int fill_form(float* row, Analysis analysis, list known, int dep, int head) except -1:
    cdef tuple lower = traits(analysis, known, dep), upper = traits(analysis, known, head)
    cdef int k, child = analysis.first_child[head]
    cdef bint marked = lower[0] != ""
    row[AGREEMENT:LIKENESS] = [agree(lower[5], upper[5]), agree(lower[6], upper[6])]
    for k in range(SURROUNDINGS - LIKENESS):
        row[LIKENESS + k] = <bint>(lower[k] == upper[k])
    while marked and child >= 0 and (child == dep or traits(analysis, known, child)[0] != lower[0]):
        child = analysis.next_child[child]
    row[SURROUNDINGS:PARSER] = [
        marked and child >= 0,  # the head has another dependent with this marker
        marked and row[LIKENESS] > 0,
        marked and <bint>(lower[1] == ""),
        <bint>(upper[1] == ""),
    ]
    return 0


cdef void relate(float* rows, Py_ssize_t width, const float* probs, int count) noexcept nogil:
    cdef float means[RELATIVE]
    cdef float total = 0
    cdef int i, k
    for k in range(RELATIVE):
        means[k] = 0
    for i in range(count):
        total += probs[i]
        for k in range(RELATIVE):
            means[k] += probs[i] * rows[i * width + k]
    for i in range(count):
        for k in range(RELATIVE):
            rows[i * width + RELATIVE + k] = rows[i * width + k] - means[k] * (1 / total)


def weigh_in(cases, candidates, Reader reader, int n_rules, list labels, bint low_rank):
    """A row for each of the Candidates. `labels` have indicators, the commonest first."""
    cdef list occurrences = candidates.occurrences, known = None
    cdef Py_ssize_t count = len(occurrences), n_words = len(candidates.starts), i, k
    cdef Py_ssize_t named = INDICATORS + n_rules, crossed = named + len(labels)
    cdef Py_ssize_t width = crossed + min(len(labels), LEADING_LABELS) * (SURROUNDINGS - LIKENESS)
    cdef const int* table = <const int*>address(candidates.table, sizeof(int), 5 * count)
    cdef const int* starts = <const int*>address(candidates.starts, sizeof(int), n_words)
    cdef const float* probs = <const float*>address(candidates.prob, sizeof(float), count)
    result = zeros((count, width), float32)
    cdef float* rows = <float*>address(result, sizeof(float), count * width)
    cdef float* row
    cdef dict places = {name: place for place, name in enumerate(labels)}
    cdef Analysis analysis = None
    cdef const Arc* arcs = NULL
    cdef tuple names = None
    cdef int number = -1, dep, head, gap, label
    for i in range(count):
        if table[5 * i] != number:
            number = table[5 * i]
            analysis, forest = cases[number].analysis, cases[number].forest
            arcs = <const Arc*>address(forest.arcs, sizeof(Arc), len(forest.arcs))
            names, known = forest.labels, [None] * analysis.n
        row, dep, head = rows + i * width, table[5 * i + 2], table[5 * i + 3]
        if occurrences[i] is not None:
            reader.fill(row, <tuple>occurrences[i], low_rank)
        fill_form(row, analysis, known, dep, head)
        gap = head - dep
        row[PARSER:RELATIVE] = [logf(probs[i]), squash(abs(gap)), (gap > 0) - (gap < 0)]
        label = places.get(names[arcs[table[5 * i + 1]].label], -1)
        if label >= 0:
            row[named + label] = 1
        if 0 <= label < LEADING_LABELS:
            for k in range(SURROUNDINGS - LIKENESS):
                row[crossed + label * (SURROUNDINGS - LIKENESS) + k] = row[LIKENESS + k]
    for i in range(n_words):
        k = starts[i + 1] if i + 1 < n_words else count
        relate(rows + starts[i] * width, width, probs + starts[i], k - starts[i])
    return result
