// What wax stands on and runs against. Surfaces have no inside here: each is thickened by
// TERRAIN_SKIN both ways, so that no step between two open voxels can cross even a sheet.
#pragma once

#include "accel/proximity.h"
#include "flow/voxels.h"

#define TERRAIN_SKIN 0.75f

typedef struct {
    Proximity obstacles;
    float floor;          // the height of an endless one
    VoxelGrid clearances; // floats: one more than each that has been measured
} Terrain;

// The way from the nearest surface to a point.
typedef struct {
    float distance;
    vec3s normal;
} Contact;

// Call it once `obstacles` has its triangles.
void terrain_build(Terrain *terrain, float floor);
void terrain_free(Terrain *terrain);

// If no surface is within `limit`, that is the distance, and the normal is zero.
Contact terrain_contact(const Terrain *terrain, vec3s point, float limit);
// How far the voxel is outside the thickened surfaces, or less if that is far.
float terrain_clearance(Terrain *terrain, Voxel at);

static inline bool terrain_is_open(Terrain *terrain, Voxel at) {
    return terrain_clearance(terrain, at) > 0;
}

// The last open voxel from an open one straight to the height `limit`, above or below.
Voxel terrain_slide(Terrain *terrain, Voxel from, int limit);
// The height of the surface under a voxel that is the lowest open one there.
float terrain_floor_height(Terrain *terrain, Voxel at);
// Whether the straight line between two points is open.
bool terrain_sees(const Terrain *terrain, vec3s from, vec3s to);
