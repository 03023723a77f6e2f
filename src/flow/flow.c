#include "flow/flow.h"

#include <stdlib.h>

#include "flow/carry.h"
#include "flow/drips.h"
#include "flow/field.h"
#include "flow/pool.h"

// The lattice's origin moves to the wax in steps of this many cells, to keep its floats precise.
static const float ORIGIN_STEP = 4096;
// No wax falls farther, in cells.
static const float DEEPEST_FLOOR = 20000;

// It holds either a solid or a terrain.
typedef struct FlowCacheEntry {
    uint64_t key;
    bool used, made;
    Solid solid;
    Terrain terrain;
} FlowCacheEntry;

static FlowCacheEntry *cache_get(FlowCache *cache, uint64_t key) {
    size_t index = 0;
    while (index < cache->count && cache->items[index]->key != key)
        index++;
    if (index == cache->count)
        ARRAY_PUSH(*cache, mem_alloc(1, sizeof(FlowCacheEntry)));
    cache->items[index]->key = key;
    cache->items[index]->used = true;
    return cache->items[index];
}

void flow_cache_evict_unused(FlowCache *cache) {
    size_t kept = 0;
    for (size_t i = 0; i < cache->count; i++) {
        FlowCacheEntry *entry = cache->items[i];
        if (entry->used) {
            entry->used = false;
            cache->items[kept++] = entry;
        } else {
            solid_free(&entry->solid);
            terrain_free(&entry->terrain);
            free(entry);
        }
    }
    cache->count = kept;
}

void flow_cache_free(FlowCache *cache) {
    for (size_t i = 0; i < cache->count; i++)
        cache->items[i]->used = false;
    flow_cache_evict_unused(cache);
    free(cache->items);
    *cache = (FlowCache){0};
}

static uint64_t hash_placed(uint64_t hash, const PlacedMeshes *placed) {
    return HASH_VALUE(HASH_VALUE(hash, placed->revision), placed->world);
}

static uint64_t terrain_revision(const FlowScene *scene) {
    uint64_t hash = HASH_VALUE(HASH_VALUE(0, scene->floor), scene->cell);
    ARRAY_EACH (const PlacedMeshes, obstacle, scene->obstacles)
        hash = hash_placed(hash, obstacle);
    return hash;
}

uint64_t flow_revision(const FlowScene *scene) {
    uint64_t hash = terrain_revision(scene);
    ARRAY_EACH (const Melting, melting, scene->meltings)
        hash = HASH_VALUE(hash_placed(hash, &melting->shape), melting->wax);
    return hash;
}

static mat4s lattice_from_world(const FlowScene *scene) {
    const PlacedMeshes *first = &scene->meltings.items[0].shape;
    vec3s origin = v3_scale(glms_vec3(first->world.col[3]), 1 / scene->cell);
    for (int axis = 0; axis < 3; axis++)
        origin.raw[axis] = -ORIGIN_STEP * roundf(origin.raw[axis] / ORIGIN_STEP);
    return glms_scale_uni(glms_translate_make(origin), 1 / scene->cell);
}

static void add_facets(Proximity *proximity, const PlacedMeshes *placed, const mat4s *lattice) {
    mat4s matrix = glms_mat4_mul(*lattice, placed->world);
    for (size_t i = 0; i < placed->count; i++)
        proximity_add(proximity, &placed->meshes[i], &matrix);
}

static const Solid *solid_of(FlowCache *cache, const PlacedMeshes *shape, const mat4s *lattice) {
    FlowCacheEntry *entry = cache_get(cache, HASH_VALUE(hash_placed(0, shape), *lattice));
    if (!entry->made) {
        add_facets(&entry->solid.surface, shape, lattice);
        solid_build(&entry->solid);
        entry->made = true;
    }
    return &entry->solid;
}

static Terrain *terrain_of(FlowCache *cache, const FlowScene *scene, const mat4s *lattice) {
    FlowCacheEntry *entry = cache_get(cache, HASH_VALUE(terrain_revision(scene), *lattice));
    if (!entry->made) {
        ARRAY_EACH (const PlacedMeshes, obstacle, scene->obstacles)
            add_facets(&entry->terrain.obstacles, obstacle, lattice);
        terrain_build(&entry->terrain,
                      maxf(m4_point(lattice, v3(0, scene->floor, 0)).y, -DEEPEST_FLOOR));
        entry->made = true;
    }
    return &entry->terrain;
}

static void paint_wax(Body *bodies, size_t count, Terrain *terrain, VoxelGrid *field) {
    Basin basin = {.terrain = terrain, .bodies = bodies, .highest = floor_int(terrain->floor)};
    for (Body *body = bodies; body < bodies + count; body++) {
        body_paint(body, terrain, field);
        int top = floor_int(body->solid->bounds.high.y + 3 * body->thickness + FIELD_BAND);
        basin.highest = top > basin.highest ? top : basin.highest;
    }
    pool_spread(&basin, bodies, count, field);
    pool_paint(&basin, field);
    drips_paint_spouts(&basin, field);
    for (size_t i = 0; i < count; i++)
        drips_paint_sides(&bodies[i], terrain, field);
    basin_free(&basin);
}

void flow_solve(const FlowScene *scene, FlowCache *cache) {
    size_t count = scene->meltings.count;
    mat4s lattice = lattice_from_world(scene);
    Terrain *terrain = terrain_of(cache, scene, &lattice);
    Body *bodies = mem_alloc(count, sizeof *bodies);
    BodyMeshes *meshes = mem_alloc(count, sizeof *meshes);
    float volume = 0;
    for (uint32_t i = 0; i < count; i++) {
        const Melting *melting = &scene->meltings.items[i];
        const PlacedMeshes *shape = &melting->shape;
        bodies[i] = body_create(solid_of(cache, shape, &lattice), &melting->wax, i);
        meshes[i] = (BodyMeshes){shape->meshes, shape->count, glms_mat4_mul(lattice, shape->world),
                                 melting->results};
        volume += bodies[i].solid->volume;
    }
    VoxelGrid field = {.value_size = sizeof(WaxVoxel)};
    paint_wax(bodies, count, terrain, &field);
    Skin skin = skin_create(&field, terrain, volume);
    voxels_free(&field);
    carry_attributes(&skin, bodies, meshes, count);
    skin_free(&skin);
    for (size_t i = 0; i < count; i++)
        free(bodies[i].footings.items);
    free(bodies);
    free(meshes);
}
