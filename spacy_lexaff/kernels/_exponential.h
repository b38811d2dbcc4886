// Exponentials of many floats at once, in a form that compilers vectorize.
#pragma once
#include "_simd.h"

// In place, for values that are at most about 0. Those under -87 give 0.
LX_INLINE void exponentiate_body(float* values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const float x = values[i] < -87.f ? -87.f : values[i];
        const int32_t power = (int32_t)(x * 1.44269504f + 127.5f) - 127;
        // ln 2 in two parts, of which the first multiplies exactly.
        const float r = x - power * 0.693359375f + power * 2.12194440e-4f;
        const float series = 1 + r * (1 + r * (1.f / 2 + r * (1.f / 6 + r * (1.f / 24
            + r * (1.f / 120 + r * (1.f / 720))))));
        const int32_t bits = (power + 127) << 23;
        float scale;
        memcpy(&scale, &bits, 4);
        values[i] = values[i] < -87.f ? 0.f : series * scale;
    }
}
LX_DISPATCH(exponentiate)
