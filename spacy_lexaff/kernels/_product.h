// Matrix products on integers, with a scale for each row of either matrix.
//
// Both widths move four bytes of depth at a time: two 16-bit values ("fine") or four 8-bit ones
// ("coarse"). Weights are laid out as (width / 16, steps, 16 columns, 4 bytes). On AMX, "rough"
// products take two bfloat16 values in place of the fine ones.
#pragma once
#include <algorithm>
#include <memory>
#include <vector>

#include "_amx.h"

enum {
    LX_FINE = 1023,       // fine values lie within this, so that
    LX_MAX_DEPTH = 2048,  // this many of their products add up in 32 bits
    LX_COARSE = 63,       // coarse inputs lie within this of LX_OFFSET, as they must be unsigned
    LX_OFFSET = 64,
    LX_BLOCK = 96,        // rows quantized at a time, so that they stay in cache
    LX_FEW = 5,           // AMX is no faster for this many rows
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

LX_INLINE void lx_to_integers(const float* __restrict x, int depth, bool coarse, void* __restrict out,
                              float scale) {
    const float factor = 1 / scale;
    if (coarse)
        for (int k = 0; k < depth; k++) ((uint8_t*)out)[k] = (uint8_t)(int)(x[k] * factor + (LX_OFFSET + .5f));
    else
        for (int k = 0; k < depth; k++) ((int16_t*)out)[k] = lx_round(x[k] * factor);
}

// Rows of floats that lie `stride` apart: all in turn, or those that `picks` lists.
struct LxRows {
    const float* first;
    ptrdiff_t stride;
    const int* picks;
    const float* operator[](int r) const { return first + stride * (picks ? picks[r] : r); }
};

// Quantize `count` rows from `start`. With all the scales first, no row waits for its own.
LX_INLINE void quantize_body(LxRows x, int start, int count, int depth, bool coarse, int32_t* out,
                                  ptrdiff_t steps, float* scales) {
    for (int r = 0; r < count; r++) scales[r] = lx_peak(x[start + r], depth) / (coarse ? LX_COARSE : LX_FINE);
    for (int r = 0; r < count; r++) lx_to_integers(x[start + r], depth, coarse, out + r * steps, scales[r]);
}
LX_DISPATCH(quantize)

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

// Weights (width, depth) and a bias, quantized and laid out for the tiles of a supported path.
struct LxPacked {
    int width, depth, steps, path;
    bool coarse, rough;
    struct alignas(64) Step { int32_t columns[LX_PANEL]; };
    std::vector<Step> panels;
    std::vector<int32_t> offsets;
    std::vector<float> scales, bias;

    void reserve(const float* biases, int width_, int depth_, bool coarse_, bool rough_, int path_) {
        width = width_, depth = depth_, coarse = coarse_, rough = rough_, path = path_;
        steps = coarse ? (depth + 3) / 4 : (depth + 1) / 2;
        const size_t columns = (width + LX_PANEL - 1) / LX_PANEL * LX_PANEL;
        panels.assign(columns / LX_PANEL * steps + LX_SLACK, Step());
        offsets.assign(columns, 0), scales.assign(columns, 0), bias.assign(columns, 0);
        std::copy(biases, biases + width, bias.begin());
    }

    // Rough weights, from their transpose (depth, width), whose rows are `stride` apart.
    void pack_transposed(const float* weights, ptrdiff_t stride, const float* biases, int width_,
                         int depth_) {
        reserve(biases, width_, depth_, false, true, LX_AMX);
        const std::vector<float> zeros(width);
        for (int k = 0; k < depth; k += 2)
            lx_interleave(path, weights + k * stride, k + 1 < depth ? weights + (k + 1) * stride : zeros.data(),
                          width, panels[k / 2].columns, (ptrdiff_t)steps * LX_PANEL);
    }

    void pack(const float* weights, const float* biases, int width_, int depth_, bool coarse_,
              int path_, bool rough_ = false) {
        reserve(biases, width_, depth_, coarse_, rough_, path_);
        std::vector<int32_t> row(steps);
        for (int c = 0; c < width; c++, weights += depth) {
            if (rough)
                lx_shorten(path, weights, depth, row.data());
            else if (coarse)
                offsets[c] = -LX_OFFSET * lx_quantize_coarse_weights(
                    weights, depth, (int8_t*)row.data(), &scales[c]);
            else
                lx_quantize(path, LxRows{weights, 0, nullptr}, 0, 1, depth, false, row.data(), 0, &scales[c]);
            Step* panel = &panels[(size_t)(c / LX_PANEL) * steps];
            for (int k = 0; k < steps; k++) panel[k].columns[c % LX_PANEL] = row[k];
        }
    }

    void multiply_on_amx(const LxRows& x, int rows, float* out) const {
        const int x_steps = (steps + 15) / 16 * 16, most = std::min(rows, (int)LX_BLOCK);
        std::vector<Step> block((size_t)(most + LX_AMX_ROWS - 1) / LX_AMX_ROWS * LX_AMX_ROWS * x_steps / 16);
        int32_t* first = block[0].columns;
        float x_scales[LX_BLOCK];
        for (int done = 0; done < rows; done += LX_BLOCK, out += (size_t)LX_BLOCK * width) {
            const int count = std::min(rows - done, (int)LX_BLOCK);
            for (int r = 0; rough && r < count; r++) lx_shorten(path, x[done + r], depth, first + (size_t)r * x_steps);
            if (!rough) lx_quantize(path, x, done, count, depth, true, first, x_steps, x_scales);
            (rough ? lx_amx<false> : lx_amx<true>)(
                {first, panels[0].columns, offsets.data(), x_scales, scales.data(), bias.data(), out, steps, width},
                count, width, x_steps);
        }
    }

    // out (rows, width) = x (rows, depth) times the weights, plus the bias.
    void multiply(const LxRows& x, int rows, float* out) const {
        if (rough || (path == LX_AMX && coarse && rows > LX_FEW)) return multiply_on_amx(x, rows, out);
        const LxKernels& kernels = lx_kernels(path);
        const std::unique_ptr<int32_t[]> block(new int32_t[(size_t)std::min(rows, (int)LX_BLOCK) * steps]);
        for (int r = 0; r < std::min(rows, (int)LX_BLOCK); r++) block[(size_t)(r + 1) * steps - 1] = 0;
        float x_scales[LX_BLOCK], edge[LX_HEIGHT * LX_PANEL];
        for (int done = 0; done < rows; done += LX_BLOCK, out += (size_t)LX_BLOCK * width) {
            const int count = std::min(rows - done, (int)LX_BLOCK);
            lx_quantize(path, x, done, count, depth, coarse, block.get(), steps, x_scales);
            for (int c = 0; c < width;) {
                const bool wide = c + kernels.columns <= width, whole = c + LX_PANEL <= width;
                for (int r = 0; r < count; r += LX_HEIGHT) {
                    const int height = std::min(count - r, (int)LX_HEIGHT);
                    float* target = out + (size_t)r * width + c;
                    kernels.tiles[coarse][wide][height - 1](
                        {&block[r * steps], panels[(size_t)(c / LX_PANEL) * steps].columns,
                         &offsets[c], x_scales + r, &scales[c], &bias[c], whole ? target : edge,
                         steps, whole ? width : (int)LX_PANEL});
                    for (int i = 0; !whole && i < height; i++)
                        memcpy(target + (size_t)i * width, edge + i * LX_PANEL, (width - c) * 4);
                }
                c += wide ? kernels.columns : (int)LX_PANEL;
            }
        }
    }
};
