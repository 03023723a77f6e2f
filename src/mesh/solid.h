// The shapes that rays can meet by formula rather than triangle by triangle.
#pragma once

#include "base/vector.h"
#include "mesh/crossing.h"

typedef enum { SOLID_NONE, SOLID_SPHERE, SOLID_CYLINDER, SOLID_BOX } SolidKind;

// Centred on the origin; a cylinder lies along Y.
typedef struct {
    SolidKind kind;
    vec3s half_size;
} Solid;

bool solid_cross(const Solid *solid, vec3s origin, vec3s direction, Faces faces, Crossing *nearest);
// The outward normal, not of unit length, at a point on the surface.
vec3s solid_normal(const Solid *solid, vec3s point);
