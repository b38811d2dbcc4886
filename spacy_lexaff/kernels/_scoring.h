// The inner loops of the parser's scorer, in forms that compilers vectorize.
#pragma once
#include "_simd.h"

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

// Each of LX_LANES maxima, with one more value.
LX_INLINE void lx_raise(float* __restrict lanes, const float* __restrict values) {
    LX_AS_VECTOR for (int j = 0; j < LX_LANES; j++) lanes[j] = lanes[j] > values[j] ? lanes[j] : values[j];
}
