#include "render/traced/cache_fill.h"

#include <stdlib.h>

#include "base/parallel.h"
#include "render/traced/transport.h"

// At a quality of 1. A gathering point sees hundreds of cells, so each may be noisy.
static const float CELLS = 16000, SAMPLES_IN_CELL = 16;
enum { CHUNK = 1024, MOST_HALVINGS = 48 };

// Points on the surfaces: so many to a cell, whatever its size.
typedef struct {
    const RadianceCache *cache;
    const Instance *instance;
    float density; // in each cell; 0 only counts the cells
    double owed;   // what is left over for the next triangle
    RayHit hit;
    ARRAY(RayHit) points;
} Scatter;

// A corner of a part of a triangle.
typedef struct {
    vec3s position;
    vec2s barycentrics;
} Corner;

static void scatter_evenly(Scatter *scatter, const Corner corners[3], float cells) {
    scatter->owed += cells * (scatter->density > 0 ? scatter->density : 1);
    for (; scatter->density > 0 && scatter->owed >= 1; scatter->owed--) {
        Float4 u = kronecker_point((uint32_t)scatter->points.count, (Shift4){0});
        u = u[0] + u[1] > 1 ? 1 - u : u;
        vec2s at = glms_vec2_scale(corners[0].barycentrics, 1 - u[0] - u[1]);
        for (int i = 0; i < 2; i++)
            at = glms_vec2_add(at, glms_vec2_scale(corners[i + 1].barycentrics, u[i]));
        scatter->hit.u = at.x;
        scatter->hit.v = at.y;
        ARRAY_PUSH(scatter->points, scatter->hit);
    }
}

// Halves the longest edge until the cells are of one size all over the part.
static void scatter_over(Scatter *scatter, Corner a, Corner b, Corner c, int halvings) {
    float ab = glms_vec3_distance2(a.position, b.position);
    float bc = glms_vec3_distance2(b.position, c.position);
    float ca = glms_vec3_distance2(c.position, a.position);
    const Corner turned[] = {a, b, c, a, b}, *corners = turned + (ab >= bc && ab >= ca ? 0
                                                                  : bc >= ca           ? 1
                                                                                       : 2);
    vec3s middle = v3_scale(v3_add(v3_add(a.position, b.position), c.position), 1 / 3.0f);
    float size = cache_cell_size(scatter->cache, middle);
    float widest = 0.25f * scatter->cache->radius * size / scatter->cache->cell_size;
    if (maxf(ab, maxf(bc, ca)) > widest * widest && halvings < MOST_HALVINGS) {
        Corner half = {glms_vec3_lerp(corners[0].position, corners[1].position, 0.5f),
                       glms_vec2_lerp(corners[0].barycentrics, corners[1].barycentrics, 0.5f)};
        scatter_over(scatter, corners[0], half, corners[2], halvings + 1);
        scatter_over(scatter, half, corners[1], corners[2], halvings + 1);
        return;
    }
    float area =
        v3_length(v3_cross(v3_sub(b.position, a.position), v3_sub(c.position, a.position))) / 2;
    scatter_evenly(scatter, corners, area / (size * size));
}

static void scatter_over_world(Scatter *scatter, const World *world) {
    for (uint32_t i = 0; i < world->kinds.count; i++) {
        const Instance *instance = &world->scene->instances.items[i];
        const Mesh *mesh = instance->drawable->mesh;
        bool both = !mesh->closed && instance->transport_faces == FACES_BOTH;
        for (int back = 0; back <= both && world->kinds.items[i].cached; back++) {
            scatter->hit = (RayHit){.instance = i, .back = back};
            for (; scatter->hit.triangle < mesh->triangles.count; scatter->hit.triangle++) {
                const uint32_t *indices = mesh->triangles.items[scatter->hit.triangle].corners;
                Corner corners[3] = {0};
                for (int k = 0; k < 3; k++)
                    corners[k].position =
                        m4_point(&instance->world, mesh->vertices.items[indices[k]].position);
                corners[1].barycentrics.x = corners[2].barycentrics.y = 1;
                scatter_over(scatter, corners[0], corners[1], corners[2], 0);
            }
        }
    }
}

typedef struct {
    uint64_t key;
    vec3s position;
    bool spoilt;
} CacheSample;

typedef struct {
    Wavefront *wavefront;
    const RadianceCache *cache;
    const Scatter *scatter;
    size_t first;
    CacheSample samples[MAX_BATCH_TILES][CHUNK];
} Batch;

// Whether something stands on the surface within a cell of the point, in one direction.
static bool is_near_a_wall(const World *world, const Interaction *at, float size, float turn) {
    Frame frame = frame_around(at->geometric_normal);
    vec2s heading = circle_point(turn);
    Ray ray = {v3_madd(at->lifted, at->geometric_normal, 0.02f * size),
               frame_to_world(&frame, v3(heading.x, heading.y, 0.05f))};
    RayHit hit;
    return scene_occluded_ray(world->scene, &ray, size, &hit);
}

static void sample_chunk(void *data, size_t index) {
    Batch *batch = data;
    PathQueue *queue = &batch->wavefront->queues[index];
    const World *world = queue->world;
    size_t first = batch->first + index * CHUNK, left = batch->scatter->points.count - first;
    queue->radiances.count = left < CHUNK ? left : CHUNK;
    ARRAY_RESERVE(queue->radiances, CHUNK);
    memset(queue->radiances.items, 0, CHUNK * sizeof(Float4));
    for (uint32_t i = 0; i < queue->radiances.count; i++) {
        Path path = {.hit = batch->scatter->points.items[first + i],
                     .throughput = {1, 1, 1},
                     .result = i,
                     .depth = 1,
                     .diffused = true,
                     .reflected_only = true,
                     .random = path_streams((uint32_t)first + i)};
        const Instance *instance = path_instance(world, &path);
        Float4 u = random_next(&path.random);
        interaction_probe(instance, &path.hit, sqrtf(1 - u[0]), u[1], &path.ray);
        Interaction at = interaction_at(instance, &path.ray, &path.hit);
        float size = cache_cell_size(batch->cache, at.position);
        path.width = size / 4;
        CacheSample *sample = &batch->samples[index][i];
        *sample =
            (CacheSample){cache_key(batch->cache, size, path.hit.instance, at.position, at.normal),
                          at.position, is_near_a_wall(world, &at, size, u[2])};
        if (!sample->spoilt)
            transport_start_at_hit(queue, &path);
    }
}

static void add_sample(RadianceCache *cache, const CacheSample *sample, Float4 radiance) {
    uint32_t index = table_intern(&cache->index, sample->key, (uint32_t)cache->cells.count);
    if (index == cache->cells.count)
        ARRAY_PUSH(cache->cells, (CacheCell){0});
    CacheCell *cell = &cache->cells.items[index];
    float count = cell->radiance[3] + 1;
    cell->radiance = rgb_with(cell->radiance + (radiance - cell->radiance) / count, count);
    cell->position = v3_madd(cell->position, v3_sub(sample->position, cell->position), 1 / count);
    cell->spoilt |= sample->spoilt || !(rgb_luminance(radiance) < 1e30f);
}

void cache_clear(RadianceCache *cache) {
    free(cache->cells.items);
    table_free(&cache->index);
    *cache = (RadianceCache){0};
}

bool cache_fill(World *world, Wavefront *wavefront, float quality, Error *error) {
    cache_clear(&world->cache);
    float radius = v3_largest(bounds_size(world->subject));
    if (bounds_is_empty(world->subject) || radius <= 0)
        return true;
    RadianceCache cache = {
        .center = bounds_center(world->subject), .radius = 1.5f * radius, .cell_size = radius};
    Scatter scatter = {.cache = &cache};
    scatter_over_world(&scatter, world);
    // Half of any further samples go to smaller cells, and half to steadier ones.
    float root = sqrtf(minf(quality, 16));
    cache.cell_size *= sqrtf((float)scatter.owed / (CELLS * root));
    scatter = (Scatter){.cache = &cache, .density = SAMPLES_IN_CELL * maxf(root, 1)};
    if (cache.cell_size > 0)
        scatter_over_world(&scatter, world);

    Batch *batch = mem_alloc(1, sizeof *batch);
    batch->wavefront = wavefront, batch->cache = &cache, batch->scatter = &scatter;
    bool ok = true;
    for (; ok && batch->first < scatter.points.count; batch->first += wavefront_width() * CHUNK) {
        size_t chunks = (scatter.points.count - batch->first + CHUNK - 1) / CHUNK;
        chunks = chunks < wavefront_width() ? chunks : wavefront_width();
        parallel_for(chunks, sample_chunk, batch);
        ok = wavefront_drain(wavefront, chunks, error);
        for (size_t chunk = 0; chunk < chunks; chunk++)
            for (size_t i = 0; i < wavefront->queues[chunk].radiances.count; i++)
                add_sample(&cache, &batch->samples[chunk][i],
                           wavefront->queues[chunk].radiances.items[i]);
    }
    world->cache = cache;
    free(batch);
    free(scatter.points.items);
    return ok;
}
