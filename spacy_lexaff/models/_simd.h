// AVX2 versions of inner loops are compiled beside the portable ones and chosen at run time.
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
