#include "render/integrator/pixel_sampling.h"

#include "render/integrator/paths.h"

// Interleaved gradient noise (Jimenez, 2014), in integers so that every machine agrees.
static float pixel_noise(int x, int y, float position) {
    uint32_t ramp = (uint32_t)x * 288237660U + (uint32_t)y * 25070368U;
    uint32_t turn = (uint32_t)(((uint64_t)ramp * 3472290U) >> 16);
    turn += (uint32_t)(int32_t)((position + 1) * 65536) << 16;
    return (float)(turn >> 8) * 0x1p-24f;
}

// Samples that see the same prop, waiting to become camera rays together.
typedef struct {
    int count;
    uint32_t prop;
    bool main_only;
    float x[LANES], y[LANES], coverage[LANES];
    int32_t ids[LANES];
    uint16_t samples[LANES];
} Queue;

static void launch(const PixelSweep *sweep, Tile *tile, Queue *queue) {
    const View *view = sweep->view;
    Hits hits;
    hits.rays = sweep->world->from_eye;
    hits.rays.main_only = queue->main_only;
    LaneSet lanes = (1U << queue->count) - 1;
    memcpy(hits.rays.samples, queue->samples, sizeof queue->samples);
    float pixel_size = 2 * view->tan_half_fov / (float)view->height;
    Lanes right = (lanes_load(queue->x) - (float)view->width / 2) * pixel_size;
    Lanes up = ((float)view->height / 2 - lanes_load(queue->y)) * pixel_size;
    Lanes axial = 1 / lanes_sqrt(1 + right * right + up * up);
    Vectors direction =
        vs_step(vs_step(vs_of(view->forward), vs_of(view->right), right), vs_of(view->up), up);
    hits.rays.beam = (Beam){vs_of(view->eye), vs_scale(direction, axial), lanes};
    hits.rays.weight = vs_grey(lanes_of(1));
    hits.rays.spread = pixel_size * axial * lanes_load(queue->coverage);
    EACH_LANE (lane, lanes)
        tile->samples.items[queue->samples[lane]].axial = axial[lane];

    const Stage *stage = sweep->world->stage;
    LaneMask ids = masks_select(lanes_mask(lanes), (LaneMask)lanes_load(queue->ids),
                                (LaneMask){0} + queue->ids[0]);
    if (queue->prop == NO_PROP)
        hits.crossings = (Crossings){.distance = lanes_of(FLT_MAX)};
    else
        prop_cross_seen(&stage->props.items[queue->prop], &hits.rays.beam, ids, &hits.crossings);
    if (stage->distorters.count)
        paths_meet_distorters(sweep->world, tile, &hits);
    if (hits.rays.media_count) // the level of a liquid may be in the way, and is not rasterized
        paths_follow(sweep->world, tile, &hits);
    else
        paths_arrive(sweep->world, tile, &hits, (LaneMask){0} + (int32_t)queue->prop);
    queue->count = 0;
}

INLINE void add_sample(const PixelSweep *sweep, Tile *tile, Queue *queue, int x, int y,
                       vec2s position, PixelPlan plan, int32_t id) {
    uint32_t prop = stage_prop_of(sweep->world->stage, (uint32_t)id, queue->prop);
    if (queue->count == LANES || (queue->count && prop != queue->prop))
        launch(sweep, tile, queue);
    y += sweep->band->top;
    float right = position.x + sweep->band->jitter.x, down = position.y + sweep->band->jitter.y;
    int lane = queue->count++;
    queue->prop = prop;
    queue->samples[lane] = (uint16_t)tile->samples.count;
    queue->x[lane] = (float)x + right;
    queue->y[lane] = (float)y + down;
    queue->coverage[lane] = plan < PIXEL_EACH ? 1 : 0.5f;
    queue->ids[lane] = id;
    // The noise must be even among the pixels that are shaded, or interpolating shows its stripes.
    const Prop *seen = prop == NO_PROP ? NULL : &sweep->world->stage->props.items[prop];
    int coarseness = !seen                                   ? 0
                     : seen->optics.smooth && !((x | y) & 3) ? 2
                                                             : seen->plain && !((x | y) & 1);
    ARRAY_PUSH(tile->samples,
               (Sample){.distance = FLT_MAX,
                        .noise = pixel_noise(x >> coarseness, y >> coarseness, right)});
}

// A fine mesh is scattered over memory. Asking for a triangle two rows ahead, and for its vertices
// one row ahead, hides the wait.
INLINE void prefetch_below(const PixelSweep *sweep, uint32_t prop_index, const LaneMask *ids,
                           int y) {
    if (prop_index == NO_PROP || y + 2 >= sweep->film.height)
        return;
    const Prop *prop = &sweep->world->stage->props.items[prop_index];
    const Mesh *mesh = prop->body->mesh;
    uint32_t next = (uint32_t)ids[sweep->film.width][0],
             after = (uint32_t)ids[2 * sweep->film.width][0];
    if (next == after)
        return;
    if (prop_owns(prop, after))
        __builtin_prefetch(&mesh->triangles.items[after - prop->first_id]);
    for (int i = 0; i < 3 && prop_owns(prop, next); i++)
        __builtin_prefetch(
            &mesh->vertices.items[mesh->triangles.items[next - prop->first_id].corners[i]]);
}

void sweep_start_tile(const PixelSweep *sweep, Tile *tile) {
    Queue queues[2] = {{.prop = NO_PROP}, {.prop = NO_PROP, .main_only = true}};
    tile->samples.count = 0;
    Area area = sweep_area(sweep, tile->x, tile->y);
    for (int y = area.top; y < area.bottom; y++) {
        for (int x = area.left; x < area.right; x++) {
            size_t pixel = sweep_pixel(sweep, x, y);
            PixelPlan plan = sweep->plans[pixel];
            if (!sweep_samples_for(sweep, plan))
                continue;
            Queue *queue = &queues[plan == PIXEL_DOUBTFUL_MAIN || plan == PIXEL_EACH_MAIN];
            const LaneMask *ids = &sweep->visibility->ids.items[pixel];
            prefetch_below(sweep, queue->prop, ids, y);
            if (plan < PIXEL_EACH)
                add_sample(sweep, tile, queue, x, y, (vec2s){{0.5f, 0.5f}}, plan, (*ids)[0]);
            for (int i = 0; plan >= PIXEL_EACH && i < sweep->band->samples; i++)
                add_sample(sweep, tile, queue, x, y, band_sample(sweep->band, i), plan, (*ids)[i]);
        }
    }
    for (size_t i = 0; i < COUNT_OF(queues); i++)
        if (queues[i].count)
            launch(sweep, tile, &queues[i]);
}

// A sample far brighter than white would fill its pixel however little it covers, and leave the
// edge of a highlight jagged. Such a sample counts for less (after Karis, 2014).
static Sample mean_of(const Sample *samples, int count) {
    Sample mean = {.distance = FLT_MAX, .axial = samples->axial};
    float total = 0, distorter = 0;
    for (const Sample *sample = samples; sample < samples + count; sample++) {
        Lanes color = sample->main + sample->aside;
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

void sweep_resolve_tile(const PixelSweep *sweep, const Tile *tile) {
    const Sample *next = tile->samples.items;
    Area area = sweep_area(sweep, tile->x, tile->y);
    for (int y = area.top; y < area.bottom; y++) {
        for (int x = area.left; x < area.right; x++) {
            size_t pixel = sweep_pixel(sweep, x, y);
            PixelPlan plan = sweep->plans[pixel];
            if (plan >= PIXEL_EACH) {
                Sample mean = mean_of(next, sweep->band->samples);
                if (plan == PIXEL_EACH_MAIN)
                    mean.aside = sweep->asides[pixel];
                sweep_write_pixel(sweep, pixel, &mean);
                next += sweep->band->samples;
            } else if (sweep_samples_for(sweep, plan)) {
                sweep_write_pixel(sweep, pixel, next++);
            }
        }
    }
}
