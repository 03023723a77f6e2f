// The bodies' meshes in GL buffers and in ray trees, each kept for as long as it is unchanged.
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
    TriangleTree tree;
    enum { TREE_NONE, TREE_MOVED, TREE_CURRENT } tree_state;
} StoredMesh;

// Zero is a valid empty store.
typedef struct {
    ARRAY(StoredMesh) meshes;
    Table by_revision;
} MeshStore;

// Afterwards the store holds these bodies' meshes and no others.
void mesh_store_update(MeshStore *store, BodyList bodies);
StoredMesh *mesh_store_find(MeshStore *store, const Body *body);
void mesh_store_make_tree(MeshStore *store, const Body *body);
void mesh_store_free(MeshStore *store);

// The attributes are those of shaders/shading/caster.vert.
void stored_mesh_draw(const StoredMesh *mesh);
