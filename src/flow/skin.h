// The closed surface of all the wax.
#pragma once

#include "flow/terrain.h"

typedef struct {
    vec3s position, normal;
    float crossings; // of the lattice's edges, around its cell
    float solidity;  // 1 on a body, falling to 0 away from it
    float freedom;   // 0 where it lies against the terrain, rising to 1 away from it
    uint32_t owner;
} SkinPoint;

typedef struct {
    ARRAY(SkinPoint) points;
    ARRAY(Triangle) triangles;
} Skin;

// Meshes the field, lays the surface against the terrain and makes it enclose `volume`.
Skin skin_create(VoxelGrid *field, Terrain *terrain, float volume);
void skin_free(Skin *skin);
