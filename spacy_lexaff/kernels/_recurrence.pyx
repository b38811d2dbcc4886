"""The recurrence of LSTM layers: for prediction, and with its gradient for training."""
from numpy import empty, float32

from cpython.ref cimport PyObject
from libc.stdint cimport int16_t, int64_t
from libc.string cimport memcpy, memset
from libcpp.algorithm cimport sort
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from ..util._buffers cimport address, prefetch
from ._dense cimport Matrix, Rows


cdef extern from "_gates.h" nogil:
    void lx_step(int path, int n, const float* source, float* gates, float* cell, float* hidden)
    void lx_advance(int path, Py_ssize_t n, const float* source, const float* gates, float* cell,
                    float* hidden, float* out)
    void lx_advance(int path, Py_ssize_t n, const int16_t* source, const float* gates, float* cell,
                    float* hidden, float* out)
    void lx_unstep(int path, int n, const float* gates, const float* before, const float* d_hidden,
                   float* d_cell, float* d_gates)


cdef enum:
    ABREAST = 24  # sentences read together, and words projected together: they stay in cache
    LINE = 32  # 16-bit numbers in a cache line


ctypedef pair[int, int] Extent  # minus a sentence's length, and its first word


cdef int sweep(Matrix project, Matrix recurrent, const void* x, const int* sources,
               const Extent* sentences, int count, int direction, float* out) except -1 nogil:
    """One direction over some sentences, longest first, into its half of `out` (words, 2n).

    With `sources`, word w's gate inputs are half of that 16-bit row of `x`. Otherwise `x` has
    floats that are still to project.
    """
    cdef int n = recurrent.depth, step, i, k, active = count
    cdef int done = 0, first = 0, ready = 0
    cdef vector[int] words, actives  # step by step
    cdef vector[float] hidden, cells, gates, inputs
    cdef const int16_t* kept = <const int16_t*>x + direction * 4 * n
    cdef const int16_t* ahead
    cdef float* target
    for step in range(-sentences[0].first):
        while -sentences[active - 1].first <= step:
            active -= 1
        actives.push_back(active)
        for i in range(active):
            words.push_back(
                sentences[i].second + (-sentences[i].first - 1 - step if direction else step)
            )
    hidden.resize(count * n)
    cells.resize(count * n)
    gates.resize(count * 4 * n)
    if not sources:
        inputs.resize(min(<int>words.size(), ABREAST) * 4 * n)
    for active in actives:
        if done:
            recurrent.multiply(hidden.data(), active, gates.data())
        for i in range(active):
            target = out + (<size_t>2 * words[done] + direction) * n
            if sources:
                ahead = kept + <size_t>sources[words[min(done + 2, <int>words.size() - 1)]] * 8 * n
                for k in range(4 * n // LINE):
                    prefetch(ahead + k * LINE)
                lx_advance(recurrent.path, n, kept + <size_t>sources[words[done]] * 8 * n,
                           &gates[i * 4 * n], &cells[i * n], &hidden[i * n], target)
            else:
                if done == ready:
                    first, ready = done, min(done + ABREAST, <int>words.size())
                    project.multiply_rows(Rows(<const float*>x, project.depth, &words[first]),
                                          ready - first, inputs.data())
                lx_advance(recurrent.path, n, <const float*>&inputs[(done - first) * 4 * n],
                           &gates[i * 4 * n], &cells[i * n], &hidden[i * n], target)
            done += 1
    return 0


def read_through(list layers, rows, sources, bounds):
    """The last layer's states for sentences that start at `bounds`, while other threads may run.

    A layer has its input and recurrent Matrix for the forward direction, then for the backward
    one. Word w's input is `rows[w]`. If there are `sources`, `rows[sources[w]]` has the first
    layer's gate inputs instead, for both directions, as 16-bit multiples of 1 / STEPS.
    """
    cdef int n_rows = len(rows), width = rows.shape[1], n_bounds = len(bounds), i, way, first
    cdef const int64_t* starts = <const int64_t*>address(bounds, sizeof(int64_t), n_bounds)
    cdef int count = starts[n_bounds - 1]
    cdef int size = sizeof(float) if sources is None else sizeof(int16_t)
    cdef const void* x = address(rows, size, <size_t>n_rows * width)
    cdef const int* places = NULL
    if sources is not None:
        places = <const int*>address(sources, sizeof(int), count)
        if width != 2 * layers[0][0].width:
            raise ValueError("The gate inputs do not fit the LSTM.")
        width = layers[0][0].depth
    elif n_rows != count:
        raise ValueError(f"Expected {count} rows, not {n_rows}.")
    cdef vector[Extent] sentences
    for i in range(n_bounds - 1):
        sentences.push_back(Extent(starts[i] - starts[i + 1], starts[i]))
    sort(sentences.begin(), sentences.end())
    cdef vector[PyObject*] matrices
    cdef vector[float*] targets
    cdef Matrix project, recurrent
    cdef list states = []
    for layer in layers:
        i = (<Matrix?>layer[1]).depth
        for project, recurrent in (layer[:2], layer[2:]):
            if not (project.width == recurrent.width == 4 * recurrent.depth == 4 * i
                    and project.depth == width):
                raise ValueError("The weights of an LSTM do not fit one another.")
            matrices.push_back(<PyObject*>project)
            matrices.push_back(<PyObject*>recurrent)
        width = 2 * i
        states.append(state := empty((count, width), float32))
        targets.push_back(<float*>address(state, sizeof(float), <size_t>count * width))
    with nogil:
        for i in range(<int>targets.size() if count else 0):
            for way in range(2):
                first = 0
                while first < n_bounds - 1:
                    sweep(<Matrix>matrices[4 * i + 2 * way],
                          <Matrix>matrices[4 * i + 2 * way + 1], x, places, &sentences[first],
                          min(n_bounds - 1 - first, ABREAST), way, targets[i])
                    first += ABREAST
            x = targets[i]
            places = NULL
    return state


def recur(Matrix recurrent, const float[:, ::1] inputs, const int[::1] firsts,
          const int[::1] lengths, int direction, float[:, ::1] out, const float[:, ::1] mask,
          float[:, ::1] trace):
    """Train one direction (0 forward, 1 backward) of an LSTM over sentences, longest first.

    A word takes its gate inputs from `inputs` (words, 2 * 4n) and writes its state to its half of
    `out` (words, 2 * n). The dropout `mask` (sentences, n) is for the recurrent state, and
    `trace` (words, 6n) gets the gates, the previous cell and the previous state.
    """
    cdef int n = recurrent.depth, active = lengths.shape[0], step = 0, i, j, word
    cdef vector[float] hidden, cells, gates
    if recurrent.width != 4 * n or inputs.shape[1] != 8 * n or out.shape[1] != 2 * n:
        raise ValueError("The weights of an LSTM do not fit one another.")
    hidden.resize(active * n)
    cells.resize(active * n)
    gates.resize(active * 4 * n)
    with nogil:
        while True:
            while active and lengths[active - 1] <= step:
                active -= 1
            if not active:
                break
            if step:
                recurrent.multiply(hidden.data(), active, gates.data())
            for i in range(active):
                word = firsts[i] + (lengths[i] - 1 - step if direction else step)
                memcpy(&trace[word, 4 * n], &cells[i * n], 4 * n)
                memcpy(&trace[word, 5 * n], &hidden[i * n], 4 * n)
                lx_step(recurrent.path, n, &inputs[word, direction * 4 * n],
                        &gates[i * 4 * n], &cells[i * n], &hidden[i * n])
                memcpy(&out[word, direction * n], &hidden[i * n], 4 * n)
                memcpy(&trace[word, 0], &gates[i * 4 * n], 16 * n)
                for j in range(n):
                    hidden[i * n + j] *= mask[i, j]
            step += 1


def unroll(Matrix transposed, const float[:, ::1] d_out, const int[::1] firsts,
           const int[::1] lengths, int direction, const float[:, ::1] mask,
           const float[:, ::1] trace, float[:, ::1] d_inputs):
    """Backpropagate through `recur`, into this direction's half of `d_inputs` (words, 2 * 4n)."""
    cdef int n = transposed.width, total = lengths.shape[0], active = 0, step, i, j, word
    cdef vector[float] d_hidden, d_cells, d_gates
    d_hidden.resize(total * n)
    d_cells.resize(total * n)
    d_gates.resize(total * 4 * n)
    with nogil:
        for step in range(lengths[0] - 1, -1, -1):
            while active < total and lengths[active] > step:
                memset(&d_hidden[active * n], 0, 4 * n)
                active += 1
            for i in range(active):
                word = firsts[i] + (lengths[i] - 1 - step if direction else step)
                for j in range(n):
                    d_hidden[i * n + j] *= mask[i, j]
                    d_hidden[i * n + j] += d_out[word, direction * n + j]
                lx_unstep(transposed.path, n, &trace[word, 0], &trace[word, 4 * n],
                          &d_hidden[i * n], &d_cells[i * n], &d_gates[i * 4 * n])
                memcpy(&d_inputs[word, direction * 4 * n], &d_gates[i * 4 * n], 16 * n)
            if step:
                transposed.multiply(d_gates.data(), active, d_hidden.data())
