// A plane whose vertices lie close together near a point, and ever farther apart away from it.
#pragma once

#include "mesh/mesh.h"

// At a distance d from `focus`, no edge along an axis is longer than `finest` or `growth`·d,
// whichever is more. That holds up to `coarsest`, beyond which the edges grow much faster.
typedef struct {
    vec3s focus;
    float finest, growth, coarsest;
} Grading;

// The vertices lie on a lattice that depends on `finest` alone, so they stay in place as the focus
// moves and whatever the size.
void graded_plane(vec2s size, const Grading *grading, Mesh *mesh);
