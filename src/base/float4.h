// Four floats at a time, in the compiler's vector extension.
#pragma once

#include <math.h>
#include <stdint.h>
#include <string.h>
#ifdef __SSE__
#include <xmmintrin.h>
#endif

enum { LANES = 4 };

typedef float Float4 __attribute__((vector_size(LANES * sizeof(float))));
// Integers, or the result of a comparison: all ones where it holds.
typedef int32_t Int4 __attribute__((vector_size(LANES * sizeof(int32_t))));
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

static inline Int4 lanes_mask(LaneSet set) {
    return ((Int4){1, 2, 4, 8} & (int32_t)set) != 0;
}

static inline Float4 f4_splat(float x) {
    return (Float4){x, x, x, x};
}

static inline Float4 f4_load(const void *floats) {
    Float4 lanes;
    memcpy(&lanes, floats, sizeof lanes);
    return lanes;
}

static inline void f4_store(void *floats, Float4 lanes) {
    memcpy(floats, &lanes, sizeof lanes);
}

static inline Int4 i4_select(Int4 mask, Int4 yes, Int4 no) {
    return (mask & yes) | (~mask & no);
}

static inline Float4 f4_select(Int4 mask, Float4 yes, Float4 no) {
    return (Float4)i4_select(mask, (Int4)yes, (Int4)no);
}

static inline Float4 f4_abs(Float4 x) {
    return (Float4)((Int4)x & INT32_MAX);
}

#ifdef __SSE__

static inline Float4 f4_min(Float4 a, Float4 b) {
    return _mm_min_ps(a, b);
}

static inline Float4 f4_max(Float4 a, Float4 b) {
    return _mm_max_ps(a, b);
}

static inline Float4 f4_sqrt(Float4 x) {
    return _mm_sqrt_ps(x);
}

static inline LaneSet lanes_where(Int4 mask) {
    return (LaneSet)_mm_movemask_ps((Float4)mask);
}

static inline void f4_transpose(Float4 rows[LANES]) {
    _MM_TRANSPOSE4_PS(rows[0], rows[1], rows[2], rows[3]);
}

#else

static inline Float4 f4_min(Float4 a, Float4 b) {
    return f4_select(a < b, a, b);
}

static inline Float4 f4_max(Float4 a, Float4 b) {
    return f4_select(a > b, a, b);
}

static inline Float4 f4_sqrt(Float4 x) {
    return (Float4){sqrtf(x[0]), sqrtf(x[1]), sqrtf(x[2]), sqrtf(x[3])};
}

static inline LaneSet lanes_where(Int4 mask) {
    return (LaneSet)((mask[0] & 1) | (mask[1] & 2) | (mask[2] & 4) | (mask[3] & 8));
}

static inline void f4_transpose(Float4 rows[LANES]) {
    Float4 a = rows[0], b = rows[1], c = rows[2], d = rows[3];
    for (int i = 0; i < LANES; i++)
        rows[i] = (Float4){a[i], b[i], c[i], d[i]};
}

#endif

// NaN becomes `low`.
static inline Float4 f4_clamp(Float4 x, float low, float high) {
    return f4_min(f4_max(x, f4_splat(low)), f4_splat(high));
}
