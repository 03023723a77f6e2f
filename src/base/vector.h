// cglm's value types (vec3s, mat4s), and short names for the arithmetic that geometry repeats.
#pragma once

#include <cglm/struct.h>
#include <float.h>
#include <stdbool.h>

// Plain comparisons compile to one instruction; fminf() and fmaxf() are calls, for NaN's sake.
static inline float minf(float a, float b) {
    return a < b ? a : b;
}

static inline float maxf(float a, float b) {
    return a > b ? a : b;
}

static inline float clampf(float x, float low, float high) {
    return minf(maxf(x, low), high);
}

static inline vec3s v3(float x, float y, float z) {
    return (vec3s){{x, y, z}};
}

static inline vec3s v3_add(vec3s a, vec3s b) {
    return v3(a.x + b.x, a.y + b.y, a.z + b.z);
}

static inline vec3s v3_sub(vec3s a, vec3s b) {
    return v3(a.x - b.x, a.y - b.y, a.z - b.z);
}

static inline vec3s v3_mul(vec3s a, vec3s b) {
    return v3(a.x * b.x, a.y * b.y, a.z * b.z);
}

static inline vec3s v3_scale(vec3s a, float s) {
    return v3(a.x * s, a.y * s, a.z * s);
}

// a + b·s
static inline vec3s v3_madd(vec3s a, vec3s b, float s) {
    return v3_add(a, v3_scale(b, s));
}

static inline float v3_dot(vec3s a, vec3s b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline vec3s v3_cross(vec3s a, vec3s b) {
    return v3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

static inline float v3_length(vec3s a) {
    return sqrtf(v3_dot(a, a));
}

// Zero stays zero.
static inline vec3s v3_normalize(vec3s a) {
    float length = v3_length(a);
    return length > 0 ? v3_scale(a, 1 / length) : a;
}

static inline float v3_largest(vec3s a) {
    return maxf(a.x, maxf(a.y, a.z));
}

static inline vec3s m4_direction(const mat4s *m, vec3s v) {
    return v3(m->m00 * v.x + m->m10 * v.y + m->m20 * v.z,
              m->m01 * v.x + m->m11 * v.y + m->m21 * v.z,
              m->m02 * v.x + m->m12 * v.y + m->m22 * v.z);
}

static inline vec3s m4_point(const mat4s *m, vec3s p) {
    return v3_add(m4_direction(m, p), v3(m->m30, m->m31, m->m32));
}

// Carries a normal by the matrix whose inverse is given. The result is not of unit length.
static inline vec3s m4_normal(const mat4s *inverse, vec3s n) {
    return v3(inverse->m00 * n.x + inverse->m01 * n.y + inverse->m02 * n.z,
              inverse->m10 * n.x + inverse->m11 * n.y + inverse->m12 * n.z,
              inverse->m20 * n.x + inverse->m21 * n.y + inverse->m22 * n.z);
}

// An axis-aligned box.
typedef struct {
    vec3s low, high;
} Bounds;

static inline Bounds bounds_empty(void) {
    return (Bounds){v3(FLT_MAX, FLT_MAX, FLT_MAX), v3(-FLT_MAX, -FLT_MAX, -FLT_MAX)};
}

static inline bool bounds_is_empty(Bounds b) {
    return b.low.x > b.high.x;
}

static inline Bounds bounds_union(Bounds a, Bounds b) {
    return (Bounds){
        v3(minf(a.low.x, b.low.x), minf(a.low.y, b.low.y), minf(a.low.z, b.low.z)),
        v3(maxf(a.high.x, b.high.x), maxf(a.high.y, b.high.y), maxf(a.high.z, b.high.z))};
}

static inline Bounds bounds_with(Bounds b, vec3s p) {
    return bounds_union(b, (Bounds){p, p});
}

static inline vec3s bounds_center(Bounds b) {
    return v3_scale(v3_add(b.low, b.high), 0.5f);
}

static inline vec3s bounds_size(Bounds b) {
    return v3_sub(b.high, b.low);
}

// Bits 0, 1 and 2 of `corner` choose the high side in x, y and z.
static inline vec3s bounds_corner(Bounds b, int corner) {
    return v3(corner & 1 ? b.high.x : b.low.x, corner & 2 ? b.high.y : b.low.y,
              corner & 4 ? b.high.z : b.low.z);
}

static inline Bounds bounds_transformed(Bounds b, const mat4s *m) {
    Bounds result = bounds_empty();
    for (int corner = 0; corner < 8 && !bounds_is_empty(b); corner++)
        result = bounds_with(result, m4_point(m, bounds_corner(b, corner)));
    return result;
}

static inline bool bounds_contain(Bounds b, vec3s p) {
    return p.x >= b.low.x && p.y >= b.low.y && p.z >= b.low.z && p.x <= b.high.x &&
           p.y <= b.high.y && p.z <= b.high.z;
}

static inline bool bounds_are_flat(Bounds b) {
    return glms_vec3_min(bounds_size(b)) == 0;
}
