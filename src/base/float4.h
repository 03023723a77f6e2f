// Four floats at a time, in the compiler's vector extension.
#pragma once

#include <math.h>
#include <stdint.h>
#include <string.h>
#ifdef __SSE__
#include <xmmintrin.h>
#endif

enum { LANES = 4 };

typedef float Lanes __attribute__((vector_size(LANES * sizeof(float))));
// Integers, or the result of a comparison: all ones where it holds.
typedef int32_t LaneMask __attribute__((vector_size(LANES * sizeof(int32_t))));
// Bit i stands for lane i.
typedef unsigned LaneSet;

#define EACH_LANE(lane, set)                                                                       \
    for (unsigned left_ = (set), lane; left_ && (lane = first_lane(left_), 1); left_ &= left_ - 1)

static inline unsigned first_lane(LaneSet set) {
    return (unsigned)__builtin_ctz(set);
}

static inline unsigned lane_count(LaneSet set) {
    return (set & 1) + (set >> 1 & 1) + (set >> 2 & 1) + (set >> 3);
}

static inline LaneMask lanes_mask(LaneSet set) {
    return ((LaneMask){1, 2, 4, 8} & (int32_t)set) != 0;
}

static inline Lanes lanes_of(float x) {
    return (Lanes){x, x, x, x};
}

static inline Lanes lanes_load(const void *floats) {
    Lanes lanes;
    memcpy(&lanes, floats, sizeof lanes);
    return lanes;
}

static inline void lanes_store(void *floats, Lanes lanes) {
    memcpy(floats, &lanes, sizeof lanes);
}

static inline LaneMask masks_select(LaneMask mask, LaneMask yes, LaneMask no) {
    return (mask & yes) | (~mask & no);
}

static inline Lanes lanes_select(LaneMask mask, Lanes yes, Lanes no) {
    return (Lanes)masks_select(mask, (LaneMask)yes, (LaneMask)no);
}

static inline Lanes lanes_abs(Lanes x) {
    return (Lanes)((LaneMask)x & INT32_MAX);
}

#ifdef __SSE__

static inline Lanes lanes_min(Lanes a, Lanes b) {
    return _mm_min_ps(a, b);
}

static inline Lanes lanes_max(Lanes a, Lanes b) {
    return _mm_max_ps(a, b);
}

static inline Lanes lanes_sqrt(Lanes x) {
    return _mm_sqrt_ps(x);
}

static inline LaneSet lanes_where(LaneMask mask) {
    return (LaneSet)_mm_movemask_ps((Lanes)mask);
}

static inline void lanes_transpose(Lanes rows[LANES]) {
    _MM_TRANSPOSE4_PS(rows[0], rows[1], rows[2], rows[3]);
}

#else

static inline Lanes lanes_min(Lanes a, Lanes b) {
    return lanes_select(a < b, a, b);
}

static inline Lanes lanes_max(Lanes a, Lanes b) {
    return lanes_select(a > b, a, b);
}

static inline Lanes lanes_sqrt(Lanes x) {
    return (Lanes){sqrtf(x[0]), sqrtf(x[1]), sqrtf(x[2]), sqrtf(x[3])};
}

static inline LaneSet lanes_where(LaneMask mask) {
    return (LaneSet)((mask[0] & 1) | (mask[1] & 2) | (mask[2] & 4) | (mask[3] & 8));
}

static inline void lanes_transpose(Lanes rows[LANES]) {
    Lanes a = rows[0], b = rows[1], c = rows[2], d = rows[3];
    for (int i = 0; i < LANES; i++)
        rows[i] = (Lanes){a[i], b[i], c[i], d[i]};
}

#endif

// NaN becomes `low`.
static inline Lanes lanes_clamp(Lanes x, float low, float high) {
    return lanes_min(lanes_max(x, lanes_of(low)), lanes_of(high));
}
