// The inner loops of the parser's scorer, in forms that compilers vectorize.
#pragma once
#include "_exponential.h"

enum { LX_LANES = 16, LX_ABREAST = 4 };

LX_INLINE void leak_body(float* values, ptrdiff_t count, float slope) {
    for (ptrdiff_t i = 0; i < count; i++) values[i] = values[i] > values[i] * slope ? values[i] : values[i] * slope;
}
LX_DISPATCH(leak)

// out[dep * n + head] is the product of a row of `deps` and one of `heads`, over `width` values.
// `columns` has room for LX_LANES rows.
LX_INLINE void pair_products_body(const float* deps, ptrdiff_t dep_stride, const float* heads,
                                  ptrdiff_t head_stride, int n, int width, float* __restrict columns,
                                  float* __restrict out) {
    for (int head = 0; head < n; head += LX_LANES) {
        const int lanes = n - head < LX_LANES ? n - head : (int)LX_LANES;
        for (int j = 0; j < lanes; j++)
            for (int k = 0; k < width; k++) columns[k * LX_LANES + j] = heads[(head + j) * head_stride + k];
        for (int dep = 0; dep < n; dep += LX_ABREAST) {
            float sums[LX_ABREAST][LX_LANES] = {};
            const float* rows[LX_ABREAST];
            for (int i = 0; i < LX_ABREAST; i++) rows[i] = deps + (dep + i < n ? dep + i : dep) * dep_stride;
            for (int k = 0; k < width; k++) {
                const float a = rows[0][k], b = rows[1][k], c = rows[2][k], d = rows[3][k];
                LX_AS_VECTOR for (int j = 0; j < LX_LANES; j++) {
                    const float value = columns[k * LX_LANES + j];
                    sums[0][j] += a * value, sums[1][j] += b * value;
                    sums[2][j] += c * value, sums[3][j] += d * value;
                }
            }
            for (int i = 0; i < LX_ABREAST && dep + i < n; i++)
                memcpy(out + (ptrdiff_t)(dep + i) * n + head, sums[i], lanes * sizeof(float));
        }
    }
}
LX_DISPATCH(pair_products)

LX_INLINE void add_rows_body(float* __restrict row, const float* __restrict first,
                             const float* __restrict second, int width) {
    for (int k = 0; k < width; k++) row[k] += first[k] + second[k];
}
LX_DISPATCH(add_rows)

// A number whose order among integers is that of the value among floats.
LX_INLINE int32_t lx_in_order(int32_t bits) { return bits ^ (bits >> 31 & 0x7fffffff); }

// List, best first, the best of `count` logits, the second if it reaches the log probability
// `least`, and up to `most` in all that also lie within `margin` of the best. Each gets its column
// and its log probability. `room` has `count` values, rounded up to LX_LANES, and so has `keys`.
LX_INLINE void best_labels_body(const float* __restrict logits, int count, float least, float margin, int most,
                                float* __restrict room, int32_t* __restrict keys, int* columns, float* scores,
                                int* found) {
    const int whole = (count + LX_LANES - 1) / LX_LANES * LX_LANES;
    int32_t mask = LX_LANES - 1;
    while (mask < count) mask = 2 * mask + 1;
    for (int j = whole - LX_LANES; j < whole; j++) room[j] = -INFINITY;
    memcpy(room, logits, count * sizeof(float));
    memcpy(keys, room, whole * sizeof(float));
    // A key's lowest bits tell its column, so that a maximum finds both.
    for (int j = 0; j < whole; j++) keys[j] = (lx_in_order(keys[j]) & ~mask) | (mask - j);
    float normalizer = 0;
    for (*found = 0; *found < most && *found < count; ++*found) {
        int32_t best = INT32_MIN;
        for (int j = 0; j < whole; j++) best = keys[j] > best ? keys[j] : best;
        const int column = mask - (best & mask);
        if (column >= count) return;  // only where the logits are no numbers
        if (!*found) {
            for (int j = 0; j < whole; j++) room[j] -= logits[column];
            exponentiate_body(room, whole);
            float lanes[LX_LANES] = {}, total = 0;
            for (int j = 0; j < whole; j += LX_LANES) LX_AS_VECTOR for (int k = 0; k < LX_LANES; k++) lanes[k] += room[j + k];
            for (int k = 0; k < LX_LANES; k++) total += lanes[k];
            normalizer = logits[column] + logf(total);
        }
        const float score = logits[column] - normalizer;
        if (*found && (score < least || (*found > 1 && score < scores[0] - margin))) return;
        columns[*found] = column, scores[*found] = score;
        for (int j = 0; j < whole; j++) keys[j] = keys[j] == best ? INT32_MIN : keys[j];
    }
}
LX_DISPATCH(best_labels)
