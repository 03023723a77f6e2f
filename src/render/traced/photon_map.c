#include "render/traced/photon_map.h"

#include <stdlib.h>

#include "render/traced/grid.h"

// A level's estimate starts to count when its kernel holds the first of these, by weight, and
// counts alone at the second.
static const float FEWEST_PHOTONS = 60, ENOUGH_PHOTONS = 200;
// The kernel's radius in cells. At 2, the lattice of cells shows by under 1%.
static const float KERNEL_CELLS = 2;
enum { BLURRED_LEVEL = 3 };

uint32_t photon_grid_add(PhotonGrid *grid, const Photon *photon) {
    uint64_t key = grid_key(grid_cell(photon->position, 1 / grid->cell_size),
                            surface_tag(photon->instance, photon->normal));
    uint32_t index = table_intern(&grid->index, key, (uint32_t)grid->cells.count);
    if (index == grid->cells.count) {
        ARRAY_PUSH(grid->cells, *photon);
        return index;
    }
    Photon *cell = &grid->cells.items[index];
    cell->power += photon->power;
    float share = rgb_luminance(photon->power) / maxf(rgb_luminance(cell->power), FLT_MIN);
    cell->position = v3_madd(cell->position, v3_sub(photon->position, cell->position), share);
    cell->normal = v3_madd(cell->normal, v3_sub(photon->normal, cell->normal), share);
    return index;
}

static void photon_grid_free(PhotonGrid *grid) {
    free(grid->cells.items);
    table_free(&grid->index);
}

// A bucket is as wide as the kernel, so a query needs two along each axis.
static uint32_t bucket_of(PhotonLevel *level, const Photon *photon) {
    uint64_t key = grid_key(grid_cell(photon->position, 0.5f / level->radius), photon->instance);
    uint32_t bucket = table_intern(&level->buckets, key, (uint32_t)level->starts.count);
    if (bucket == level->starts.count)
        ARRAY_PUSH(level->starts, 0);
    return bucket;
}

static void add_level(PhotonMap *map, const PhotonGrid *grid) {
    PhotonLevel level = {.radius = KERNEL_CELLS * grid->cell_size, .bounds = bounds_empty()};
    ARRAY_EACH (const Photon, photon, grid->cells) {
        uint32_t bucket = bucket_of(&level, photon);
        level.starts.items[bucket]++;
        level.bounds = bounds_with(level.bounds, photon->position);
    }
    uint32_t total = 0;
    ARRAY_EACH (uint32_t, start, level.starts)
        *start = total += *start;
    level.photons = mem_alloc(total + LANES - 1, sizeof(Photon)); // they are read four at a time
    ARRAY_EACH (const Photon, photon, grid->cells) {
        uint32_t bucket = bucket_of(&level, photon);
        level.photons[--level.starts.items[bucket]] = *photon;
    }
    ARRAY_PUSH(level.starts, total);
    level.bounds.low = glms_vec3_adds(level.bounds.low, -level.radius);
    level.bounds.high = glms_vec3_adds(level.bounds.high, level.radius);
    map->levels[map->level_count++] = level;
}

void photon_map_build(PhotonMap *map, PhotonGrid *grid) {
    photon_map_free(map);
    while (grid->cells.count && map->level_count < PHOTON_LEVELS) {
        add_level(map, grid);
        PhotonGrid coarser = {.cell_size = 2 * grid->cell_size};
        ARRAY_EACH (const Photon, cell, grid->cells)
            photon_grid_add(&coarser, cell);
        photon_grid_free(grid);
        *grid = coarser;
    }
    photon_grid_free(grid);
}

void photon_map_free(PhotonMap *map) {
    for (int i = 0; i < map->level_count; i++) {
        free(map->levels[i].photons);
        free(map->levels[i].starts.items);
        table_free(&map->levels[i].buckets);
    }
    map->level_count = 0;
}

// Silverman's biweight kernel, over those of the next four that lie on the same side.
INLINE Float4 weigh_photons(const Photon four[LANES], int32_t count, const Photon *at,
                            float scale) {
    Vec3x4 offset =
        v3x4_sub(v3x4_from_rows(f4_load(&four[0].position), f4_load(&four[1].position),
                                f4_load(&four[2].position), f4_load(&four[3].position), NULL),
                 v3x4_splat(at->position));
    Vec3x4 normal = v3x4_from_rows(f4_load(&four[0].normal), f4_load(&four[1].normal),
                                   f4_load(&four[2].normal), f4_load(&four[3].normal), NULL);
    Float4 nearness = f4_max(1 - v3x4_dot(offset, offset) * scale, f4_splat(0));
    Float4 facing = f4_clamp(3 * v3x4_dot(normal, v3x4_splat(at->normal)), 0, 1);
    Float4 weights =
        f4_select((Int4){0, 1, 2, 3} < count, nearness * nearness * facing, f4_splat(0));
    return (four[0].power * weights[0] + four[1].power * weights[1]) +
           (four[2].power * weights[2] + four[3].power * weights[3]);
}

// From the photons on the same surface. In w is their number, by the same weights.
static Float4 level_irradiance(const PhotonLevel *level, const Photon *at) {
    if (!bounds_contain(level->bounds, at->position))
        return f4_splat(0);
    float radius = level->radius, scale = 1 / (radius * radius);
    GridCell first = grid_cell(glms_vec3_adds(at->position, -radius), 0.5f / radius);
    Float4 sum = {0};
    for (uint64_t corner = 0; corner < 8; corner++) {
        GridCell cell = {first.x + (corner & 1), first.y + (corner >> 1 & 1),
                         first.z + (corner >> 2)};
        uint32_t bucket = table_lookup(&level->buckets, grid_key(cell, at->instance));
        if (bucket == TABLE_NONE)
            continue;
        uint32_t end = level->starts.items[bucket + 1];
        for (uint32_t i = level->starts.items[bucket]; i < end; i += LANES)
            sum += weigh_photons(level->photons + i, (int32_t)(end - i), at, scale);
    }
    return rgb_with(sum * (3 * GLM_1_PIf * scale), sum[3]);
}

static Float4 recalled_irradiance(const PhotonLevel *level, const Photon *at, Photon *known) {
    float reuse = 0.08f * level->radius;
    if (known->instance != at->instance || v3_dot(known->normal, at->normal) < 0.99f ||
        glms_vec3_distance2(at->position, known->position) > reuse * reuse) {
        *known = *at;
        known->power = level_irradiance(level, at);
    }
    return known->power;
}

Float4 photon_map_irradiance(const PhotonMap *map, uint32_t instance, vec3s position, vec3s normal,
                             PhotonMemo *memo) {
    Photon at = {.position = position, .normal = normal, .instance = instance};
    Float4 irradiance = {0};
    for (int i = map->level_count - 1; i >= 0; i--) {
        Float4 finer = recalled_irradiance(&map->levels[i], &at, &memo->last[i]);
        float trust = i == map->level_count - 1
                          ? 1
                          : glm_smoothstep(FEWEST_PHOTONS, ENOUGH_PHOTONS, finer[3]);
        // A kernel that holds far more than its half did has reached a bright patch that lies
        // beside the point. The nearest photons alone would not have, and would make no halo.
        float excess = irradiance[3] / (6 * maxf(finer[3], ENOUGH_PHOTONS));
        irradiance = glm_lerp(1 / maxf(excess, 1), 0, trust) * irradiance + trust * finer;
        irradiance[3] = finer[3];
        if (finer[3] <= FEWEST_PHOTONS)
            break;
    }
    return rgb_with(irradiance, 0);
}

Float4 photon_map_blurred(const PhotonMap *map, uint32_t instance, vec3s position, vec3s normal) {
    Photon at = {.position = position, .normal = normal, .instance = instance};
    return rgb_with(level_irradiance(&map->levels[BLURRED_LEVEL], &at), 0);
}
