// What comparing pictures needs beyond base/float4.h.
#pragma once

#include "base/float4.h"

static inline Lanes lanes_widen(const uint16_t *values) {
    LaneMask wide = {values[0], values[1], values[2], values[3]};
    return __builtin_convertvector(wide, Lanes);
}

static inline float lanes_sum(Lanes x) {
    return (x[0] + x[1]) + (x[2] + x[3]);
}

static inline float lanes_largest(Lanes x) {
    float a = x[0] > x[1] ? x[0] : x[1], b = x[2] > x[3] ? x[2] : x[3];
    return a > b ? a : b;
}

// x to the power y, to about five digits, for x >= 0 and 0 <= y <= 1. The exponent's bits give the
// whole part of the logarithm and take that of the exponential; Taylor series give the rest.
static inline Lanes lanes_power(Lanes x, Lanes y) {
    enum { MANTISSA_BITS = 23, BIAS = 127, ROOT_OF_A_HALF = 0x3f3504f3 };
    const float ln2 = 0.69314718f;
    LaneMask octave = ((LaneMask)x - ROOT_OF_A_HALF) >> MANTISSA_BITS;
    Lanes mantissa = (Lanes)((LaneMask)x - octave * (1 << MANTISSA_BITS));
    Lanes s = (mantissa - 1) / (mantissa + 1), s2 = s * s;
    Lanes exponent = y * (__builtin_convertvector(octave, Lanes) +
                          s * (2 / ln2) * (1 + s2 * (1.0f / 3 + s2 * (1.0f / 5))));
    LaneMask biased = __builtin_convertvector(exponent + (BIAS + 0.5f), LaneMask);
    Lanes r = (exponent - __builtin_convertvector(biased - BIAS, Lanes)) * ln2;
    Lanes series = 1 + r * (1 + r * (0.5f + r * (1.0f / 6 + r * (1.0f / 24 + r * (1.0f / 120)))));
    return lanes_select(x > 0, series * (Lanes)(biased << MANTISSA_BITS), lanes_of(0));
}
