#include "render/geometry/mesh_store.h"

#include <stdlib.h>

static void describe_attribute(GLuint vertex_array, GLuint location, GLint floats, size_t offset) {
    glEnableVertexArrayAttrib(vertex_array, location);
    glVertexArrayAttribFormat(vertex_array, location, floats, GL_FLOAT, GL_FALSE, (GLuint)offset);
    glVertexArrayAttribBinding(vertex_array, location, 0);
}

static StoredMesh create(const Drawable *drawable) {
    const Mesh *mesh = drawable->mesh;
    StoredMesh stored = {.topology = drawable->topology,
                         .index_count = (GLsizei)(3 * mesh->triangles.count)};
    glCreateVertexArrays(1, &stored.vertex_array);
    glCreateBuffers(1, &stored.vertices);
    glCreateBuffers(1, &stored.indices);
    glNamedBufferData(stored.indices, (GLsizeiptr)(mesh->triangles.count * sizeof(Triangle)),
                      mesh->triangles.items, GL_STATIC_DRAW);
    glNamedBufferData(stored.vertices, (GLsizeiptr)(mesh->vertices.count * sizeof(Vertex)), NULL,
                      GL_DYNAMIC_DRAW);
    glVertexArrayElementBuffer(stored.vertex_array, stored.indices);
    glVertexArrayVertexBuffer(stored.vertex_array, 0, stored.vertices, 0, sizeof(Vertex));
    describe_attribute(stored.vertex_array, 0, 3, offsetof(Vertex, position));
    describe_attribute(stored.vertex_array, 1, 3, offsetof(Vertex, normal));
    describe_attribute(stored.vertex_array, 2, 2, offsetof(Vertex, uv));
    describe_attribute(stored.vertex_array, 3, 3, offsetof(Vertex, rest));
    describe_attribute(stored.vertex_array, 4, 4, offsetof(Vertex, color));
    describe_attribute(stored.vertex_array, 5, 3, offsetof(Vertex, rest_normal));
    stored.vertex_count = mesh->vertices.count;
    return stored;
}

static void release(StoredMesh *stored) {
    glDeleteVertexArrays(1, &stored->vertex_array);
    glDeleteBuffers(1, &stored->vertices);
    glDeleteBuffers(1, &stored->indices);
    mesh_bvh_free(&stored->bvh);
}

static StoredMesh take(StoredMesh *stored) {
    StoredMesh taken = *stored;
    *stored = (StoredMesh){0};
    return taken;
}

// A deformed mesh inherits the buffers and the BVH of last frame's version of itself.
static StoredMesh store_anew(MeshStore *old, const Drawable *drawable) {
    StoredMesh stored = {0};
    ARRAY_EACH (StoredMesh, spare, old->meshes) {
        if (spare->vertex_array && spare->topology == drawable->topology &&
            spare->vertex_count == drawable->mesh->vertices.count) {
            stored = take(spare);
            break;
        }
    }
    if (!stored.vertex_array)
        stored = create(drawable);
    glNamedBufferSubData(stored.vertices, 0, (GLsizeiptr)(stored.vertex_count * sizeof(Vertex)),
                         drawable->mesh->vertices.items);
    stored.bvh_state = stored.bvh_state == BVH_NONE ? BVH_NONE : BVH_MOVED;
    return stored;
}

void mesh_store_update(MeshStore *store, DrawableList drawables) {
    MeshStore old = *store;
    *store = (MeshStore){0};
    ARRAY_EACH (const Drawable, drawable, drawables) {
        uint32_t fresh = (uint32_t)store->meshes.count, missing = (uint32_t)old.meshes.count;
        if (table_intern(&store->by_revision, drawable->revision, fresh) != fresh)
            continue;
        uint32_t kept = table_intern(&old.by_revision, drawable->revision, missing);
        ARRAY_PUSH(store->meshes,
                   kept == missing ? (StoredMesh){0} : take(&old.meshes.items[kept]));
    }
    ARRAY_EACH (const Drawable, drawable, drawables) {
        StoredMesh *stored = mesh_store_find(store, drawable);
        if (!stored->vertex_array)
            *stored = store_anew(&old, drawable);
    }
    mesh_store_free(&old);
}

StoredMesh *mesh_store_find(MeshStore *store, const Drawable *drawable) {
    return &store->meshes.items[table_intern(&store->by_revision, drawable->revision, 0)];
}

void mesh_store_build_bvh(MeshStore *store, const Drawable *drawable) {
    StoredMesh *stored = mesh_store_find(store, drawable);
    if (stored->bvh_state != BVH_CURRENT)
        mesh_bvh_update(&stored->bvh, drawable->mesh, stored->bvh_state == BVH_MOVED);
    stored->bvh_state = BVH_CURRENT;
}

void mesh_store_free(MeshStore *store) {
    ARRAY_EACH (StoredMesh, stored, store->meshes)
        if (stored->vertex_array)
            release(stored);
    free(store->meshes.items);
    table_free(&store->by_revision);
}

void stored_mesh_draw(const StoredMesh *mesh) {
    glBindVertexArray(mesh->vertex_array);
    glDrawElements(GL_TRIANGLES, mesh->index_count, GL_UNSIGNED_INT, NULL);
}
