#include "render/traced/photon_map.h"

#include <stdlib.h>

#include "render/traced/grid.h"

// Four cells keep their photons from when they have the first of these between them, and all of
// them at the second.
static const float FEWEST_PHOTONS = 200, ENOUGH_PHOTONS = 600;
// The kernel's radius in cells. At 2, the lattice of cells shows by under 1%.
static const float KERNEL_CELLS = 2;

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

void photon_grid_free(PhotonGrid *grid) {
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

// Takes the photons that have any power left.
static void add_level(PhotonMap *map, const Photon *photons, size_t count, float cell_size) {
    PhotonLevel level = {.radius = KERNEL_CELLS * cell_size, .bounds = bounds_empty()};
    for (size_t i = 0; i < count; i++) {
        if (rgb_largest(photons[i].power) > 0) {
            uint32_t bucket = bucket_of(&level, &photons[i]);
            level.starts.items[bucket]++;
            level.bounds = bounds_with(level.bounds, photons[i].position);
        }
    }
    if (!level.starts.count)
        return;
    uint32_t total = 0;
    ARRAY_EACH (uint32_t, start, level.starts)
        *start = total += *start;
    ARRAY_RESERVE(level.photons, total);
    level.photons.count = total;
    for (size_t i = 0; i < count; i++) {
        if (rgb_largest(photons[i].power) > 0) {
            uint32_t bucket = bucket_of(&level, &photons[i]);
            level.photons.items[--level.starts.items[bucket]] = photons[i];
        }
    }
    ARRAY_PUSH(level.starts, total);
    level.bounds.low = glms_vec3_adds(level.bounds.low, -level.radius);
    level.bounds.high = glms_vec3_adds(level.bounds.high, level.radius);
    map->levels[map->level_count++] = level;
}

static float kept_share(const Photon *parent) {
    return glm_smoothstep(FEWEST_PHOTONS, ENOUGH_PHOTONS, parent->power[3]);
}

// Leaves in `cells` what their level keeps, and returns the rest in a coarser grid.
static PhotonGrid promote_sparse(Photon *cells, size_t count, float cell_size) {
    PhotonGrid parents = {.cell_size = 2 * cell_size};
    uint32_t *parent_of = mem_alloc(count, sizeof *parent_of);
    for (size_t i = 0; i < count; i++)
        parent_of[i] =
            rgb_largest(cells[i].power) > 0 ? photon_grid_add(&parents, &cells[i]) + 1 : 0;
    for (size_t i = 0; i < count; i++)
        if (parent_of[i])
            cells[i].power *= kept_share(&parents.cells.items[parent_of[i] - 1]);
    ARRAY_EACH (Photon, parent, parents.cells)
        parent->power *= rgb_with(f4_splat(1 - kept_share(parent)), 1);
    free(parent_of);
    return parents;
}

void photon_map_build(PhotonMap *map, const PhotonGrid *finest, int levels) {
    photon_map_free(map);
    PhotonGrid grid = {.cell_size = finest->cell_size};
    grid.cells.count = finest->cells.count;
    grid.cells.items = mem_copy(finest->cells.items, grid.cells.count, sizeof(Photon));
    for (int level = 1; level <= levels; level++) {
        PhotonGrid parents = {0};
        if (level < levels)
            parents = promote_sparse(grid.cells.items, grid.cells.count, grid.cell_size);
        add_level(map, grid.cells.items, grid.cells.count, grid.cell_size);
        photon_grid_free(&grid);
        grid = parents;
    }
}

void photon_map_free(PhotonMap *map) {
    for (int i = 0; i < map->level_count; i++) {
        free(map->levels[i].photons.items);
        free(map->levels[i].starts.items);
        table_free(&map->levels[i].buckets);
    }
    map->level_count = 0;
}

// Silverman's biweight kernel, over the photons that lie on the same side of the same surface.
static Float4 level_irradiance(const PhotonLevel *level, const Photon *at) {
    float radius = level->radius, scale = 1 / (radius * radius);
    GridCell first = grid_cell(glms_vec3_adds(at->position, -radius), 0.5f / radius);
    Float4 sum = {0};
    for (uint64_t corner = 0; corner < 8; corner++) {
        GridCell cell = {first.x + (corner & 1), first.y + (corner >> 1 & 1),
                         first.z + (corner >> 2)};
        uint32_t bucket = table_lookup(&level->buckets, grid_key(cell, at->instance));
        if (bucket == TABLE_NONE)
            continue;
        const Photon *end = level->photons.items + level->starts.items[bucket + 1];
        for (const Photon *photon = level->photons.items + level->starts.items[bucket];
             photon < end; photon++) {
            vec3s offset = v3_sub(photon->position, at->position);
            float nearness = maxf(1 - v3_dot(offset, offset) * scale, 0);
            float facing = clampf(3 * v3_dot(photon->normal, at->normal), 0, 1);
            sum += photon->power * (nearness * nearness * facing);
        }
    }
    return rgb_with(sum * (3 * GLM_1_PIf * scale), 1);
}

Float4 photon_map_irradiance(const PhotonMap *map, uint32_t instance, vec3s position, vec3s normal,
                             PhotonMemo *memo) {
    const float reuse = 0.06f; // of the radius
    Float4 sum = {0};
    for (int i = 0; i < map->level_count; i++) {
        const PhotonLevel *level = &map->levels[i];
        if (!bounds_contain(level->bounds, position))
            continue;
        Photon fresh = {.position = position, .normal = normal, .instance = instance};
        Photon *known = memo ? &memo->last[i] : &fresh;
        vec3s moved = v3_sub(position, known->position);
        if (known->power[3] == 0 || known->instance != instance ||
            v3_dot(known->normal, normal) < 0.99f ||
            v3_dot(moved, moved) > reuse * reuse * level->radius * level->radius) {
            fresh.power = level_irradiance(level, &fresh);
            *known = fresh;
        }
        sum += known->power;
    }
    return rgb_with(sum, 0);
}
