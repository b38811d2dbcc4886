// Takes the place of the compiler's header, so that every x86 path runs on any x86 processor.
// SIMDe has most of the instructions. The AMX tiles, and the few others that it lacks, are here.
#pragma once
#define SIMDE_NO_NATIVE
#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>
#include <simde/x86/fma.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <cassert>
#include <cstring>
#include <vector>

#define target(features) unused  // so the compiler emits none of those instructions itself
#define __clang__ 1              // which makes the kernels use intrinsics in place of assembly
#define syscall(...) 0           // Linux has lent the tile registers
static unsigned long long _xgetbv(int) { return ~0ULL; }

// Names that some versions of SIMDe lack, or give with the wrong arguments.
#undef _mm512_madd_epi16
#define _mm512_madd_epi16 simde_mm512_madd_epi16
#define __mmask16 simde__mmask16
#define _mm256_dpbusd_avx_epi32 simde_mm256_dpbusd_epi32
#define _mm256_dpwssd_avx_epi32 simde_mm256_dpwssd_epi32

#ifndef _mm512_cvtepi32_ps
static __m512 _mm512_cvtepi32_ps(__m512i v) {
    int32_t lanes[16];
    float floats[16];
    memcpy(lanes, &v, sizeof v);
    std::copy(lanes, lanes + 16, floats);
    return _mm512_loadu_ps(floats);
}
#endif

#ifndef _mm512_mask_storeu_ps
static void _mm512_mask_storeu_ps(float* out, unsigned mask, __m512 v) {
    for (int i = 0; i < 16; i++)
        if (mask >> i & 1) memcpy(out + i, (char*)&v + 4 * i, 4);
}
#endif

// Eight tiles of 16 rows by 64 bytes. Using one outside a configuration would be a fault.
static struct { bool ready; uint8_t rows[8][16][64]; } amx;

static void _tile_loadconfig(const uint8_t* shapes) {
    amx.ready = shapes[0] == 1;
    for (int i = 0; i < 8; i++) amx.ready &= shapes[16 + 2 * i] == 64 && shapes[48 + i] == 16;
}
static void _tile_release() { amx.ready = false; }
static void _tile_zero(int tile) { assert(amx.ready), memset(amx.rows[tile], 0, 1024); }
static void _tile_loadd(int tile, const void* from, ptrdiff_t stride) {
    for (int r = 0; r < 16; r++) memcpy(amx.rows[tile][r], (const char*)from + r * stride, 64);
}
static void _tile_stored(int tile, void* to, ptrdiff_t stride) {
    for (int r = 0; r < 16; r++) memcpy((char*)to + r * stride, amx.rows[tile][r], 64);
}

// Each sum takes four bytes from every step of a row of `x`, and from its own column of `w`.
template <typename Sum, typename Product> static void add_tiles(int sums, int x, int w, Product dot) {
    for (int r = 0; r < 16; r++)
        for (int c = 0; c < 16; c++) {
            Sum sum;
            memcpy(&sum, &amx.rows[sums][r][4 * c], 4);
            for (int k = 0; k < 16; k++) sum += dot(&amx.rows[x][r][4 * k], &amx.rows[w][k][4 * c]);
            memcpy(&amx.rows[sums][r][4 * c], &sum, 4);
        }
}
static void _tile_dpbusd(int sums, int x, int w) {
    add_tiles<int32_t>(sums, x, w, [](const uint8_t* a, const uint8_t* b) {
        int32_t total = 0;
        for (int i = 0; i < 4; i++) total += a[i] * (int8_t)b[i];
        return total;
    });
}
static void _tile_dpbf16ps(int sums, int x, int w) {
    add_tiles<float>(sums, x, w, [](const uint8_t* a, const uint8_t* b) {
        float left[2] = {}, right[2] = {};  // a bfloat16 is the upper half of a float
        for (int i = 0; i < 2; i++)
            memcpy((char*)&left[i] + 2, a + 2 * i, 2), memcpy((char*)&right[i] + 2, b + 2 * i, 2);
        return left[0] * right[0] + left[1] * right[1];
    });
}
