// Four floats at a time, in the compiler's vector extension.
#pragma once

#include <stdint.h>
#ifdef __SSE__
#include <xmmintrin.h>
#endif

enum { LANES = 4 };

typedef float Lanes __attribute__((vector_size(LANES * sizeof(float))));
typedef int32_t LaneMask __attribute__((vector_size(LANES * sizeof(int32_t))));

static inline Lanes lanes_of(float x) {
    return (Lanes){x, x, x, x};
}

#ifdef __SSE__

static inline Lanes lanes_min(Lanes a, Lanes b) {
    return _mm_min_ps(a, b);
}

static inline Lanes lanes_max(Lanes a, Lanes b) {
    return _mm_max_ps(a, b);
}

// Bit i is set where lane i is true.
static inline unsigned lanes_bits(LaneMask mask) {
    return (unsigned)_mm_movemask_ps((Lanes)mask);
}

#else

static inline Lanes lanes_min(Lanes a, Lanes b) {
    return (Lanes)(((a < b) & (LaneMask)a) | (~(a < b) & (LaneMask)b));
}

static inline Lanes lanes_max(Lanes a, Lanes b) {
    return (Lanes)(((a > b) & (LaneMask)a) | (~(a > b) & (LaneMask)b));
}

static inline unsigned lanes_bits(LaneMask mask) {
    return (unsigned)((mask[0] & 1) | (mask[1] & 2) | (mask[2] & 4) | (mask[3] & 8));
}

#endif
