"""The evidence for each candidate arc, as a row of numbers.

Stored weights depend on the columns' order and meaning: a change needs a new format version.
"""
from numpy import array, float32, uint64, zeros

cimport cython
from libc.math cimport copysignf, fabsf, logf, sqrtf
from libc.stdint cimport int8_t, int32_t, uint32_t, uint64_t
from libc.stdlib cimport abs
from libcpp.vector cimport vector

from ..grammar._analysis cimport Analysis, Seen
from ..grammar._terms cimport Word
from ..lexicon._association cimport Measures, log_ratio, measure
from ..lexicon._index cimport Index
from ..lexicon._keys cimport WORD_MASK, key_of
from ..trees._buffers cimport address, prefetch
from ..trees._cache cimport text_key
from ..trees._records cimport Arc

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


cdef enum:
    # The counts that a pair needs. ABOVE and BELOW are its words' frequencies in their groups.
    PAIR, GOVERNOR, DEPENDENT, TOTAL, ABOVE, BELOW, ALL_ABOVE, ALL_BELOW, COUNTS


cdef struct Query:
    float* row
    uint64_t relation, upper, lower  # of the configuration, and of its two groups' frequencies


cdef void fill_counts(float* row, const double* counts) noexcept nogil:
    cdef double pair = counts[PAIR], governor = counts[GOVERNOR], dependent = counts[DEPENDENT]
    cdef double total = counts[TOTAL], above = counts[ABOVE], below = counts[BELOW]
    cdef Measures found = measure(pair, governor, dependent, total)
    row[ASSOCIATION:VALENCE] = [
        pair > 0, sqrtf(found.affinity), found.pmi, squash(pair), squash(found.llr),
        squash(found.chi2), squash(found.t), squash(found.z),
    ]
    # How much either word takes part in this configuration at all, given its frequency.
    cdef double p_above = above / max(counts[ALL_ABOVE], 1)
    cdef double p_below = below / max(counts[ALL_BELOW], 1)
    row[VALENCE:LOW_RANK] = [
        log_ratio(governor, p_above * total), log_ratio(dependent, p_below * total),
        log_ratio(pair, p_above * p_below * total), logf((governor + 0.1) / (above + 10)),
        logf((dependent + 0.1) / (below + 10)), squash(above), squash(below),
    ]


cdef int look_up(Index index, vector[uint64_t]& keys, vector[int32_t]& places) except -1 nogil:
    places.resize(keys.size())
    index.find(keys.data(), keys.size(), places.data())
    return 0


@cython.final
cdef class Reader:
    """Reads what a Lexicon's affinities and low-rank model say of pairs of words."""

    cdef object arrays
    cdef dict relations, rules
    cdef Index words, counts, slots, fillers
    cdef const uint32_t* values
    cdef const int8_t* slot_vectors
    cdef const int8_t* filler_vectors
    cdef int rank
    cdef float scale

    def __init__(self, lexicon):
        counts, factors = lexicon.affinities, lexicon.factors
        self.arrays = counts.values, factors
        self.words = Index(array([text_key(word) for word in counts.words], uint64))
        self.relations, self.counts = counts.relation_ids, counts.index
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

    cdef Query query(self, float* row, tuple configuration) except *:
        cdef uint64_t rule, upper, lower
        rule, upper, lower = self.rules[configuration[1]]
        row[INDICATORS + rule] = 1
        return Query(row, self.relations.get(configuration[0], WORD_MASK), upper, lower)

    cdef int answer(self, vector[Query]& queries, vector[uint64_t]& lemmas,
                    bint low_rank) except -1 nogil:
        """Fill in the rows, for two `lemmas` each. Look-ups are far quicker all together."""
        cdef vector[int32_t] ids, places
        cdef vector[uint64_t] keys, slots, fillers
        cdef uint64_t first, second
        cdef uint64_t* own
        cdef size_t i, k
        cdef Query query
        cdef double counts[COUNTS]
        look_up(self.words, lemmas, ids)
        keys.resize(COUNTS * queries.size())
        for i in range(queries.size()):
            first, second = ids[2 * i] & WORD_MASK, ids[2 * i + 1] & WORD_MASK
            query, own = queries[i], &keys[COUNTS * i]
            own[PAIR:COUNTS] = [
                key_of(query.relation, first, second), key_of(query.relation, first, 0),
                key_of(query.relation, 0, second), key_of(query.relation, 0, 0),
                key_of(query.upper, first, 0), key_of(query.lower, second, 0),
                key_of(query.upper, 0, 0), key_of(query.lower, 0, 0),
            ]
            slots.push_back(own[GOVERNOR])
            fillers.push_back(second)
        look_up(self.counts, keys, places)
        for i in range(queries.size()):
            for k in range(COUNTS * i, COUNTS * (i + 1)):
                prefetch(self.values + max(places[min(k + 2 * COUNTS, places.size() - 1)], 0))
                counts[k % COUNTS] = self.values[places[k]] if places[k] >= 0 else 0
            fill_counts(queries[i].row, counts)
        if low_rank and self.rank:
            look_up(self.slots, slots, ids)
            look_up(self.fillers, fillers, places)
            for i in range(queries.size()):
                queries[i].row[LOW_RANK] = self.cosine(ids[i], places[i])
        return 0

    cdef float cosine(self, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
        cdef int total = 0, k
        if i < 0 or j < 0:
            return 0
        for k in range(self.rank):
            total += self.slot_vectors[i * self.rank + k] * self.filler_vectors[j * self.rank + k]
        return total * self.scale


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


cdef inline int agree(uint32_t first, uint32_t second) noexcept:
    return 0 if not first or not second else 1 if first == second else -1


cdef uint64_t determiner(Analysis analysis, int word) noexcept:
    """The hash of its lemma, or 0."""
    cdef int child = analysis.first_child[word]
    while child >= 0 and not analysis.words[child].is_determiner:
        child = analysis.next_child[child]
    return analysis.words[child].lemma if child >= 0 else 0


cdef void fill_form(float* row, Analysis analysis, int dep, Seen lower, int head) noexcept:
    cdef Seen upper = analysis.see(head)
    cdef Word* words = analysis.words.data()
    cdef uint64_t below = determiner(analysis, dep), above = determiner(analysis, head)
    cdef int child = analysis.first_child[head]
    cdef bint marked = lower.spelling != 0
    while marked and child >= 0:
        if child != dep and analysis.see(child).spelling == lower.spelling:
            break
        child = analysis.next_child[child]
    row[AGREEMENT:PARSER] = [
        agree(words[lower.content].gender, words[upper.content].gender),
        agree(words[lower.content].number, words[upper.content].number),
        lower.spelling == upper.spelling,  # the LIKENESS
        below == above,
        words[dep].category == words[head].category,
        words[dep].lemma == words[head].lemma,
        words[dep].feats == words[head].feats,
        marked and child >= 0,  # the SURROUNDINGS: the head has another dependent with this marker
        marked and lower.spelling == upper.spelling,
        marked and below == 0,
        above == 0,
    ]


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
    cdef list configurations = candidates.configurations
    cdef Py_ssize_t count = len(configurations), n_words = len(candidates.starts), i, k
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
    cdef vector[Query] queries
    cdef vector[uint64_t] lemmas
    cdef Seen seen
    cdef int number = -1, dep, head, gap, label
    for i in range(count):
        if table[5 * i] != number:
            number = table[5 * i]
            analysis, forest = cases[number].analysis, cases[number].forest
            arcs = <const Arc*>address(forest.arcs, sizeof(Arc), len(forest.arcs))
            names = forest.labels
        row, dep, head = rows + i * width, table[5 * i + 2], table[5 * i + 3]
        seen = analysis.see(dep)
        if configurations[i] is not None:
            queries.push_back(reader.query(row, <tuple>configurations[i]))
            lemmas.push_back(analysis.words[head].lemma)
            lemmas.push_back(analysis.words[seen.content].lemma)
        fill_form(row, analysis, dep, seen, head)
        gap = head - dep
        row[PARSER:RELATIVE] = [logf(probs[i]), squash(abs(gap)), (gap > 0) - (gap < 0)]
        label = places.get(names[arcs[table[5 * i + 1]].label], -1)
        if label >= 0:
            row[named + label] = 1
        if 0 <= label < LEADING_LABELS:
            for k in range(SURROUNDINGS - LIKENESS):
                row[crossed + label * (SURROUNDINGS - LIKENESS) + k] = row[LIKENESS + k]
    with nogil:
        reader.answer(queries, lemmas, low_rank)
        for i in range(n_words):
            k = starts[i + 1] if i + 1 < n_words else count
            relate(rows + starts[i] * width, width, probs + starts[i], k - starts[i])
    return result
