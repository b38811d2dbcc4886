// Inner loops of the encoder: 16-bit matrix products and the LSTM's gates.
// AVX2 versions are compiled beside the portable ones and chosen at run time.
#pragma once
#include <math.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>
#define LX_X86 1
#define LX_AVX2 __attribute__((target("avx2,fma")))
#define LX_INLINE static inline __attribute__((always_inline))
static bool lx_has_avx2() {
    static const bool found = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    return found;
}
#else
#define LX_AVX2
#define LX_INLINE static inline
static bool lx_has_avx2() { return false; }
#endif

// Defines lx_NAME, which runs NAME_body as compiled for the best instructions at hand.
#define LX_DISPATCH(name, parameters, arguments)                  \
    LX_AVX2 static void name##_avx2 parameters { name##_body arguments; } \
    static void lx_##name parameters {                            \
        if (lx_has_avx2()) name##_avx2 arguments; else name##_body arguments; \
    }

// Values are scaled to +-LX_RANGE, so a sum of LX_MAX_DEPTH products fits in 32 bits.
enum { LX_RANGE = 1023, LX_MAX_DEPTH = 2048, LX_PANEL = 16 };

LX_INLINE int16_t lx_round(float x) { return (int16_t)(int)(x + (x < 0 ? -0.5f : 0.5f)); }

// Scale each row of x (rows, depth) to integers, padded to an even length.
LX_INLINE void quantize_body(const float* x, int rows, int depth, int16_t* out, float* scales) {
    const int padded = depth + depth % 2;
    for (int r = 0; r < rows; r++, x += depth, out += padded) {
        int32_t bits = 0;  // the magnitudes of floats order as their bits do
        for (int k = 0; k < depth; k++) {
            int32_t value;
            memcpy(&value, x + k, 4);
            value &= 0x7fffffff;
            bits = value > bits ? value : bits;
        }
        float peak;
        memcpy(&peak, &bits, 4);
        const float factor = peak > 1e-30f ? LX_RANGE / peak : 0;
        for (int k = 0; k < depth; k++) out[k] = lx_round(x[k] * factor);
        if (padded > depth) out[depth] = 0;
        scales[r] = peak / LX_RANGE;
    }
}
LX_DISPATCH(quantize, (const float* x, int rows, int depth, int16_t* out, float* scales),
            (x, rows, depth, out, scales))

#ifdef LX_X86
// Named accumulators and inline assembly keep the whole tile in registers.
#define LX_ROWS(step) step(0) step(1) step(2) step(3) step(4) step(5)
#define LX_ZERO(r) __m256i low##r = _mm256_setzero_si256(), high##r = low##r;
#define LX_ADD(r)                                                                     \
    if (ROWS > r) {                                                                   \
        __m256i both, product;                                                        \
        __asm__("vpbroadcastd %4, %2\n\tvpmaddwd %2, %5, %3\n\tvpaddd %3, %0, %0\n\t" \
                "vpmaddwd %2, %6, %2\n\tvpaddd %2, %1, %1"                            \
                : "+x"(low##r), "+x"(high##r), "=&x"(both), "=&x"(product)            \
                : "m"(*(const int16_t(*)[2])(x + r * depth + k)), "x"(w0), "x"(w1));  \
    }
#define LX_STORE(r)                                                                   \
    if (ROWS > r) {                                                                   \
        const __m256 row = _mm256_set1_ps(x_scales[r]);                               \
        _mm256_storeu_ps(out + r * stride, _mm256_cvtepi32_ps(low##r) * row * s0);    \
        _mm256_storeu_ps(out + r * stride + 8, _mm256_cvtepi32_ps(high##r) * row * s1); \
    }

template <int ROWS>
LX_AVX2 static void lx_tile(const int16_t* x, const float* x_scales, ptrdiff_t depth,
                            const int16_t* w, const float* w_scales, float* out, ptrdiff_t stride) {
    LX_ROWS(LX_ZERO)
    for (ptrdiff_t k = 0; k < depth; k += 2, w += 2 * LX_PANEL) {
        const __m256i w0 = _mm256_loadu_si256((const __m256i*)w);
        const __m256i w1 = _mm256_loadu_si256((const __m256i*)(w + LX_PANEL));
        LX_ROWS(LX_ADD)
    }
    const __m256 s0 = _mm256_loadu_ps(w_scales), s1 = _mm256_loadu_ps(w_scales + 8);
    LX_ROWS(LX_STORE)
}

// out (rows, width) = x (rows, depth) times w, laid out as (width / 16, depth / 2, 16, 2).
static void lx_product(const int16_t* x, const float* x_scales, int rows, int depth,
                       const int16_t* w, const float* w_scales, int width, float* out) {
    static const decltype(&lx_tile<1>) tiles[] = {
        lx_tile<1>, lx_tile<2>, lx_tile<3>, lx_tile<4>, lx_tile<5>, lx_tile<6>};
    float edge[6 * LX_PANEL];
    for (int column = 0; column < width; column += LX_PANEL, w += (size_t)depth * LX_PANEL) {
        const bool whole = column + LX_PANEL <= width;
        for (int r = 0; r < rows; r += 6) {
            const int count = rows - r < 6 ? rows - r : 6;
            float* target = out + (size_t)r * width + column;
            tiles[count - 1](x + (size_t)r * depth, x_scales + r, depth, w, w_scales + column,
                             whole ? target : edge, whole ? width : (int)LX_PANEL);
            for (int i = 0; !whole && i < count; i++)
                memcpy(target + (size_t)i * width, edge + i * LX_PANEL, (width - column) * 4);
        }
    }
}
#else
// Never reached: without AVX2 the products go to NumPy.
static void lx_product(const int16_t*, const float*, int, int, const int16_t*, const float*, int,
                       float*) {}
#endif

// The [7/6] Pade approximant of tanh, within 1e-4 of it everywhere.
LX_INLINE float lx_tanh(float x) {
    x = x < -4.97f ? -4.97f : x;
    x = x > 4.97f ? 4.97f : x;
    const float s = x * x;
    return x * (135135.f + s * (17325.f + s * (378.f + s)))
        / (135135.f + s * (62370.f + s * (3150.f + s * 28.f)));
}

// One LSTM step for one word. `gates` (input, forget, output, candidate) comes in as the
// recurrent product and leaves activated; `cell` is updated in place.
LX_INLINE void step_body(int n, const float* __restrict input, float* __restrict gates,
                         float* __restrict cell, float* __restrict hidden) {
    for (int j = 0; j < 3 * n; j++) gates[j] = 0.5f + 0.5f * lx_tanh(0.5f * (gates[j] + input[j]));
    for (int j = 3 * n; j < 4 * n; j++) gates[j] = lx_tanh(gates[j] + input[j]);
    for (int j = 0; j < n; j++) {
        cell[j] = gates[n + j] * cell[j] + gates[j] * gates[3 * n + j];
        hidden[j] = gates[2 * n + j] * lx_tanh(cell[j]);
    }
}
LX_DISPATCH(step, (int n, const float* input, float* gates, float* cell, float* hidden),
            (n, input, gates, cell, hidden))

// The gradient of that step. `d_cell` comes in from the next word and leaves for the previous one.
LX_INLINE void unstep_body(int n, const float* __restrict gates, const float* __restrict before,
                           const float* __restrict d_hidden, float* __restrict d_cell,
                           float* __restrict d_gates) {
#pragma GCC ivdep
    for (int j = 0; j < n; j++) {
        const float in = gates[j], forget = gates[n + j], out = gates[2 * n + j];
        const float candidate = gates[3 * n + j];
        const float squashed = lx_tanh(forget * before[j] + in * candidate);
        const float d = d_cell[j] + d_hidden[j] * out * (1 - squashed * squashed);
        d_gates[j] = d * candidate * in * (1 - in);
        d_gates[n + j] = d * before[j] * forget * (1 - forget);
        d_gates[2 * n + j] = d_hidden[j] * squashed * out * (1 - out);
        d_gates[3 * n + j] = d * in * (1 - candidate * candidate);
        d_cell[j] = d * forget;
    }
}
LX_DISPATCH(unstep, (int n, const float* gates, const float* before, const float* d_hidden,
                     float* d_cell, float* d_gates), (n, gates, before, d_hidden, d_cell, d_gates))
