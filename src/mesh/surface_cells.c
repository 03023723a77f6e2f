#include "mesh/surface_cells.h"

#include <stdlib.h>

#include "base/hash.h"

enum { USUAL_CELLS = 250, SAMPLES_IN_A_CELL = 36, RELAXATIONS = 14, MOST_FOUND = 16 };

static const float CELL_AREA = 0.8660254f; // of a hexagon
static const float DART_SPACING = 0.725f;  // at which darts come to one for each such area
static const float BIN_SIDE = 2.6f;        // a search sees all that is within half of this

static vec3s corner_of(const Mesh *mesh, const Triangle *triangle, int corner, vec3s scale) {
    return v3_mul(mesh->vertices.items[triangle->corners[corner]].rest, scale);
}

static double area_of(const Mesh *mesh, const Triangle *triangle, vec3s scale) {
    vec3s first = corner_of(mesh, triangle, 0, scale);
    return v3_length(v3_cross(v3_sub(corner_of(mesh, triangle, 1, scale), first),
                              v3_sub(corner_of(mesh, triangle, 2, scale), first))) /
           2;
}

// Roberts's R2 sequence covers the triangle more evenly than chance would.
static void add_sample(SurfaceCells *cells, const Mesh *mesh, const Triangle *triangle) {
    double number = (double)cells->samples.count;
    float u = (float)fmod(number * 0.7548776662466927, 1),
          v = (float)fmod(number * 0.5698402909980532, 1);
    vec3s weights = u + v > 1 ? v3(u + v - 1, 1 - u, 1 - v) : v3(1 - u - v, u, v);
    const Vertex *vertices = mesh->vertices.items;
    const uint32_t *at = triangle->corners;
    Vertex point = vertex_blend(&vertices[at[0]], &vertices[at[1]], &vertices[at[2]], weights);
    ARRAY_PUSH(cells->samples,
               (SurfaceSample){v3_mul(point.rest, cells->scale),
                               v3_normalize(glms_vec3_div(point.rest_normal, cells->scale))});
}

static void sample_surface(SurfaceCells *cells, const Mesh *meshes, size_t count, double density) {
    double due = 0.5;
    for (const Mesh *mesh = meshes; mesh < meshes + count; mesh++) {
        ARRAY_EACH (const Triangle, triangle, mesh->triangles) {
            due += area_of(mesh, triangle, cells->scale) * density;
            while ((double)cells->samples.count + 1 <= due)
                add_sample(cells, mesh, triangle);
        }
    }
}

// `corner` chooses among the eight bins around the point, or is -1 for its own.
static uint64_t bin_key(vec3s point, int corner) {
    uint64_t key = 0;
    for (int axis = 0; axis < 3; axis++) {
        float place = point.raw[axis] / BIN_SIDE + (corner < 0 ? 0 : -0.5f);
        int64_t whole = (int64_t)place;
        whole += (corner > 0 && corner >> axis & 1) - (place < (float)whole);
        key = key << 21 | ((uint64_t)whole & 0x1fffff);
    }
    return key;
}

static void bin_site(SurfaceCells *cells, uint32_t index) {
    SurfaceSite *site = &cells->sites.items[index];
    uint32_t bin =
        table_intern(&cells->bin_index, bin_key(site->position, -1), (uint32_t)cells->bins.count);
    if (bin == cells->bins.count)
        ARRAY_PUSH(cells->bins, TABLE_NONE);
    site->next = cells->bins.items[bin];
    cells->bins.items[bin] = index;
}

// The same as in <textures/common/surface_cells.glsl>.
static float squared_distance(const SurfaceSite *site, SurfaceSample point) {
    float opposed = maxf(-v3_dot(site->normal, point.normal), 0);
    return glms_vec3_distance2(site->position, point.position) + 0.6f * opposed * opposed;
}

int surface_cells_near(const SurfaceCells *cells, SurfaceSample point, uint32_t *found, int most) {
    float distances[MOST_FOUND];
    int count = 0;
    for (int corner = 0; corner < 8; corner++) {
        uint32_t bin = table_lookup(&cells->bin_index, bin_key(point.position, corner));
        uint32_t site = bin == TABLE_NONE ? bin : cells->bins.items[bin];
        for (; site != TABLE_NONE; site = cells->sites.items[site].next) {
            float distance = squared_distance(&cells->sites.items[site], point);
            if (count == most && distance >= distances[most - 1])
                continue;
            int at = count < most ? count++ : most - 1;
            for (; at > 0 && distances[at - 1] > distance; at--) {
                distances[at] = distances[at - 1];
                found[at] = found[at - 1];
            }
            distances[at] = distance;
            found[at] = site;
        }
    }
    return count;
}

// Tries the samples in a random order, and keeps each that is clear of those before.
static void throw_darts(SurfaceCells *cells, uint64_t seed) {
    size_t count = cells->samples.count;
    SurfaceSample *order = mem_copy(cells->samples.items, count, sizeof *order);
    for (size_t i = 0; i < count; i++) {
        size_t pick = i + HASH_VALUE(seed, i) % (count - i);
        SurfaceSample dart = order[pick];
        order[pick] = order[i];
        uint32_t nearest;
        if (surface_cells_near(cells, dart, &nearest, 1) &&
            squared_distance(&cells->sites.items[nearest], dart) < DART_SPACING * DART_SPACING)
            continue;
        ARRAY_PUSH(cells->sites, (SurfaceSite){.position = dart.position, .normal = dart.normal});
        bin_site(cells, (uint32_t)cells->sites.count - 1);
    }
    free(order);
}

typedef struct {
    vec3s sum, step;
    float count, gap; // the distance from the centroid to `anchor`
    SurfaceSample anchor;
} Region;

// A step towards the site's larger neighbours and away from its smaller ones, which evens out what
// Lloyd's method leaves.
static vec3s evening_step(const SurfaceCells *cells, const Region *regions, uint32_t index) {
    const SurfaceSite *site = &cells->sites.items[index];
    uint32_t found[7];
    int count = surface_cells_near(cells, (SurfaceSample){site->position, site->normal}, found,
                                   COUNT_OF(found));
    vec3s step = {0};
    for (int i = 0; i < count; i++) {
        vec3s way = v3_normalize(v3_sub(cells->sites.items[found[i]].position, site->position));
        float larger = regions[found[i]].count - regions[index].count;
        step = v3_madd(step, way,
                       0.3f * larger / (regions[found[i]].count + regions[index].count + 1));
    }
    return step;
}

// Moves each site to its region's centroid, and from there back onto the surface.
static void relax(SurfaceCells *cells, uint32_t *owners) {
    Region *regions = mem_alloc(cells->sites.count, sizeof *regions);
    for (size_t i = 0; i < cells->samples.count; i++) {
        surface_cells_near(cells, cells->samples.items[i], &owners[i], 1);
        Region *region = &regions[owners[i]];
        region->sum = v3_add(region->sum, cells->samples.items[i].position);
        region->count++;
        region->gap = FLT_MAX;
    }
    for (size_t i = 0; i < cells->samples.count; i++) {
        Region *region = &regions[owners[i]];
        float gap = glms_vec3_distance2(v3_scale(region->sum, 1 / region->count),
                                        cells->samples.items[i].position);
        if (gap < region->gap) {
            region->gap = gap;
            region->anchor = cells->samples.items[i];
        }
    }
    for (uint32_t i = 0; i < cells->sites.count; i++)
        regions[i].step = evening_step(cells, regions, i);
    table_clear(&cells->bin_index);
    cells->bins.count = 0;
    for (uint32_t i = 0; i < cells->sites.count; i++) {
        SurfaceSite *site = &cells->sites.items[i];
        const Region *region = &regions[i];
        if (region->count > 0) {
            // Overshooting the centroid saves rounds.
            vec3s goal =
                glms_vec3_lerp(site->position, v3_scale(region->sum, 1 / region->count), 1.3f);
            goal = v3_add(goal, region->step);
            site->normal = region->anchor.normal;
            site->position = v3_madd(goal, site->normal,
                                     v3_dot(v3_sub(region->anchor.position, goal), site->normal));
        }
        bin_site(cells, i);
    }
    free(regions);
}

static void measure_radii(SurfaceCells *cells) {
    ARRAY_EACH (SurfaceSite, site, cells->sites) {
        SurfaceSample point = {site->position, site->normal};
        uint32_t found[2];
        bool alone = surface_cells_near(cells, point, found, 2) < 2;
        site->radius =
            alone ? 0.5f
                  : clampf(sqrtf(squared_distance(&cells->sites.items[found[1]], point)) / 2, 0.1f,
                           0.55f);
    }
}

bool surface_cells_create(SurfaceCells *cells, const Mesh *meshes, size_t count, vec3s stretch,
                          float size, uint64_t seed) {
    double area = 0;
    for (const Mesh *mesh = meshes; mesh < meshes + count; mesh++)
        ARRAY_EACH (const Triangle, triangle, mesh->triangles)
            area += area_of(mesh, triangle, stretch);
    if (isnan(size))
        size = area > 0 ? (float)sqrt(area / (USUAL_CELLS * CELL_AREA)) : 1;
    double expected = area / size / size / CELL_AREA;
    *cells = (SurfaceCells){.scale = v3_scale(stretch, 1 / size)};
    if (!(expected <= MAX_SURFACE_CELLS))
        return false;
    sample_surface(cells, meshes, count,
                   SAMPLES_IN_A_CELL / CELL_AREA / fmax(fmin(expected, 1), 1e-9));
    throw_darts(cells, seed);
    uint32_t *owners = mem_alloc(cells->samples.count, sizeof *owners);
    for (int round = 0; round < RELAXATIONS; round++)
        relax(cells, owners);
    free(owners);
    measure_radii(cells);
    return true;
}

void surface_cells_free(SurfaceCells *cells) {
    free(cells->sites.items);
    free(cells->samples.items);
    free(cells->bins.items);
    table_free(&cells->bin_index);
}
