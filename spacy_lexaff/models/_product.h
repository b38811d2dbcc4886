// Matrix products on integers, with a scale for each row of either matrix.
//
// Both widths move four bytes of depth at a time: two 16-bit values ("fine") or four 8-bit ones
// ("coarse"). Weights are laid out as (width / 16, steps, 16 columns, 4 bytes).
#pragma once
#include <algorithm>
#include <vector>

#include "_simd.h"

enum {
    LX_PANEL = 16,
    LX_FINE = 1023,       // fine values lie within this, so that
    LX_MAX_DEPTH = 2048,  // this many products add up in 32 bits
    LX_COARSE = 63,       // coarse inputs lie within this of LX_OFFSET, as they must be unsigned
    LX_OFFSET = 64,
    LX_RUN = 8,           // coarse steps that add up in 16 bits before they are widened
    LX_BLOCK = 96,        // rows quantized at a time, so that they stay in cache
};

LX_INLINE int lx_round(float x) { return (int)(x + (x < 0 ? -0.5f : 0.5f)); }

LX_INLINE float lx_peak(const float* x, int depth) {
    int32_t bits = 0;  // the magnitudes of floats order as their bits do
    for (int k = 0; k < depth; k++) {
        int32_t value;
        memcpy(&value, x + k, 4);
        value &= 0x7fffffff;
        bits = value > bits ? value : bits;
    }
    float peak;
    memcpy(&peak, &bits, 4);
    return peak > 1e-30f ? peak : 1e-30f;
}

LX_INLINE void quantize_body(const float* __restrict x, int depth, bool coarse,
                             void* __restrict out, float* scale) {
    *scale = lx_peak(x, depth) / (coarse ? LX_COARSE : LX_FINE);
    const float factor = 1 / *scale;
    if (coarse)
        for (int k = 0; k < depth; k++) ((uint8_t*)out)[k] = (int)(x[k] * factor + (LX_OFFSET + .5f));
    else
        for (int k = 0; k < depth; k++) ((int16_t*)out)[k] = lx_round(x[k] * factor);
}
LX_DISPATCH(quantize, (const float* x, int depth, bool coarse, void* out, float* scale),
            (x, depth, coarse, out, scale))

// Scale a column of weights to 8 bits, as widely as no 16-bit sum of a run can overflow.
// Returns the sum of the integers.
static int lx_quantize_coarse_weights(const float* w, int depth, int8_t* out, float* scale) {
    const float room = 32767 / (LX_OFFSET + LX_COARSE) - LX_RUN;  // less the rounding
    *scale = lx_peak(w, depth) / 127;
    for (int start = 0; start < depth; start += 4 * LX_RUN) {
        float sums[2][2] = {};  // by half of a step, and by sign
        for (int k = start; k < std::min(depth, start + 4 * LX_RUN); k++)
            sums[k / 2 % 2][w[k] < 0] += fabsf(w[k]);
        *scale = std::max(*scale, std::max({sums[0][0], sums[0][1], sums[1][0], sums[1][1]}) / room);
    }
    int total = 0;
    for (int k = 0; k < depth; k++) total += out[k] = lx_round(w[k] / *scale);
    return total;
}

#ifdef LX_X86
// Named accumulators and inline assembly keep a tile of 6 rows by 16 columns in registers.
#define LX_ROWS(step) step(0) step(1) step(2) step(3) step(4) step(5)
#define LX_ZERO(r) __m256i low##r = _mm256_setzero_si256(), high##r = low##r;
#define LX_ADD(r, multiply, add)                                                        \
    if (ROWS > r) {                                                                     \
        __m256i input, product;                                                         \
        __asm__("vbroadcastss %4, %2\n\t" multiply " %5, %2, %3\n\t" add " %3, %0, %0\n\t" \
                multiply " %6, %2, %2\n\t" add " %2, %1, %1"                            \
                : "+x"(low##r), "+x"(high##r), "=&x"(input), "=&x"(product)             \
                : "m"(x[r * steps + k]), "x"(w0), "x"(w1));                             \
    }
#define LX_ADD_FINE(r) LX_ADD(r, "vpmaddwd", "vpaddd")
#define LX_ADD_COARSE(r) LX_ADD(r, "vpmaddubsw", "vpaddw")
#define LX_WIDEN(r)                                                                     \
    if (ROWS > r) {                                                                     \
        sums[r][0] = _mm256_add_epi32(sums[r][0], COARSE ? _mm256_madd_epi16(low##r, ones) : low##r); \
        sums[r][1] = _mm256_add_epi32(sums[r][1], COARSE ? _mm256_madd_epi16(high##r, ones) : high##r); \
    }

template <int ROWS, bool COARSE>
LX_AVX2 static void lx_tile(const int32_t* x, const float* x_scales, ptrdiff_t steps,
                            const int32_t* w, const int32_t* offsets, const float* w_scales,
                            const float* bias, float* out, ptrdiff_t stride) {
    const __m256i ones = _mm256_set1_epi16(1);
    __m256i sums[6][2];
    for (int r = 0; r < ROWS; r++) __builtin_prefetch(out + r * stride + LX_PANEL - 1, 1);
    for (int i = 0; i < 2 * ROWS; i++)
        sums[i / 2][i % 2] = _mm256_loadu_si256((const __m256i*)offsets + i % 2);
    for (ptrdiff_t k = 0; k < steps;) {
        LX_ROWS(LX_ZERO)
        for (const ptrdiff_t end = COARSE ? std::min(k + LX_RUN, steps) : steps; k < end; k++) {
            const __m256i w0 = _mm256_loadu_si256((const __m256i*)(w + k * LX_PANEL));
            const __m256i w1 = _mm256_loadu_si256((const __m256i*)(w + k * LX_PANEL + 8));
            if (COARSE) { LX_ROWS(LX_ADD_COARSE) } else { LX_ROWS(LX_ADD_FINE) }
        }
        LX_ROWS(LX_WIDEN)
    }
    for (int r = 0; r < ROWS; r++)
        for (int half = 0; half < 2; half++) {
            const __m256 scale = _mm256_loadu_ps(w_scales + 8 * half) * _mm256_set1_ps(x_scales[r]);
            _mm256_storeu_ps(out + r * stride + 8 * half,
                             _mm256_fmadd_ps(_mm256_cvtepi32_ps(sums[r][half]), scale,
                                             _mm256_loadu_ps(bias + 8 * half)));
        }
}
#define LX_TILES(coarse)                                                               \
    {lx_tile<1, coarse>, lx_tile<2, coarse>, lx_tile<3, coarse>, lx_tile<4, coarse>,   \
     lx_tile<5, coarse>, lx_tile<6, coarse>}
#endif

// Weights (width, depth) and a bias, quantized and laid out for the tiles. Needs AVX2.
struct LxPacked {
    int width, depth, steps;
    bool coarse;
    struct alignas(64) Step { int32_t columns[LX_PANEL]; };
    std::vector<Step> panels;
    std::vector<int32_t> offsets;
    std::vector<float> scales, bias;

    void pack(const float* weights, const float* biases, int width_, int depth_, bool coarse_) {
        width = width_, depth = depth_, coarse = coarse_;
        steps = coarse ? (depth + 3) / 4 : (depth + 1) / 2;
        const size_t columns = (width + LX_PANEL - 1) / LX_PANEL * LX_PANEL;
        panels.assign(columns / LX_PANEL * steps, Step());
        offsets.assign(columns, 0), scales.assign(columns, 0), bias.assign(columns, 0);
        std::copy(biases, biases + width, bias.begin());
        std::vector<int32_t> row(steps);
        for (int c = 0; c < width; c++, weights += depth) {
            if (coarse)
                offsets[c] = -LX_OFFSET * lx_quantize_coarse_weights(
                    weights, depth, (int8_t*)row.data(), &scales[c]);
            else
                lx_quantize(weights, depth, false, row.data(), &scales[c]);
            Step* panel = &panels[(size_t)(c / LX_PANEL) * steps];
            for (int k = 0; k < steps; k++) panel[k].columns[c % LX_PANEL] = row[k];
        }
    }

    // out (rows, width) = x (rows, depth) times the weights, plus the bias.
    void multiply(const float* x, int rows, float* out) const {
#ifdef LX_X86
        static const decltype(&lx_tile<1, true>) tiles[2][6] = {LX_TILES(false), LX_TILES(true)};
        std::vector<int32_t> block((size_t)std::min(rows, (int)LX_BLOCK) * steps);
        float x_scales[LX_BLOCK], edge[6 * LX_PANEL];
        for (; rows > 0; rows -= LX_BLOCK, out += (size_t)LX_BLOCK * width) {
            const int count = std::min(rows, (int)LX_BLOCK);
            for (int r = 0; r < count; r++, x += depth)
                lx_quantize(x, depth, coarse, &block[r * steps], x_scales + r);
            for (int c = 0; c < width; c += LX_PANEL) {
                const bool whole = c + LX_PANEL <= width;
                for (int r = 0; r < count; r += 6) {
                    const int height = std::min(count - r, 6);
                    float* target = out + (size_t)r * width + c;
                    tiles[coarse][height - 1](
                        &block[r * steps], x_scales + r, steps,
                        panels[(size_t)(c / LX_PANEL) * steps].columns, &offsets[c], &scales[c],
                        &bias[c], whole ? target : edge, whole ? width : (int)LX_PANEL);
                    for (int i = 0; !whole && i < height; i++)
                        memcpy(target + (size_t)i * width, edge + i * LX_PANEL, (width - c) * 4);
                }
            }
        }
#endif
    }
};
