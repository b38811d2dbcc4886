// Which instructions this processor has. Inner loops are compiled for each set, side by side.
#pragma once
#include <math.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if defined(__x86_64__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#define LX_X86 1
#if defined(__GNUC__) && !defined(__clang__)  // GCC 12 warns about its own AVX-512 header
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <immintrin.h>
#ifdef _MSC_VER
#include <intrin.h>
#else
#include <cpuid.h>
#endif
#if defined(__linux__) && (__GNUC__ >= 11 || __clang_major__ >= 13)
#define LX_HAS_AMX 1
#include <sys/syscall.h>
#include <unistd.h>
#endif
#elif defined(__aarch64__) || defined(_M_ARM64)
#define LX_ARM 1
#include <arm_neon.h>
#if defined(__linux__)
#include <sys/auxv.h>
#elif defined(_WIN32)
extern "C" __declspec(dllimport) int __stdcall IsProcessorFeaturePresent(unsigned long);
#endif
#endif

// MSVC takes any intrinsic in any function, and unrolls short loops by itself.
#if defined(__GNUC__) || defined(__clang__)
#define LX_TARGET(features) __attribute__((target(features)))
#define LX_INLINE static inline __attribute__((always_inline))
#define LX_APART __attribute__((noinline))
#define LX_UNROLL _Pragma("GCC unroll 8")
#else
#define LX_TARGET(features)
#define LX_INLINE static __forceinline
#define LX_APART __declspec(noinline)
#define LX_UNROLL
#endif

// Before a short loop that GCC would otherwise unroll, and then fail to vectorize.
#if defined(__GNUC__) && !defined(__clang__)
#define LX_AS_VECTOR _Pragma("GCC unroll 2")
#else
#define LX_AS_VECTOR
#endif

#if defined(__clang__)
#define LX_INDEPENDENT _Pragma("clang loop vectorize(assume_safety)")
#elif defined(__GNUC__)
#define LX_INDEPENDENT _Pragma("GCC ivdep")
#else
#define LX_INDEPENDENT __pragma(loop(ivdep))
#endif

// A later path is preferred. LX_PLAIN is the reference that the others are tested against.
enum LxPath { LX_PLAIN, LX_NEON, LX_AVX2, LX_AVX_VNNI, LX_AVX512, LX_AVX512_VNNI, LX_AMX, LX_PATHS };

#ifdef LX_X86
#define LX_FOR_AVX2 LX_TARGET("avx2,fma")
#define LX_FOR_AVX512 LX_TARGET("avx2,fma,avx512f,avx512bw,avx512vl,avx512dq")

struct LxLeaf { unsigned a, b, c, d; };

static LxLeaf lx_cpuid(int leaf, int part) {
    LxLeaf found = {};
#ifdef _MSC_VER
    __cpuidex((int*)&found, leaf, part);
#else
    __cpuid_count(leaf, part, found.a, found.b, found.c, found.d);
#endif
    return found;
}

LX_TARGET("xsave") static unsigned lx_detect() {
    const auto all = [](uint64_t bits, uint64_t wanted) { return (bits & wanted) == wanted; };
    unsigned paths = 1 << LX_PLAIN;
    if (lx_cpuid(0, 0).a < 7 || !all(lx_cpuid(1, 0).c, 1 << 12 | 1 << 27)) return paths;
    const uint64_t saved = _xgetbv(0);  // the registers that the system keeps for each thread
    const LxLeaf leaf = lx_cpuid(7, 0);
    if (!all(saved, 0x6) || !all(leaf.b, 1 << 5)) return paths;
    paths |= 1 << LX_AVX2;
    if (leaf.a && all(lx_cpuid(7, 1).a, 1 << 4)) paths |= 1 << LX_AVX_VNNI;
    if (!all(saved, 0xe6) || !all(leaf.b, 1u << 16 | 1u << 17 | 1u << 30 | 1u << 31)) return paths;
#ifdef LX_HAS_AMX  // Linux lends a process the tile registers only when it asks
    const long request = 0x1023, tile_data = 18;
    if (all(leaf.c, 1 << 11) && all(leaf.d, 1 << 22 | 1 << 24 | 1 << 25) && all(saved, 3 << 17))
        paths |= !syscall(SYS_arch_prctl, request, tile_data) << LX_AMX;
#endif
    return paths | 1 << LX_AVX512 | all(leaf.c, 1 << 11) << LX_AVX512_VNNI;
}
#else
#define LX_FOR_AVX2
#define LX_FOR_AVX512

static unsigned lx_detect() {
    bool dot_product = false;
#if defined(LX_ARM) && defined(__linux__)
    dot_product = getauxval(AT_HWCAP) & HWCAP_ASIMDDP;
#elif defined(LX_ARM) && defined(_WIN32)
    dot_product = IsProcessorFeaturePresent(43);  // PF_ARM_V82_DP_INSTRUCTIONS_AVAILABLE
#elif defined(LX_ARM) && defined(__APPLE__)
    dot_product = true;
#endif
    return 1 << LX_PLAIN | dot_product << LX_NEON;
}
#endif

static inline bool lx_supports(int path) {
    static const unsigned paths = lx_detect();
    return paths >> path & 1;
}

// The path for loops that have no Matrix to name one.
static inline int lx_widest() { return lx_supports(LX_AVX512) ? LX_AVX512 : lx_supports(LX_AVX2) ? LX_AVX2 : LX_PLAIN; }

// Defines lx_NAME, which takes a path, and runs NAME_body as the compiler vectorized it for that.
#define LX_DISPATCH(name)                                                                         \
    template <typename... A> LX_FOR_AVX2 static void name##_avx2(A... a) { name##_body(a...); }   \
    template <typename... A> LX_FOR_AVX512 static void name##_avx512(A... a) { name##_body(a...); } \
    template <typename... A> static void lx_##name(int path, A... a) {                            \
        path >= LX_AVX512 ? name##_avx512(a...) : path >= LX_AVX2 ? name##_avx2(a...) : name##_body(a...); \
    }
