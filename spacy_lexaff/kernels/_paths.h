// What each instruction set calls the few operations of _tile.h. All give the same integer sums.
#pragma once
#include "_simd.h"

enum {
    LX_PANEL = 16,   // columns that are stored together
    LX_HEIGHT = 6,   // the most rows of a tile
    LX_RUN = 8,      // coarse steps that may add up in 16 bits before they are widened
};

struct LxTile {
    const int32_t *x, *w, *offsets;
    const float *x_scales, *w_scales, *bias;
    float* out;
    ptrdiff_t steps, stride;
};

struct LxKernels {
    int columns;                                     // of a wide tile; a narrow one has a panel
    void (*tiles[2][2][LX_HEIGHT])(const LxTile&);   // [coarse][wide][rows - 1]
};

#define LX_OPERATION LX_PATH LX_INLINE

namespace lx_plain {
#define LX_PATH
struct Ints { int32_t lane[LX_PANEL]; };
enum { LANES = LX_PANEL, VECTORS = 1, NARROW = false };
static Ints zero() { return Ints(); }
static Ints load(const int32_t* from) { Ints v; memcpy(&v, from, sizeof v); return v; }
static Ints spread(int32_t value) { Ints v; for (auto& lane : v.lane) lane = value; return v; }
template <typename Part> LX_APART static Ints add_products(Ints sums, const Ints& x, const Ints& w) {
    Part a[sizeof x / sizeof(Part)], b[sizeof x / sizeof(Part)];
    memcpy(a, &x, sizeof x), memcpy(b, &w, sizeof w);
    for (size_t i = 0; i < sizeof x / sizeof(Part); i++) sums.lane[i * sizeof(Part) / 4] += a[i] * b[i];
    return sums;
}
static const auto add_coarse = add_products<int8_t>;
static const auto add_fine = add_products<int16_t>;
static Ints widen(Ints v) { return v; }
static Ints add(Ints a, const Ints& b) { for (int i = 0; i < LANES; i++) a.lane[i] += b.lane[i]; return a; }
static void finish(const Ints& v, float scale, const float* scales, const float* bias, float* out) {
    for (int i = 0; i < LANES; i++) out[i] = fmaf((float)v.lane[i], scales[i] * scale, bias[i]);
}
#include "_tile.h"
}

#ifdef LX_X86
// Left to itself, GCC copies each sum to another register in every step.
#if defined(__GNUC__) && !defined(__clang__)
#define LX_IN_PLACE(intrinsic, instruction, registers, a, b) \
    __asm__(instruction " %2, %1, %0" : "+" registers(sums) : registers(a), registers(b)); return sums
#define LX_ADD_TO(intrinsic, instruction, value) \
    __asm__(instruction " %1, %0, %0" : "+v"(sums) : "v"(value)); return sums
#else
#define LX_IN_PLACE(intrinsic, instruction, registers, a, b) return intrinsic(sums, a, b)
#define LX_ADD_TO(intrinsic, instruction, value) return intrinsic(sums, value)
#endif

#define LX_COMMON(bits, vectors)                                                                  \
    typedef __m##bits##i Ints;                                                                    \
    enum { LANES = bits / 32, VECTORS = vectors };                                                \
    LX_OPERATION Ints zero() { return _mm##bits##_setzero_si##bits(); }                           \
    LX_OPERATION Ints load(const int32_t* from) { return _mm##bits##_loadu_si##bits((const Ints*)from); } \
    LX_OPERATION Ints spread(int32_t value) { return _mm##bits##_set1_epi32(value); }             \
    LX_OPERATION Ints add(Ints a, Ints b) { return _mm##bits##_add_epi32(a, b); }                 \
    LX_OPERATION void finish(Ints v, float scale, const float* scales, const float* bias, float* out) { \
        const auto both = _mm##bits##_mul_ps(_mm##bits##_loadu_ps(scales), _mm##bits##_set1_ps(scale)); \
        _mm##bits##_storeu_ps(out, _mm##bits##_fmadd_ps(_mm##bits##_cvtepi32_ps(v), both,         \
                                                        _mm##bits##_loadu_ps(bias)));             \
    }
#define LX_WITHOUT_VNNI(bits)                                                                     \
    enum { NARROW = true };                                                                       \
    LX_OPERATION Ints add_coarse(Ints sums, Ints x, Ints w) {                                     \
        LX_ADD_TO(_mm##bits##_add_epi16, "vpaddw", _mm##bits##_maddubs_epi16(x, w));              \
    }                                                                                             \
    LX_OPERATION Ints add_fine(Ints sums, Ints x, Ints w) {                                       \
        LX_ADD_TO(_mm##bits##_add_epi32, "vpaddd", _mm##bits##_madd_epi16(x, w));                 \
    }                                                                                             \
    LX_OPERATION Ints widen(Ints v) { return _mm##bits##_madd_epi16(v, _mm##bits##_set1_epi16(1)); }
#define LX_WITH_VNNI(bits, suffix, encoding, registers)                                           \
    enum { NARROW = false };                                                                      \
    LX_OPERATION Ints add_coarse(Ints sums, Ints x, Ints w) {                                     \
        LX_IN_PLACE(_mm##bits##_dpbusd_##suffix, encoding "vpdpbusd", registers, x, w);           \
    }                                                                                             \
    LX_OPERATION Ints add_fine(Ints sums, Ints x, Ints w) {                                       \
        LX_IN_PLACE(_mm##bits##_dpwssd_##suffix, encoding "vpdpwssd", registers, x, w);           \
    }                                                                                             \
    LX_OPERATION Ints widen(Ints v) { return v; }

namespace lx_avx2 {
#define LX_PATH LX_FOR_AVX2
LX_COMMON(256, 2)
LX_WITHOUT_VNNI(256)
#include "_tile.h"
}

namespace lx_avx512 {
#define LX_PATH LX_FOR_AVX512
LX_COMMON(512, 4)
LX_WITHOUT_VNNI(512)
#include "_tile.h"
}

namespace lx_avx512_vnni {
#define LX_PATH LX_TARGET("avx2,fma,avx512f,avx512bw,avx512vl,avx512dq,avx512vnni")
LX_COMMON(512, 4)
LX_WITH_VNNI(512, epi32, "", "v")
#include "_tile.h"
}

#if __GNUC__ >= 11 || __clang_major__ >= 13 || (_MSC_VER >= 1930 && !defined(__clang__))
namespace lx_avx_vnni {
#define LX_PATH LX_TARGET("avx2,fma,avxvnni")
LX_COMMON(256, 2)
LX_WITH_VNNI(256, avx_epi32, "%{vex%} ", "x")
#include "_tile.h"
}
#else  // an older compiler
namespace lx_avx_vnni = lx_avx2;
#endif
#endif

#ifdef LX_ARM
namespace lx_neon {
#if defined(__ARM_FEATURE_DOTPROD)
#define LX_PATH
#elif defined(__clang__)
#define LX_PATH LX_TARGET("dotprod")
#else
#define LX_PATH LX_TARGET("arch=armv8.2-a+dotprod")
#endif
typedef int32x4_t Ints;
enum { LANES = 4, VECTORS = 4, NARROW = false };
LX_OPERATION Ints zero() { return vdupq_n_s32(0); }
LX_OPERATION Ints load(const int32_t* from) { return vld1q_s32(from); }
LX_OPERATION Ints spread(int32_t value) { return vdupq_n_s32(value); }
LX_OPERATION Ints add(Ints a, Ints b) { return vaddq_s32(a, b); }
LX_OPERATION Ints widen(Ints v) { return v; }
LX_OPERATION Ints add_coarse(Ints sums, Ints x, Ints w) {  // inputs stay under 128
    return vdotq_s32(sums, vreinterpretq_s8_s32(x), vreinterpretq_s8_s32(w));
}
LX_OPERATION Ints add_fine(Ints sums, Ints x, Ints w) {
    const int16x8_t a = vreinterpretq_s16_s32(x), b = vreinterpretq_s16_s32(w);
    return add(sums, vpaddq_s32(vmull_s16(vget_low_s16(a), vget_low_s16(b)), vmull_high_s16(a, b)));
}
LX_OPERATION void finish(Ints v, float scale, const float* scales, const float* bias, float* out) {
    vst1q_f32(out, vfmaq_f32(vld1q_f32(bias), vcvtq_f32_s32(v), vmulq_n_f32(vld1q_f32(scales), scale)));
}
#include "_tile.h"
}
#endif

static const LxKernels& lx_kernels(int path) {
    switch (path) {
#ifdef LX_X86
        case LX_AVX2: return lx_avx2::kernels;
        case LX_AVX_VNNI: return lx_avx_vnni::kernels;
        case LX_AVX512: return lx_avx512::kernels;
        case LX_AMX:  // for what its own tiles do not take
        case LX_AVX512_VNNI: return lx_avx512_vnni::kernels;
#elif defined(LX_ARM)
        case LX_NEON: return lx_neon::kernels;
#endif
        default: return lx_plain::kernels;
    }
}
