// The free surface of a liquid, which spans the line where it meets the wall.
#pragma once

#include "mesh/mesh.h"
#include "params/moment.h"

// A piece of that line. It runs counter-clockwise seen from above.
typedef struct {
    vec3s ends[2];
    vec3s normals[2]; // of the wall, pointing away from the liquid
} Shore;

// Lengths are in the world's units.
typedef struct {
    vec3s up;
    float depth;  // of the liquid
    float margin; // the shore lies this far within the wall
    float meniscus, ripples, ripple_size, ripple_period;
    const Moment *moment;
} SurfaceStyle;

typedef struct {
    float area;
    float volume; // that its relief adds to what a plane would hold
} SurfaceSize;

// Adds the surface within one closed loop to the mesh. A loop around an island adds nothing.
SurfaceSize liquid_surface_add(Mesh *mesh, const Shore *loop, size_t count,
                               const SurfaceStyle *style);
