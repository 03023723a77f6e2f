// The light that surfaces reflect, averaged over the cells of a grid in the world. A path that has
// bounced diffusely ends at the first cell that it meets, which gives it every further bounce for
// the price of a lookup. The cells are filled from fixed points on the surfaces, so they depend on
// nothing of the camera, and a turntable fills them once.
#pragma once

#include "base/memory.h"
#include "base/table.h"
#include "render/traced/grid.h"

typedef struct {
    Float4 radiance; // in w, how many samples it has
    vec3s position;  // their mean
    bool spoilt;     // it may reach under a wall, from the light into the dark
} CacheCell;

// Zero is a valid empty cache.
typedef struct {
    // Cells are this wide within the radius of the centre, and double with each doubling beyond.
    vec3s center;
    float radius, cell_size;
    ARRAY(CacheCell) cells;
    Table index;
} RadianceCache;

INLINE float cache_cell_size(const RadianceCache *cache, vec3s position) {
    vec3s offset = glms_vec3_abs(v3_sub(position, cache->center));
    float ratio = maxf(2 * v3_largest(offset) / cache->radius, 1);
    uint32_t bits; // without its mantissa, it is the power of two below
    memcpy(&bits, &ratio, sizeof bits);
    bits &= 0x7f800000U;
    memcpy(&ratio, &bits, sizeof bits);
    return cache->cell_size * ratio;
}

INLINE uint64_t cache_key(const RadianceCache *cache, float cell_size, uint32_t instance,
                          vec3s position, vec3s normal) {
    uint64_t level = (uint64_t)(cell_size / cache->cell_size);
    return grid_key(grid_cell(position, 1 / cell_size),
                    (level << 35) + surface_tag(instance, normal));
}

// False if the cache cannot tell, or if a cell would show in a ray that is `width` wide here.
INLINE bool radiance_cache_lookup(const RadianceCache *cache, uint32_t instance, vec3s position,
                                  vec3s normal, float width, Float4 *radiance) {
    const float fewest_samples = 3;
    if (!cache->cells.count)
        return false;
    float size = cache_cell_size(cache, position);
    if (width < size)
        return false;
    uint32_t index =
        table_lookup(&cache->index, cache_key(cache, size, instance, position, normal));
    if (index == TABLE_NONE)
        return false;
    const CacheCell *cell = &cache->cells.items[index];
    *radiance = cell->radiance;
    return !cell->spoilt && cell->radiance[3] >= fewest_samples &&
           fabsf(v3_dot(v3_sub(position, cell->position), normal)) < 0.25f * size;
}
