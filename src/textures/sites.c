#include "textures/sites.h"

#include <stdlib.h>

enum { MARGIN = 2 }; // cells around the tile that the search can reach

// On a sphere the search is narrower, so the sites must stay nearer home.
#define SPHERE_REACH 0.22f

typedef struct {
    uint32_t seed;
    float phase, jitter;
} Motion;

static vec2s flat_site(const int tiles[2], const Motion *motion, int x, int y) {
    CellKey key = {wrap_index(x, tiles[0]), wrap_index(y, tiles[1]), 0};
    vec2s move = cell_wobble(key, motion->seed, motion->phase);
    return glms_vec2_adds(glms_vec2_scale(move, motion->jitter / 2), 0.5f);
}

static void add_flat_sites(CellTable *table, const int tiles[2], const Motion *motion) {
    for (int y = -MARGIN; y < tiles[1] + MARGIN; y++) {
        vec2s site = flat_site(tiles, motion, -MARGIN, y);
        for (int x = -MARGIN; x < tiles[0] + MARGIN; x++) {
            vec2s next = flat_site(tiles, motion, x + 1, y);
            cell_table_add_pair(table, site, (vec2s){{next.x + 1, next.y}});
            site = next;
        }
    }
}

static void add_sphere_sites(CellTable *table, const Motion *motion) {
    const Geodesic *sphere = &table->sphere;
    vec3s *sites = mem_alloc(sphere->cells.count, sizeof *sites);
    for (size_t i = 0; i < sphere->cells.count; i++) {
        vec2s move = cell_wobble(sphere_cell_key(i), motion->seed, motion->phase);
        sites[i] = sphere_nudge(sphere, sphere->cells.items[i].center,
                                glms_vec2_scale(move, SPHERE_REACH * motion->jitter));
    }

    cell_table_mark_triangles(table);
    ARRAY_EACH (const GeodesicTriangle, triangle, sphere->triangles)
        for (int i = 0; i < 3; i++) {
            uint32_t own = triangle->cells[i];
            const GeodesicTriangle *across = &sphere->triangles.items[triangle->across[i]];
            uint32_t beyond = across->cells[(geodesic_slot(across, own) + 1) % 3];
            cell_table_add(table, sites[own], (float)own);
            cell_table_add(table, sites[beyond], (float)beyond);
        }
    free(sites);
}

bool sites_prepare(const TextureUse *use, const int tiles[2], float jitter, float period,
                   Sampled *result, Error *error) {
    CellTable *table = use->state;
    Motion motion = {use->seed, (float)moment_cycle(use->moment, period), jitter};
    cell_table_begin(table, tiles[0] * tiles[1]);
    add_flat_sites(table, tiles, &motion);
    add_sphere_sites(table, &motion);
    return cell_table_upload(table, result, error);
}
