// Four vectors side by side, with the arithmetic of base/vector.h.
#pragma once

#include "base/float4.h"
#include "base/vector.h"

// Passing one by value goes through memory, so these are of use only when inlined.
#define INLINE static inline __attribute__((always_inline))

typedef struct {
    Lanes x, y, z;
} Vectors;

INLINE Vectors vs_of(vec3s v) {
    return (Vectors){lanes_of(v.x), lanes_of(v.y), lanes_of(v.z)};
}

INLINE Vectors vs_grey(Lanes level) {
    return (Vectors){level, level, level};
}

INLINE Vectors vs_add(Vectors a, Vectors b) {
    return (Vectors){a.x + b.x, a.y + b.y, a.z + b.z};
}

INLINE Vectors vs_sub(Vectors a, Vectors b) {
    return (Vectors){a.x - b.x, a.y - b.y, a.z - b.z};
}

INLINE Vectors vs_mul(Vectors a, Vectors b) {
    return (Vectors){a.x * b.x, a.y * b.y, a.z * b.z};
}

INLINE Vectors vs_scale(Vectors a, Lanes s) {
    return vs_mul(a, vs_grey(s));
}

INLINE Vectors vs_negated(Vectors a) {
    return (Vectors){-a.x, -a.y, -a.z};
}

// a + b·s
INLINE Vectors vs_step(Vectors a, Vectors b, Lanes s) {
    return vs_add(a, vs_scale(b, s));
}

INLINE Lanes vs_dot(Vectors a, Vectors b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

INLINE Vectors vs_cross(Vectors a, Vectors b) {
    return (Vectors){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

// Zero stays zero.
INLINE Vectors vs_unit(Vectors a) {
    return vs_scale(a, 1 / lanes_sqrt(lanes_max(vs_dot(a, a), lanes_of(FLT_MIN))));
}

INLINE Vectors vs_abs(Vectors a) {
    return (Vectors){lanes_abs(a.x), lanes_abs(a.y), lanes_abs(a.z)};
}

INLINE Lanes vs_largest(Vectors a) {
    return lanes_max(a.x, lanes_max(a.y, a.z));
}

INLINE Vectors vs_select(LaneMask mask, Vectors yes, Vectors no) {
    return (Vectors){lanes_select(mask, yes.x, no.x), lanes_select(mask, yes.y, no.y),
                     lanes_select(mask, yes.z, no.z)};
}

INLINE Vectors vs_direction(const mat4s *m, Vectors v) {
    return (Vectors){m->m00 * v.x + m->m10 * v.y + m->m20 * v.z,
                     m->m01 * v.x + m->m11 * v.y + m->m21 * v.z,
                     m->m02 * v.x + m->m12 * v.y + m->m22 * v.z};
}

INLINE Vectors vs_point(const mat4s *m, Vectors p) {
    return vs_add(vs_direction(m, p), vs_of(v3(m->m30, m->m31, m->m32)));
}

INLINE Vectors vs_normal(const mat4s *inverse, Vectors n) {
    return (Vectors){inverse->m00 * n.x + inverse->m01 * n.y + inverse->m02 * n.z,
                     inverse->m10 * n.x + inverse->m11 * n.y + inverse->m12 * n.z,
                     inverse->m20 * n.x + inverse->m21 * n.y + inverse->m22 * n.z};
}

// From one (x, y, z, w) for each lane. `w` may be NULL.
INLINE Vectors vs_from_rows(Lanes a, Lanes b, Lanes c, Lanes d, Lanes *w) {
    Lanes rows[LANES] = {a, b, c, d};
    lanes_transpose(rows);
    if (w)
        *w = rows[3];
    return (Vectors){rows[0], rows[1], rows[2]};
}

INLINE void vs_to_rows(Vectors v, Lanes w, Lanes rows[LANES]) {
    rows[0] = v.x, rows[1] = v.y, rows[2] = v.z, rows[3] = w;
    lanes_transpose(rows);
}
