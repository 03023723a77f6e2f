// Four vectors side by side, with the arithmetic of base/vector.h.
#pragma once

#include "base/float4.h"
#include "base/vector.h"

// Passing one by value goes through memory, so these are of use only when inlined.
#define INLINE static inline __attribute__((always_inline))

typedef struct {
    Float4 x, y, z;
} Vec3x4;

INLINE Vec3x4 v3x4_splat(vec3s v) {
    return (Vec3x4){f4_splat(v.x), f4_splat(v.y), f4_splat(v.z)};
}

INLINE vec3s v3x4_lane(Vec3x4 v, unsigned lane) {
    return v3(v.x[lane], v.y[lane], v.z[lane]);
}

INLINE void v3x4_set_lane(Vec3x4 *v, unsigned lane, vec3s value) {
    v->x[lane] = value.x, v->y[lane] = value.y, v->z[lane] = value.z;
}

INLINE Vec3x4 v3x4_grey(Float4 level) {
    return (Vec3x4){level, level, level};
}

INLINE Vec3x4 v3x4_add(Vec3x4 a, Vec3x4 b) {
    return (Vec3x4){a.x + b.x, a.y + b.y, a.z + b.z};
}

INLINE Vec3x4 v3x4_sub(Vec3x4 a, Vec3x4 b) {
    return (Vec3x4){a.x - b.x, a.y - b.y, a.z - b.z};
}

INLINE Vec3x4 v3x4_mul(Vec3x4 a, Vec3x4 b) {
    return (Vec3x4){a.x * b.x, a.y * b.y, a.z * b.z};
}

INLINE Vec3x4 v3x4_scale(Vec3x4 a, Float4 s) {
    return v3x4_mul(a, v3x4_grey(s));
}

INLINE Vec3x4 v3x4_negated(Vec3x4 a) {
    return (Vec3x4){-a.x, -a.y, -a.z};
}

// a + b·s
INLINE Vec3x4 v3x4_madd(Vec3x4 a, Vec3x4 b, Float4 s) {
    return v3x4_add(a, v3x4_scale(b, s));
}

INLINE Float4 v3x4_dot(Vec3x4 a, Vec3x4 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

INLINE Vec3x4 v3x4_cross(Vec3x4 a, Vec3x4 b) {
    return (Vec3x4){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

// Zero stays zero.
INLINE Vec3x4 v3x4_normalize(Vec3x4 a) {
    return v3x4_scale(a, 1 / f4_sqrt(f4_max(v3x4_dot(a, a), f4_splat(FLT_MIN))));
}

INLINE Vec3x4 v3x4_abs(Vec3x4 a) {
    return (Vec3x4){f4_abs(a.x), f4_abs(a.y), f4_abs(a.z)};
}

INLINE Float4 v3x4_largest(Vec3x4 a) {
    return f4_max(a.x, f4_max(a.y, a.z));
}

INLINE Vec3x4 v3x4_select(Int4 mask, Vec3x4 yes, Vec3x4 no) {
    return (Vec3x4){f4_select(mask, yes.x, no.x), f4_select(mask, yes.y, no.y),
                    f4_select(mask, yes.z, no.z)};
}

INLINE Vec3x4 v3x4_direction(const mat4s *m, Vec3x4 v) {
    return (Vec3x4){m->m00 * v.x + m->m10 * v.y + m->m20 * v.z,
                    m->m01 * v.x + m->m11 * v.y + m->m21 * v.z,
                    m->m02 * v.x + m->m12 * v.y + m->m22 * v.z};
}

INLINE Vec3x4 v3x4_point(const mat4s *m, Vec3x4 p) {
    return v3x4_add(v3x4_direction(m, p), v3x4_splat(v3(m->m30, m->m31, m->m32)));
}

INLINE Vec3x4 v3x4_normal(const mat4s *inverse, Vec3x4 n) {
    return (Vec3x4){inverse->m00 * n.x + inverse->m01 * n.y + inverse->m02 * n.z,
                    inverse->m10 * n.x + inverse->m11 * n.y + inverse->m12 * n.z,
                    inverse->m20 * n.x + inverse->m21 * n.y + inverse->m22 * n.z};
}

// From one (x, y, z, w) for each lane. `w` may be NULL.
INLINE Vec3x4 v3x4_from_rows(Float4 a, Float4 b, Float4 c, Float4 d, Float4 *w) {
    Float4 rows[LANES] = {a, b, c, d};
    f4_transpose(rows);
    if (w)
        *w = rows[3];
    return (Vec3x4){rows[0], rows[1], rows[2]};
}

INLINE void v3x4_to_rows(Vec3x4 v, Float4 w, Float4 rows[LANES]) {
    rows[0] = v.x, rows[1] = v.y, rows[2] = v.z, rows[3] = w;
    f4_transpose(rows);
}
