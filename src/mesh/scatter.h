// Random points on a surface.
#pragma once

#include "mesh/shape.h"

typedef struct {
    float density; // points for each unit of the surface's area at rest
    uint64_t seed;
    // The chance, from 0 to 1, that a point is kept.
    float (*vigor)(const void *context, const Vertex *point);
    const void *context;
} Scatter;

// Adds the points that are kept. They are chosen on the surface at rest, so they stay put while
// it is deformed or cut into other triangles. False if there would be more than MAX_ROOTS.
bool scatter_roots(const Scatter *scatter, const Mesh *mesh, Roots *roots);
