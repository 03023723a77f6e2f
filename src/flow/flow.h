// Melts meshes into a thick liquid that runs over others. The bodies, their pool and its drips are
// joined as signed distances on a lattice that is fixed in the world, and meshed anew.
#pragma once

#include "flow/wax.h"
#include "mesh/mesh.h"

typedef struct {
    const Mesh *meshes;
    size_t count;
    mat4s world;
    uint64_t revision; // of the meshes
} PlacedMeshes;

typedef struct {
    PlacedMeshes shape; // it must have a triangle
    Wax wax;
    Meshes *results; // gets a mesh for each of the shape's, in the same space
} Melting;

// Things that melt together, and all that they may touch.
typedef struct {
    ARRAY(Melting) meltings;
    ARRAY(PlacedMeshes) obstacles;
    float floor; // the height of an endless one, which catches what misses the obstacles
    float cell;  // the side of the lattice's cells
} FlowScene;

// What does not change with the progress. Zero is a valid empty cache.
typedef ARRAY(struct FlowCacheEntry *) FlowCache;

// Equal for scenes that give the same meshes.
uint64_t flow_revision(const FlowScene *scene);
void flow_solve(const FlowScene *scene, FlowCache *cache);

// Frees what no solution has used since the last call.
void flow_cache_evict_unused(FlowCache *cache);
void flow_cache_free(FlowCache *cache);
