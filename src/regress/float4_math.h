// What comparing pictures needs beyond base/float4.h.
#pragma once

#include "base/float4.h"

static inline Float4 f4_widen(const uint16_t *values) {
    Int4 wide = {values[0], values[1], values[2], values[3]};
    return __builtin_convertvector(wide, Float4);
}

static inline float f4_sum(Float4 x) {
    return (x[0] + x[1]) + (x[2] + x[3]);
}

static inline float f4_largest(Float4 x) {
    float a = x[0] > x[1] ? x[0] : x[1], b = x[2] > x[3] ? x[2] : x[3];
    return a > b ? a : b;
}

// x to the power y, to about five digits, for x >= 0 and 0 <= y <= 1. The exponent's bits give the
// whole part of the logarithm and take that of the exponential; Taylor series give the rest.
static inline Float4 f4_power(Float4 x, Float4 y) {
    enum { MANTISSA_BITS = 23, BIAS = 127, ROOT_OF_A_HALF = 0x3f3504f3 };
    const float ln2 = 0.69314718f;
    Int4 octave = ((Int4)x - ROOT_OF_A_HALF) >> MANTISSA_BITS;
    Float4 mantissa = (Float4)((Int4)x - octave * (1 << MANTISSA_BITS));
    Float4 s = (mantissa - 1) / (mantissa + 1), s2 = s * s;
    Float4 exponent = y * (__builtin_convertvector(octave, Float4) +
                           s * (2 / ln2) * (1 + s2 * (1.0f / 3 + s2 * (1.0f / 5))));
    Int4 biased = __builtin_convertvector(exponent + (BIAS + 0.5f), Int4);
    Float4 r = (exponent - __builtin_convertvector(biased - BIAS, Float4)) * ln2;
    Float4 series = 1 + r * (1 + r * (0.5f + r * (1.0f / 6 + r * (1.0f / 24 + r * (1.0f / 120)))));
    return f4_select(x > 0, series * (Float4)(biased << MANTISSA_BITS), f4_splat(0));
}
