// Transforms in double precision. A model may be a metre wide and a thousand kilometres from its
// origin, or so small that the squares of its lengths vanish in a float.
#pragma once

#include "base/vector.h"

typedef struct {
    double x, y, z;
} Double3;

// The images of the three axes and of the origin.
typedef struct {
    Double3 x, y, z, origin;
} Affine;

// Scale, then a rotation by a quaternion (w last), then translation.
typedef struct {
    Double3 translation;
    double rotation[4];
    Double3 scale;
} Trs;

static inline Double3 d3(vec3s a) {
    return (Double3){a.x, a.y, a.z};
}

static inline vec3s d3_narrow(Double3 a) {
    return v3((float)a.x, (float)a.y, (float)a.z);
}

static inline Double3 d3_scale(Double3 a, double s) {
    return (Double3){a.x * s, a.y * s, a.z * s};
}

// a + b·s
static inline Double3 d3_step(Double3 a, Double3 b, double s) {
    return (Double3){a.x + b.x * s, a.y + b.y * s, a.z + b.z * s};
}

static inline Double3 d3_sub(Double3 a, Double3 b) {
    return d3_step(a, b, -1);
}

static inline double d3_dot(Double3 a, Double3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Double3 d3_cross(Double3 a, Double3 b) {
    return (Double3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double d3_length(Double3 a) {
    return sqrt(d3_dot(a, a));
}

// Zero stays zero.
static inline Double3 d3_unit(Double3 a) {
    double length = d3_length(a);
    return length > 0 ? d3_scale(a, 1 / length) : a;
}

static inline Double3 affine_direction(const Affine *m, Double3 v) {
    return d3_step(d3_step(d3_scale(m->x, v.x), m->y, v.y), m->z, v.z);
}

static inline Double3 affine_point(const Affine *m, Double3 p) {
    return d3_step(affine_direction(m, p), m->origin, 1);
}

static inline double affine_determinant(const Affine *m) {
    return d3_dot(m->x, d3_cross(m->y, m->z));
}

Affine affine_identity(void);
// `inner` applies first.
Affine affine_product(const Affine *outer, const Affine *inner);
// sum + m·weight, number by number.
Affine affine_step(const Affine *sum, const Affine *m, double weight);
// What carries normals, up to their length. Unlike an inverse it exists for a flattening scale.
Affine affine_for_normals(const Affine *m);
Affine affine_from_trs(const Trs *trs);
// Any shear is lost.
Trs affine_to_trs(const Affine *m);
