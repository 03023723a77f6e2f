// Finds stray geometry: the markers and leftovers that lie far from a model and are too small to
// see.
#pragma once

#include "mesh/mesh.h"

typedef struct {
    const Mesh *mesh;
    mat4s matrix;
} PlacedMesh;

// The bounds of all triangles that have an area, less any specks; `*specks` is the number of
// triangles in those. Specks together have under a hundredth of the area, and are parted from the
// rest by a gap of four times its size.
Bounds bounds_without_specks(const PlacedMesh *meshes, size_t count, size_t *specks);

// The corners of a triangle in the world. False if it has no area, as under a scale of 0.
bool placed_triangle(const PlacedMesh *placed, const Triangle *triangle, vec3s corners[3],
                     float *area);
