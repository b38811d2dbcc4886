"""The loops behind the reranker's built-in features, which `features.py` lists.

Each function fills `out`, which has a row for each candidate arc and starts as zeros.
"""
from numpy import array, empty, full, int32, uint64, zeros

cimport cython
from libc.math cimport copysignf, fabsf, logf, sqrtf
from libc.stdint cimport int8_t, int32_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from ..grammar._analysis cimport Analysis
from ..grammar._terms cimport Label, Term, Word
from ..lexicon._association cimport Measures, log_ratio, measure
from ..util._index cimport Index
from ..lexicon._keys cimport WORD_MASK, key_of
from ..util._buffers cimport address, prefetch
from ..util._cache cimport text_key
from ..trees._records cimport Arc

from ..lexicon.counts import frequency_relation
from ..lexicon.factors import LENGTH


cdef inline float squash(float value) noexcept nogil:
    return copysignf(logf(1 + fabsf(value)), value)


cdef enum:
    # The counts that a pair needs. ABOVE and BELOW are its words' frequencies in their groups.
    PAIR, GOVERNOR, DEPENDENT, TOTAL, ABOVE, BELOW, ALL_ABOVE, ALL_BELOW, COUNTS


cdef enum:
    # The columns of the candidates' table, and their number.
    SENTENCE, ARC, DEP, HEAD, CURRENT, COLUMNS


cdef struct Query:
    Py_ssize_t row
    uint64_t relation, upper, lower  # of the configuration, and of its two groups' frequencies


cdef int look_up(Index index, vector[uint64_t]& keys, vector[int32_t]& places) except -1 nogil:
    places.resize(keys.size())
    index.find(keys.data(), keys.size(), places.data())
    return 0


@cython.final
cdef class AffinityReader:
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

    def count(self, candidates):
        """Look up all the candidates' pairs together, which is far quicker than one by one.

        Returns each candidate's rule, or -1 if it forms no configuration, then its counts, then
        its two keys in the low-rank model.
        """
        cdef list configurations = candidates.configurations
        cdef Py_ssize_t size = len(configurations), i, k, query
        cdef const int* table = <const int*>address(candidates.table, sizeof(int), COLUMNS * size)
        result = full(size, -1, int32), zeros((size, COUNTS)), zeros((size, 2), uint64)
        cdef int* rules = <int*>address(result[0], sizeof(int), size)
        cdef double* counts = <double*>address(result[1], sizeof(double), COUNTS * size)
        cdef uint64_t* factor_keys = <uint64_t*>address(result[2], sizeof(uint64_t), 2 * size)
        cdef vector[Query] queries
        cdef vector[uint64_t] lemmas, keys
        cdef vector[int32_t] ids, places
        cdef uint64_t first, second, relation, upper, lower
        cdef uint64_t* own
        cdef Analysis analysis = None
        cdef int number = -1
        for i in range(size):
            if configurations[i] is None:
                continue
            if table[COLUMNS * i + SENTENCE] != number:
                number = table[COLUMNS * i + SENTENCE]
                analysis = candidates.inputs[number].analysis
            name, rule = configurations[i]
            rules[i], upper, lower = self.rules[rule]
            queries.push_back(Query(i, self.relations.get(name, WORD_MASK), upper, lower))
            lemmas.push_back(analysis.words[table[COLUMNS * i + HEAD]].lemma)
            lemmas.push_back(analysis.words[analysis.see(table[COLUMNS * i + DEP]).content].lemma)
        with nogil:
            look_up(self.words, lemmas, ids)
            keys.resize(COUNTS * queries.size())
            for query in range(<Py_ssize_t>queries.size()):
                first, second = ids[2 * query] & WORD_MASK, ids[2 * query + 1] & WORD_MASK
                relation, own = queries[query].relation, &keys[COUNTS * query]
                upper, lower, i = queries[query].upper, queries[query].lower, queries[query].row
                own[PAIR:COUNTS] = [
                    key_of(relation, first, second), key_of(relation, first, 0),
                    key_of(relation, 0, second), key_of(relation, 0, 0),
                    key_of(upper, first, 0), key_of(lower, second, 0),
                    key_of(upper, 0, 0), key_of(lower, 0, 0),
                ]
                factor_keys[2 * i], factor_keys[2 * i + 1] = own[GOVERNOR], second
            look_up(self.counts, keys, places)
            size = places.size()
            for k in range(size):
                prefetch(self.values + max(places[min(k + 2 * COUNTS, size - 1)], 0))
                if places[k] >= 0:
                    i = queries[k // COUNTS].row
                    counts[COUNTS * i + k % COUNTS] = self.values[places[k]]
        return result

    def low_rank_fit(self, const int[:] rules, const uint64_t[:, :] keys, float[:, :] out):
        """Give the cosine between the vectors of the governor's slot and of the dependent."""
        cdef vector[uint64_t] slot_keys, filler_keys
        cdef vector[int32_t] slots, fillers
        cdef Py_ssize_t i
        if not self.rank:
            return
        for i in range(len(rules)):
            slot_keys.push_back(keys[i, 0])
            filler_keys.push_back(keys[i, 1])
        look_up(self.slots, slot_keys, slots)
        look_up(self.fillers, filler_keys, fillers)
        for i in range(len(rules)):
            if rules[i] >= 0:
                out[i, 0] = self.cosine(slots[i], fillers[i])

    cdef float cosine(self, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
        cdef int total = 0, k
        if i < 0 or j < 0:
            return 0
        for k in range(self.rank):
            total += self.slot_vectors[i * self.rank + k] * self.filler_vectors[j * self.rank + k]
        return total * self.scale


cdef inline double share(double part, double whole) noexcept nogil:
    return part / max(whole, 1)


def association(const int[:] rules, const double[:, :] counts, float[:, :] out):
    """Give whether the pair was seen, and eight measures of how strongly its words go together."""
    cdef Measures found
    cdef double pair, chance
    cdef Py_ssize_t i
    for i in range(len(rules)):
        if rules[i] < 0:
            continue
        pair = counts[i, <int>PAIR]
        found = measure(
            pair, counts[i, <int>GOVERNOR], counts[i, <int>DEPENDENT], counts[i, <int>TOTAL])
        chance = share(counts[i, <int>ABOVE], counts[i, <int>ALL_ABOVE]) * share(
            counts[i, <int>BELOW], counts[i, <int>ALL_BELOW])
        out[i, 0], out[i, 1], out[i, 2] = pair > 0, sqrtf(found.affinity), found.pmi
        out[i, 3], out[i, 4], out[i, 5] = squash(pair), squash(found.llr), squash(found.chi2)
        out[i, 6], out[i, 7] = squash(found.t), squash(found.z)
        out[i, 8] = log_ratio(pair, chance * counts[i, <int>TOTAL])


def valence(const int[:] rules, const double[:, :] counts, bint governor, float[:, :] out):
    """Give how much the governor, or else the dependent, takes part in the configuration at all:
    against chance, against its own frequency, and then that frequency."""
    cdef int own = GOVERNOR if governor else DEPENDENT, uses = ABOVE if governor else BELOW
    cdef int all_uses = ALL_ABOVE if governor else ALL_BELOW
    cdef Py_ssize_t i
    for i in range(len(rules)):
        if rules[i] >= 0:
            out[i, 0] = log_ratio(
                counts[i, own], share(counts[i, uses], counts[i, all_uses]) * counts[i, <int>TOTAL])
            out[i, 1] = logf((counts[i, own] + 0.1) / (counts[i, uses] + 10))
            out[i, 2] = squash(counts[i, uses])


cdef inline int agree(uint32_t first, uint32_t second) noexcept:
    return 0 if not first or not second else 1 if first == second else -1


cdef uint64_t determiner(Analysis analysis, int word) noexcept:
    """The hash of its lemma, or 0."""
    cdef int child = analysis.first_child[word]
    while child >= 0 and not analysis.words[child].is_determiner:
        child = analysis.next_child[child]
    return analysis.words[child].lemma if child >= 0 else 0


ctypedef void (*ArcFeatures)(Analysis, int, int, float*) noexcept


cdef int for_each_arc(candidates, ArcFeatures fill, float[:, :] out) except -1:
    cdef Py_ssize_t size = len(out), i
    cdef const int* row = <const int*>address(candidates.table, sizeof(int), COLUMNS * size)
    cdef Analysis analysis = None
    cdef int number = -1
    for i in range(size):
        if row[SENTENCE] != number:
            number = row[SENTENCE]
            analysis = candidates.inputs[number].analysis
        fill(analysis, row[DEP], row[HEAD], &out[i, 0])
        row += COLUMNS
    return 0


cdef void arc_agreement(Analysis analysis, int dep, int head, float* out) noexcept:
    cdef Word* lower = &analysis.words[analysis.see(dep).content]
    cdef Word* upper = &analysis.words[analysis.see(head).content]
    out[:2] = [agree(lower.gender, upper.gender), agree(lower.number, upper.number)]


cdef void arc_likeness(Analysis analysis, int dep, int head, float* out) noexcept:
    cdef Word* words = analysis.words.data()
    out[:5] = [
        analysis.see(dep).spelling == analysis.see(head).spelling,
        determiner(analysis, dep) == determiner(analysis, head),
        words[dep].category == words[head].category,
        words[dep].lemma == words[head].lemma,
        words[dep].feats == words[head].feats,
    ]


cdef void arc_surroundings(Analysis analysis, int dep, int head, float* out) noexcept:
    cdef uint64_t marker = analysis.see(dep).spelling
    cdef int sibling = analysis.first_child[head]
    while marker and sibling >= 0:
        if sibling != dep and analysis.see(sibling).spelling == marker:
            break
        sibling = analysis.next_child[sibling]
    out[:4] = [
        marker != 0 and sibling >= 0,
        marker != 0 and marker == analysis.see(head).spelling,
        marker != 0 and determiner(analysis, dep) == 0,
        determiner(analysis, head) == 0,
    ]


cdef void fill_article(Analysis analysis, int word, float* out) noexcept:
    cdef int child = analysis.first_child[word]
    while child >= 0:
        if analysis.words[child].is_determiner:
            out[0 if "Definite=Def" in (<Term>analysis.terms[child]).feats else 1] = 1
        child = analysis.next_child[child]


cdef void arc_articles(Analysis analysis, int dep, int head, float* out) noexcept:
    cdef int sibling = analysis.first_child[head]
    fill_article(analysis, analysis.see(dep).content, out)
    fill_article(analysis, head, out + 2)
    while 0 <= sibling < dep:
        if sibling > head and (<Label>analysis.links[sibling]).unique == "object":
            out[4] = 1
        sibling = analysis.next_child[sibling]


def agreement(candidates, out):
    """Give 1 if the words agree and -1 if they clash, in gender and then in number."""
    for_each_arc(candidates, arc_agreement, out)


def likeness(candidates, out):
    """Give whether the words share their marker, determiner, category, lemma and features."""
    for_each_arc(candidates, arc_likeness, out)


def surroundings(candidates, out):
    """Give whether a sibling has the dependent's marker, whether the head has it, whether a
    marked dependent lacks a determiner, and whether the head lacks one."""
    for_each_arc(candidates, arc_surroundings, out)


def articles(candidates, out):
    """Give whether the dependent has a definite article or another determiner, the same for the
    head, and whether the head's object stands between them."""
    for_each_arc(candidates, arc_articles, out)


def categories(candidates, list names, float[:, :] out):
    """Give an indicator for the head's category among `names`, and one for the dependent's."""
    cdef Py_ssize_t size = len(out), width = len(names), i, side
    cdef const int* row = <const int*>address(candidates.table, sizeof(int), COLUMNS * size)
    cdef dict places = {name: at for at, name in enumerate(names)}
    cdef Analysis analysis = None
    cdef int number = -1, word, place
    for i in range(size):
        if row[SENTENCE] != number:
            number = row[SENTENCE]
            analysis = candidates.inputs[number].analysis
        for side in range(2):
            word = analysis.see(row[DEP]).content if side else row[HEAD]
            place = places.get(analysis.category(word), -1)
            if place >= 0:
                out[i, side * width + place] = 1
        row += COLUMNS


def label_places(candidates, list labels):
    """Give the place of each candidate's label in `labels`, or -1."""
    cdef Py_ssize_t size = len(candidates.table), i
    cdef const int* row = <const int*>address(candidates.table, sizeof(int), COLUMNS * size)
    cdef dict places = {name: place for place, name in enumerate(labels)}
    result = empty(size, int32)
    cdef int* out = <int*>address(result, sizeof(int), size)
    cdef const Arc* arcs = NULL
    cdef tuple names = None
    cdef int number = -1
    for i in range(size):
        if row[SENTENCE] != number:
            number = row[SENTENCE]
            forest = candidates.inputs[number].forest
            arcs = <const Arc*>address(forest.arcs, sizeof(Arc), len(forest.arcs))
            names = forest.labels
        out[i] = places.get(names[arcs[row[ARC]].label], -1)
        row += COLUMNS
    return result


def scatter(const int[:] places, const float[:, :] values, float[:, :] out):
    """Copy each row of `values` to the block of columns that its place names, if there is one."""
    cdef Py_ssize_t width = values.shape[1], i, k
    for i in range(len(places)):
        if 0 <= places[i] < out.shape[1] // width:
            for k in range(width):
                out[i, places[i] * width + k] = values[i, k]


def centre(const float[:] probs, const int[:] starts, const float[:, :] values, float[:, :] out):
    """Give the values less their mean over each word's candidates, weighted by probability."""
    cdef Py_ssize_t word, first, last, i, k
    cdef float total, mean
    for word in range(len(starts)):
        first, total = starts[word], 0
        last = starts[word + 1] if word + 1 < len(starts) else len(probs)
        for i in range(first, last):
            total += probs[i]
        for k in range(values.shape[1]):
            mean = 0
            for i in range(first, last):
                mean += probs[i] * values[i, k]
            for i in range(first, last):
                out[i, k] = values[i, k] - mean * (1 / total)
