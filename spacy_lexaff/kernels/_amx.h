// Products on Intel's tile registers, which read the same panels as the other paths.
//
// A tile takes 16 steps at a time. The inputs are padded with zeros to match, so whatever follows
// a panel counts for nothing; the last panel is followed by LX_SLACK steps.
#pragma once
#include "_paths.h"

enum { LX_SLACK = 16, LX_AMX_ROWS = 32 };

LX_INLINE uint32_t lx_bfloat(float x) {
    uint32_t bits;
    memcpy(&bits, &x, 4);
    return (bits + 0x7fff + (bits >> 16 & 1)) >> 16;
}

LX_INLINE void shorten_body(const float* __restrict x, int depth, void* __restrict out) {
    for (int k = 0; k < depth; k++) ((uint16_t*)out)[k] = (uint16_t)lx_bfloat(x[k]);
}
LX_DISPATCH(shorten)

// One step of `width` columns, from two rows that each hold a value for every column.
LX_INLINE void interleave_body(const float* __restrict even, const float* __restrict odd,
                               int width, int32_t* __restrict out, ptrdiff_t panel_size) {
    int c = 0;
    for (; c + LX_PANEL <= width; c += LX_PANEL, out += panel_size)
        for (int i = 0; i < LX_PANEL; i++) out[i] = lx_bfloat(even[c + i]) | lx_bfloat(odd[c + i]) << 16;
    for (int i = 0; c + i < width; i++) out[i] = lx_bfloat(even[c + i]) | lx_bfloat(odd[c + i]) << 16;
}
LX_DISPATCH(interleave)

#ifdef LX_HAS_AMX
#define LX_FOR_AMX LX_TARGET("avx2,fma,avx512f,avx512bw,avx512vl,avx512dq,amx-tile,amx-int8,amx-bf16")
#define LX_TILE_PRODUCT(sums, x, w) \
    if (coarse) _tile_dpbusd(sums, x, w); else _tile_dpbf16ps(sums, x, w)
#define LX_FENCE __asm__ volatile("" ::: "memory")  // GCC does not know what the tiles read and write

// `t.x` has `rows` rows of `x_steps` steps, and room for a multiple of LX_AMX_ROWS. Without
// `coarse`, both matrices hold bfloat16 values.
template <bool coarse>
LX_FOR_AMX static void lx_amx(const LxTile& t, int rows, int width, ptrdiff_t x_steps) {
    alignas(64) uint8_t shapes[64] = {1};
    alignas(64) int32_t sums[LX_AMX_ROWS][2 * LX_PANEL];
    for (int i = 0; i < 8; i++) shapes[16 + 2 * i] = 64, shapes[48 + i] = 16;
    LX_FENCE;
    _tile_loadconfig(shapes);
    for (int c = 0; c < width; c += 2 * LX_PANEL) {
        const int32_t* left = t.w + c * t.steps;
        const int32_t* right = c + LX_PANEL < width ? left + LX_PANEL * t.steps : left;
        for (int r = 0; r < rows; r += LX_AMX_ROWS) {
            const int32_t* x = t.x + r * x_steps;
            const bool tall = rows - r > 16;
            for (int i = r; i < rows && i < r + LX_AMX_ROWS; i++)  // or the stores would wait
                for (int j = 1; j <= 2; j++) __builtin_prefetch(t.out + i * t.stride + c + j * LX_PANEL - 1, 1);
            _tile_zero(0); _tile_zero(1); _tile_zero(2); _tile_zero(3);
            for (ptrdiff_t k = 0; k < t.steps; k += 16) {
                _tile_loadd(4, x + k, 4 * x_steps);
                _tile_loadd(6, left + k * LX_PANEL, 64);
                LX_TILE_PRODUCT(0, 4, 6);
                _tile_loadd(7, right + k * LX_PANEL, 64);
                LX_TILE_PRODUCT(1, 4, 7);
                if (!tall) continue;
                _tile_loadd(5, x + 16 * x_steps + k, 4 * x_steps);
                LX_TILE_PRODUCT(2, 5, 6);
                LX_TILE_PRODUCT(3, 5, 7);
            }
            _tile_stored(0, sums[0], sizeof sums[0]);
            _tile_stored(1, sums[0] + LX_PANEL, sizeof sums[0]);
            if (tall) {
                _tile_stored(2, sums[16], sizeof sums[0]);
                _tile_stored(3, sums[16] + LX_PANEL, sizeof sums[0]);
            }
            LX_FENCE;
            for (int j = c; j < width && j < c + 2 * LX_PANEL; j += LX_PANEL) {
                const __mmask16 inside = width - j < LX_PANEL ? (1 << (width - j)) - 1 : 0xffff;
                const __m512 bias = _mm512_loadu_ps(t.bias + j), scales = _mm512_loadu_ps(t.w_scales + j);
                const __m512i offsets = _mm512_loadu_si512(t.offsets + j);
                for (int i = r; i < rows && i < r + LX_AMX_ROWS; i++) {
                    const __m512i v = _mm512_load_si512(sums[i - r] + j - c);
                    const __m512 result = coarse
                        ? _mm512_fmadd_ps(_mm512_cvtepi32_ps(_mm512_add_epi32(v, offsets)),
                                          _mm512_mul_ps(scales, _mm512_set1_ps(t.x_scales[i])), bias)
                        : _mm512_add_ps(_mm512_castsi512_ps(v), bias);
                    _mm512_mask_storeu_ps(t.out + i * t.stride + j, inside, result);
                }
            }
            LX_FENCE;
        }
    }
    _tile_release();
}
#else
template <bool coarse> static void lx_amx(const LxTile&, int, int, ptrdiff_t) {}
#endif
