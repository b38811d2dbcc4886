// The LSTM's gates, fused into one pass.
#pragma once
#include "_simd.h"

struct LxFraction { float above, below; };

// The [7/6] Pade approximant of tanh, within 1e-4 of it everywhere.
LX_INLINE LxFraction lx_fraction(float x) {
    x = x < -4.97f ? -4.97f : x;
    x = x > 4.97f ? 4.97f : x;
    const float s = x * x;
    return {x * (135135.f + s * (17325.f + s * (378.f + s))), 135135.f + s * (62370.f + s * (3150.f + s * 28.f))};
}

LX_INLINE float lx_tanh(float x) { const LxFraction f = lx_fraction(x); return f.above / f.below; }
LX_INLINE LxFraction lx_half_tanh(float x) { return lx_fraction(0.5f * x); }

// A sigmoid, given by its `lx_half_tanh`, times a tanh.
LX_INLINE float lx_gated(LxFraction gate, LxFraction value) {
    return 0.5f * (gate.above + gate.below) * value.above / (gate.below * value.below);
}

LX_INLINE float lx_sigmoid(float x) { return 0.5f + 0.5f * lx_tanh(0.5f * x); }

// One LSTM step for one word. `gates` (input, forget, output, candidate) comes in as the
// recurrent product and leaves activated; `cell` is updated in place.
LX_INLINE void step_body(int n, const float* __restrict input, float* __restrict gates,
                         float* __restrict cell, float* __restrict hidden) {
    for (int j = 0; j < 3 * n; j++) gates[j] = lx_sigmoid(gates[j] + input[j]);
    for (int j = 3 * n; j < 4 * n; j++) gates[j] = lx_tanh(gates[j] + input[j]);
    for (int j = 0; j < n; j++) {
        cell[j] = gates[n + j] * cell[j] + gates[j] * gates[3 * n + j];
        hidden[j] = gates[2 * n + j] * lx_tanh(cell[j]);
    }
}
LX_DISPATCH(step)

enum { LX_STEPS = 512 };  // to a unit, where gate inputs are kept as 16-bit integers

LX_INLINE float lx_value(float x) { return x; }
LX_INLINE float lx_value(int16_t x) { return x * (1.f / LX_STEPS); }

// The same for prediction, which keeps no gates. Fractions are multiplied before they are divided.
template <typename Input>
LX_INLINE void advance_body(ptrdiff_t n, const Input* __restrict input, const float* __restrict gates,
                            float* __restrict cell, float* __restrict hidden, float* __restrict out) {
    LX_INDEPENDENT
    for (ptrdiff_t j = 0; j < n; j++) {
        const LxFraction in = lx_half_tanh(gates[j] + lx_value(input[j]));
        const LxFraction candidate = lx_fraction(gates[3 * n + j] + lx_value(input[3 * n + j]));
        const float forget = lx_sigmoid(gates[n + j] + lx_value(input[n + j]));
        cell[j] = forget * cell[j] + lx_gated(in, candidate);
    }
    LX_INDEPENDENT
    for (ptrdiff_t j = 0; j < n; j++)
        out[j] = hidden[j] = lx_gated(lx_half_tanh(gates[2 * n + j] + lx_value(input[2 * n + j])), lx_fraction(cell[j]));
}
LX_DISPATCH(advance)

// The gradient of that step. `d_cell` comes in from the next word and leaves for the previous one.
LX_INLINE void unstep_body(int n, const float* __restrict gates, const float* __restrict before,
                           const float* __restrict d_hidden, float* __restrict d_cell,
                           float* __restrict d_gates) {
    LX_INDEPENDENT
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
LX_DISPATCH(unstep)
