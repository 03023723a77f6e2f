#include "render/integrator/pixel_sampling.h"

#include "render/integrator/paths.h"

// Samples that see the same instance, waiting to become camera rays together.
typedef struct {
    int count;
    uint32_t instance;
    bool main_only;
    float x[LANES], y[LANES], coverage[LANES];
    int32_t ids[LANES];
    uint32_t seeds[LANES];
    uint16_t samples[LANES];
} Queue;

static void launch(const PixelSampling *sampling, Tile *tile, Queue *queue) {
    const View *view = sampling->view;
    Hits hits;
    hits.paths = sampling->context->camera_paths;
    hits.paths.main_only = queue->main_only;
    LaneSet lanes = (1U << queue->count) - 1;
    memcpy(hits.paths.samples, queue->samples, sizeof queue->samples);
    hits.paths.random = (RandomStreams){.seeds = (Uint4)f4_load(queue->seeds)};
    CameraRays rays = view_rays(view, f4_load(queue->x), f4_load(queue->y));
    hits.paths.rays = (RayPacket){rays.origin, rays.direction, lanes};
    hits.paths.throughput = v3x4_grey(rays.weight);
    hits.paths.width = rays.width * f4_load(queue->coverage);
    hits.paths.spread = rays.spread * f4_load(queue->coverage);
    EACH_LANE (lane, lanes)
        tile->samples.items[queue->samples[lane]].axial = rays.axial[lane];

    const RenderScene *scene = sampling->context->scene;
    Int4 ids = i4_select(lanes_mask(lanes), (Int4)f4_load(queue->ids), (Int4){0} + queue->ids[0]);
    float pixels = sampling->leeway;
    Leeway leeway = {rays.width * pixels, rays.spread * pixels};
    if (queue->instance == NO_INSTANCE)
        hits.intersections = (Intersections){.distance = f4_splat(FLT_MAX)};
    else
        instance_intersect_rasterized(&scene->instances.items[queue->instance], &hits.paths.rays,
                                      ids, leeway, &hits.intersections);
    if (scene->distorters.count)
        paths_find_distorters(sampling->context, tile, &hits);
    // Neither the level of a liquid, which may be in the way, nor a skybox is rasterized.
    if (hits.paths.media.count || projection_surrounds(view->projection))
        paths_trace(sampling->context, tile, &hits);
    else
        paths_handle_hits(sampling->context, tile, &hits, (Int4){0} + (int32_t)queue->instance);
    queue->count = 0;
}

INLINE void add_sample(const PixelSampling *sampling, Tile *tile, Queue *queue, int x, int y,
                       vec2s position, PixelPlan plan, int32_t id) {
    uint32_t instance = scene_instance_of(sampling->context->scene, (uint32_t)id, queue->instance);
    if (queue->count == LANES || (queue->count && instance != queue->instance))
        launch(sampling, tile, queue);
    uint16_t pixel = (uint16_t)((y - tile->y) * TILE_SIZE + x - tile->x);
    y += sampling->band->top;
    float right = position.x + sampling->band->jitter.x,
          down = position.y + sampling->band->jitter.y;
    if (sampling->view->projection == CAMERA_CUBE) { // the next pixel may be of another face
        right = clampf(right, 0.01f, 0.99f);
        down = clampf(down, 0.01f, 0.99f);
    }
    int lane = queue->count++;
    queue->instance = instance;
    queue->samples[lane] = (uint16_t)tile->samples.count;
    queue->x[lane] = (float)x + right;
    queue->y[lane] = (float)y + down;
    queue->coverage[lane] = plan < PIXEL_EACH ? 1 : 0.5f;
    queue->ids[lane] = id;
    // The noise must be even among the pixels that are shaded, or interpolating shows its stripes.
    const Instance *seen =
        instance == NO_INSTANCE ? NULL : &sampling->context->scene->instances.items[instance];
    int coarseness = !seen                                   ? 0
                     : seen->traits.smooth && !((x | y) & 3) ? 2
                                                             : seen->plain && !((x | y) & 1);
    queue->seeds[lane] = random_seed(x >> coarseness, y >> coarseness, right);
    ARRAY_PUSH(tile->samples, (Sample){.distance = FLT_MAX, .pixel = pixel});
}

// A fine mesh is scattered over memory. Asking for a triangle two rows ahead, and for its vertices
// one row ahead, hides the wait.
INLINE void prefetch_below(const PixelSampling *sampling, uint32_t instance_index, const Int4 *ids,
                           int y) {
    if (instance_index == NO_INSTANCE || y + 2 >= sampling->film.height)
        return;
    const Instance *instance = &sampling->context->scene->instances.items[instance_index];
    const Mesh *mesh = instance->drawable->mesh;
    uint32_t next = (uint32_t)ids[sampling->film.width][0],
             after = (uint32_t)ids[2 * sampling->film.width][0];
    if (next == after)
        return;
    if (instance_owns(instance, after))
        __builtin_prefetch(&mesh->triangles.items[after - instance->first_id]);
    for (int i = 0; i < 3 && instance_owns(instance, next); i++)
        __builtin_prefetch(
            &mesh->vertices.items[mesh->triangles.items[next - instance->first_id].corners[i]]);
}

void sampling_start_tile(const PixelSampling *sampling, Tile *tile) {
    Queue queues[2] = {{.instance = NO_INSTANCE}, {.instance = NO_INSTANCE, .main_only = true}};
    tile->samples.count = tile->points.count = 0;
    Area area = sampling_area(sampling, tile->x, tile->y);
    for (int y = area.top; y < area.bottom; y++) {
        for (int x = area.left; x < area.right; x++) {
            size_t pixel = sampling_pixel(sampling, x, y);
            PixelPlan plan = sampling->plans[pixel];
            if (!sampling_samples_for(sampling, plan))
                continue;
            Queue *queue = &queues[plan == PIXEL_DOUBTFUL_MAIN || plan == PIXEL_EACH_MAIN];
            const Int4 *ids = &sampling->visibility->ids.items[pixel];
            prefetch_below(sampling, queue->instance, ids, y);
            if (plan < PIXEL_EACH)
                add_sample(sampling, tile, queue, x, y, (vec2s){{0.5f, 0.5f}}, plan, (*ids)[0]);
            for (int i = 0; plan >= PIXEL_EACH && i < sampling->band->samples; i++)
                add_sample(sampling, tile, queue, x, y, band_sample(sampling->band, i), plan,
                           (*ids)[i]);
        }
    }
    for (size_t i = 0; i < COUNT_OF(queues); i++)
        if (queues[i].count)
            launch(sampling, tile, &queues[i]);
}

// A sample far brighter than white would fill its pixel however little it covers, and leave the
// edge of a highlight jagged. Such a sample counts for less (after Karis, 2014).
static Sample mean_of(const Sample *samples, int count) {
    Sample mean = {.distance = FLT_MAX, .axial = samples->axial};
    float total = 0, distorter = 0;
    for (const Sample *sample = samples; sample < samples + count; sample++) {
        Float4 color = sample->main + sample->aside;
        float weight = 1 / maxf(maxf(color[0], maxf(color[1], color[2])) / 2, 1);
        total += weight;
        mean.main += sample->main * weight;
        mean.aside += sample->aside * weight;
        mean.distance = minf(mean.distance, sample->distance);
        mean.distortion += sample->distortion / (float)count;
        distorter = maxf(distorter, sample->distortion[3]);
    }
    mean.main /= total;
    mean.aside /= total;
    mean.distortion[3] = distorter;
    return mean;
}

void sampling_resolve_tile(const PixelSampling *sampling, const Tile *tile) {
    const Sample *next = tile->samples.items;
    Area area = sampling_area(sampling, tile->x, tile->y);
    for (int y = area.top; y < area.bottom; y++) {
        for (int x = area.left; x < area.right; x++) {
            size_t pixel = sampling_pixel(sampling, x, y);
            PixelPlan plan = sampling->plans[pixel];
            if (plan >= PIXEL_EACH) {
                Sample mean = mean_of(next, sampling->band->samples);
                if (plan == PIXEL_EACH_MAIN)
                    mean.aside = sampling->asides[pixel];
                sampling_write_pixel(sampling, pixel, &mean);
                next += sampling->band->samples;
            } else if (sampling_samples_for(sampling, plan)) {
                sampling_write_pixel(sampling, pixel, next++);
            }
        }
    }
}
