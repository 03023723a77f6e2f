#include "render/geometry/mesh_cache.h"

#include <stdlib.h>

#include "textures/surface_table.h"

CachedMesh *mesh_cache_get(MeshCache *cache, uint64_t key) {
    uint32_t index = table_intern(&cache->index, key, (uint32_t)cache->entries.count);
    if (index == cache->entries.count) {
        CachedMesh *cached = mem_alloc(1, sizeof *cached);
        cached->key = cached->revision = key;
        ARRAY_PUSH(cache->entries, cached);
    }
    cache->entries.items[index]->used = true;
    return cache->entries.items[index];
}

void mesh_cache_evict_unused(MeshCache *cache) {
    uint32_t kept = 0;
    table_clear(&cache->index);
    for (size_t i = 0; i < cache->entries.count; i++) {
        CachedMesh *cached = cache->entries.items[i];
        if (cached->used) {
            cached->used = false;
            table_intern(&cache->index, cached->key, kept);
            cache->entries.items[kept++] = cached;
        } else {
            cached_mesh_clear(cached);
            free(cached);
        }
    }
    cache->entries.count = kept;
}

void mesh_cache_free(MeshCache *cache) {
    for (size_t i = 0; i < cache->entries.count; i++) {
        cached_mesh_clear(cache->entries.items[i]);
        free(cache->entries.items[i]);
    }
    free(cache->entries.items);
    table_free(&cache->index);
    *cache = (MeshCache){0};
}

void cached_mesh_copy(CachedMesh *cached, const CachedMesh *source, size_t count) {
    for (size_t i = 0; i < count; i++) {
        ARRAY_PUSH(cached->meshes, mesh_copy(&source->meshes.items[i]));
        ARRAY_PUSH(cached->topologies, source->topologies.items[i]);
    }
}

void cached_mesh_finish(CachedMesh *cached) {
    ARRAY_EACH (Mesh, mesh, cached->meshes)
        mesh_update_bounds(mesh);
    for (size_t i = cached->topologies.count; i < cached->meshes.count; i++)
        ARRAY_PUSH(cached->topologies, mesh_topology(&cached->meshes.items[i]));
    cached->made = true;
}

void cached_mesh_clear(CachedMesh *cached) {
    ARRAY_EACH (Mesh, mesh, cached->meshes)
        mesh_free(mesh);
    free(cached->meshes.items);
    free(cached->topologies.items);
    free(cached->welds.items);
    free(cached->roots.items);
    surface_table_destroy(cached->cells);
    *cached = (CachedMesh){.key = cached->key, .revision = cached->key, .used = cached->used};
}

const Welds *cached_mesh_welds(CachedMesh *cached) {
    if (!cached->welded)
        cached->welds = welds_find(&cached->meshes);
    cached->welded = true;
    return &cached->welds;
}
