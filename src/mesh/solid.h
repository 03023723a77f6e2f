// The shapes that rays can meet by formula rather than triangle by triangle.
#pragma once

#include "base/vector.h"

typedef enum { SOLID_NONE, SOLID_SPHERE, SOLID_CYLINDER, SOLID_BOX } SolidKind;

// Centred on the origin; a cylinder lies along Y.
typedef struct {
    SolidKind kind;
    vec3s half_size;
} Solid;
