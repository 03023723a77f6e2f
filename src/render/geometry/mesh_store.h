// The drawables' meshes in GL buffers and in BVHs, each kept for as long as it is unchanged.
#pragma once

#include "accel/mesh_bvh.h"
#include "base/table.h"
#include "gl/context.h"
#include "render/geometry/geometry.h"

typedef struct {
    uint64_t topology;
    size_t vertex_count;
    GLuint vertex_array, vertices, indices;
    GLsizei index_count;
    MeshBvh bvh;
    enum { BVH_NONE, BVH_MOVED, BVH_CURRENT } bvh_state;
} StoredMesh;

// Zero is a valid empty store.
typedef struct {
    ARRAY(StoredMesh) meshes;
    Table by_revision;
} MeshStore;

// Afterwards the store holds these drawables' meshes and no others.
void mesh_store_update(MeshStore *store, DrawableList drawables);
StoredMesh *mesh_store_find(MeshStore *store, const Drawable *drawable);
void mesh_store_build_bvh(MeshStore *store, const Drawable *drawable);
void mesh_store_free(MeshStore *store);

// The attributes are those of shaders/light/caster.vert.
void stored_mesh_draw(const StoredMesh *mesh);
