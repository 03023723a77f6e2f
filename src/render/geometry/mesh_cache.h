// The meshes of each step from a shape to its drawables, kept for as long as some frame asks for
// them.
#pragma once

#include "base/table.h"
#include "mesh/shape.h"
#include "mesh/weld.h"

typedef struct CachedMesh {
    uint64_t key;      // a hash of all that it was made from
    uint64_t revision; // the key, unless it is rewritten in place
    bool made, used;
    Meshes meshes; // a mesh for each part of the shape, and then any cavity
    ARRAY(uint64_t) topologies;
    Welds welds; // found on demand, by cached_mesh_welds()
    bool welded;
    float spacing; // of the vertices, where they are closest
    Roots roots;
    struct SurfaceTable *cells;
} CachedMesh;

// Zero is a valid empty cache.
typedef struct {
    ARRAY(CachedMesh *) entries;
    Table index;
} MeshCache;

// The entry with this key; an empty one, for the caller to make, if there is none.
CachedMesh *mesh_cache_get(MeshCache *cache, uint64_t key);
// Frees the entries that were not asked for since the last call.
void mesh_cache_evict_unused(MeshCache *cache);
void mesh_cache_free(MeshCache *cache);

// Starts an entry as a copy of the first `count` meshes of another.
void cached_mesh_copy(CachedMesh *cached, const CachedMesh *source, size_t count);
// Marks it as made, with its bounds and topologies up to date.
void cached_mesh_finish(CachedMesh *cached);
// Empties an entry that could not be made.
void cached_mesh_clear(CachedMesh *cached);
const Welds *cached_mesh_welds(CachedMesh *cached);
