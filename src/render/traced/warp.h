// From even numbers in [0, 1) to directions.
#pragma once

#include "base/vec3x4.h"

// Three unit vectors; `z` is the one that it was made around.
typedef struct {
    vec3s x, y, z;
} Frame;

// Duff et al., 2017.
INLINE Frame frame_around(vec3s n) {
    float side = copysignf(1, n.z), a = -1 / (side + n.z), b = n.x * n.y * a;
    return (Frame){v3(1 + side * n.x * n.x * a, side * b, -side * n.x),
                   v3(b, side + n.y * n.y * a, -n.y), n};
}

INLINE vec3s frame_to_world(const Frame *frame, vec3s v) {
    return v3_madd(v3_madd(v3_scale(frame->x, v.x), frame->y, v.y), frame->z, v.z);
}

INLINE vec3s frame_to_local(const Frame *frame, vec3s v) {
    return v3(v3_dot(v, frame->x), v3_dot(v, frame->y), v3_dot(v, frame->z));
}

// The point at this share of a turn. A quarter of the angle is doubled twice, which is quicker than
// the library's sine and the same on every machine.
INLINE vec2s circle_point(float turn) {
    float a = (turn - 0.5f) * (GLM_PIf / 2), a2 = a * a;
    float s = a * (1 + a2 * (-1 / 6.0f + a2 * (1 / 120.0f - a2 * (1 / 5040.0f))));
    float c = 1 + a2 * (-0.5f + a2 * (1 / 24.0f + a2 * (-1 / 720.0f + a2 * (1 / 40320.0f))));
    float s2 = 2 * s * c, c2 = c * c - s * s;
    return (vec2s){{c2 * c2 - s2 * s2, 2 * s2 * c2}};
}

INLINE vec2s disc_point(vec2s u) {
    vec2s point = circle_point(u.y);
    float radius = sqrtf(u.x);
    return (vec2s){{point.x * radius, point.y * radius}};
}

// Its density is cos / pi.
INLINE vec3s cosine_direction(vec3s normal, vec2s u) {
    Frame frame = frame_around(normal);
    vec2s point = disc_point(u);
    return frame_to_world(&frame, v3(point.x, point.y, sqrtf(1 - u.x)));
}

// Even within a cone. `cap` is 1 less the cosine of its angular radius.
INLINE vec3s cone_direction(vec3s axis, float cap, vec2s u) {
    Frame frame = frame_around(axis);
    vec2s point = circle_point(u.y);
    float drop = u.x * cap, sine = sqrtf(drop * (2 - drop));
    return frame_to_world(&frame, v3(point.x * sine, point.y * sine, 1 - drop));
}

INLINE vec3s mirrored_in(vec3s direction, vec3s normal) {
    return v3_madd(direction, normal, -2 * v3_dot(direction, normal));
}

// A smooth normal can send a ray to the wrong side of the flat triangle; this folds it back.
INLINE vec3s folded_to(vec3s direction, vec3s side) {
    return v3_madd(direction, side, -2 * minf(v3_dot(direction, side), 0));
}

// The `index`th point of a Kronecker sequence in four dimensions, moved by `shift`. Any run of them
// is evenly spread. The first two dimensions are Roberts's R2, and the others the roots of 2 and 3.
typedef uint32_t Shift4 __attribute__((vector_size(16)));

INLINE Float4 kronecker_point(uint32_t index, Shift4 shift) {
    const Shift4 steps = {3242174889U, 2447445414U, 1779033704U, 3144134278U};
    return __builtin_convertvector((Int4)((steps * index + shift) >> 8), Float4) * 0x1p-24f;
}

INLINE vec2s first_pair(Float4 u) {
    return (vec2s){{u[0], u[1]}};
}

INLINE vec2s second_pair(Float4 u) {
    return (vec2s){{u[2], u[3]}};
}
