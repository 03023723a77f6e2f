// A shape before it melts, as signed distances on the lattice. Its mesh may have holes or parts
// that overlap; one that encloses nothing becomes a thin sheet.
#pragma once

#include "accel/proximity.h"
#include "flow/voxels.h"

enum {
    SOLID_MARGIN = 10, // voxels around the shape, into which its foot may spread
    SOLID_RINGS = 48,
    SOLID_SPOKES = 64,
};

typedef struct {
    Proximity surface;
    Bounds bounds;
    Voxel low, size;
    // Column by column, from the bottom up: as it is, and with its corners worn round.
    float *distances, *softened;
    float volume;
    vec3s centroid;
    float *shares_below; // of the volume, up to each row of voxels and with it
    // How far the surface lies from the upright axis through the centroid, by height and angle.
    float radii[SOLID_RINGS][SOLID_SPOKES];
} Solid;

// Call it once `surface` has its triangles.
void solid_build(Solid *solid);
void solid_free(Solid *solid);

// Where a column starts in the distances; x and z count from `low`.
static inline size_t solid_column(const Solid *solid, int x, int z) {
    return (size_t)(x * solid->size.z + z) * (size_t)solid->size.y;
}

// Interpolates one of the two arrays.
float solid_sample(const Solid *solid, const float *distances, vec3s point);
vec3s solid_normal(const Solid *solid, const float *distances, vec3s point);
float solid_radius(const Solid *solid, float height, float angle);
