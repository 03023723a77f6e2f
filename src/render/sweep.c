#include "render/sweep.h"

#include <string.h>

#include "render/paths.h"

// Interleaved gradient noise (Jimenez, 2014), in integers so that every machine agrees.
static float pixel_noise(int x, int y, vec2s position) {
    uint32_t ramp = (uint32_t)x * 288237660U + (uint32_t)y * 25070368U;
    uint32_t turn = (uint32_t)(((uint64_t)ramp * 3472290U) >> 16);
    turn += (uint32_t)(int32_t)((position.x + 1) * 65536) << 16;
    return (float)(turn >> 8) * 0x1p-24f;
}

// `hit` comes with the prop that the sample sees, and with what all camera rays have in common.
static void start_sample(const Sweep *sweep, Tile *tile, Hit *hit, int x, int y, vec2s position,
                         float coverage, uint32_t id) {
    const View *view = sweep->view;
    position = glms_vec2_add(position, sweep->band->jitter);
    y += sweep->band->top;
    float pixel_size = 2 * view->tan_half_fov / (float)view->height;
    float right = ((float)x + position.x - (float)view->width / 2) * pixel_size;
    float up = ((float)view->height / 2 - (float)y - position.y) * pixel_size;
    float axial = 1 / sqrtf(1 + right * right + up * up);
    vec3s direction = v3_step(v3_step(view->forward, view->right, right), view->up, up);

    hit->ray.direction = v3_scale(direction, axial);
    hit->ray.spread = pixel_size * axial * coverage;
    hit->ray.sample = (uint16_t)tile->samples.count;
    const Stage *stage = sweep->world->stage;
    hit->prop = stage_prop_of(stage, id, hit->prop);
    if (id)
        hit_cross_seen(&stage->props.items[hit->prop], id, hit);
    ARRAY_PUSH(tile->samples,
               (Sample){.distance = FLT_MAX, .axial = axial, .noise = pixel_noise(x, y, position)});
    if (stage->distorters.count)
        path_meet_distorters(sweep->world, tile, hit);
    path_arrive(sweep->world, tile, hit);
}

void sweep_start_tile(const Sweep *sweep, Tile *tile) {
    Hit hit = {.ray = {.origin = sweep->view->eye, .weight = v3(1, 1, 1), .veil = NO_PROP},
               .prop = NO_PROP};
    tile->samples.count = 0;
    Area area = sweep_area(sweep, tile->x, tile->y);
    for (int y = area.top; y < area.bottom; y++) {
        for (int x = area.left; x < area.right; x++) {
            size_t pixel = sweep_pixel(sweep, x, y);
            PixelPlan plan = sweep->plans[pixel];
            if (plan < PIXEL_ONCE)
                continue;
            LaneMask ids = sweep->visibility->ids.items[pixel];
            hit.ray.main_only = plan == PIXEL_EACH_MAIN;
            if (plan < PIXEL_EACH)
                start_sample(sweep, tile, &hit, x, y, (vec2s){{0.5f, 0.5f}}, 1, (uint32_t)ids[0]);
            for (int i = 0; plan >= PIXEL_EACH && i < sweep->band->samples; i++)
                start_sample(sweep, tile, &hit, x, y, band_sample(sweep->band, i), 0.5f,
                             (uint32_t)ids[i]);
        }
    }
}

void sweep_write_pixel(const Sweep *sweep, size_t pixel, const Sample *sample) {
    const Film *film = &sweep->film;
    vec4s color = glms_vec4_add(sample->main, sample->aside);
    memcpy(film->color + 4 * pixel, &color, sizeof color);
    film->color[4 * pixel + 3] = clampf(1 - color.w, 0, 1);
    film->depth[pixel] = minf(sample->distance * sample->axial, FILM_FAR);
    if (sweep->asides)
        sweep->asides[pixel] = sample->aside;
    if (film->distortion) {
        memcpy(film->distortion + 4 * pixel, &sample->distortion, sizeof sample->distortion);
        film->distortion[4 * pixel + 3] *= sample->axial;
    }
}

// A sample far brighter than white would fill its pixel however little it covers, and leave the
// edge of a highlight jagged. Such a sample counts for less (after Karis, 2014).
static Sample mean_of(const Sample *samples, int count) {
    Sample mean = {.distance = FLT_MAX, .axial = samples->axial};
    float total = 0;
    for (const Sample *sample = samples; sample < samples + count; sample++) {
        vec4s color = glms_vec4_add(sample->main, sample->aside);
        float weight = 1 / maxf(v3_largest(glms_vec3(color)) / 2, 1);
        total += weight;
        mean.main = glms_vec4_muladds(sample->main, weight, mean.main);
        mean.aside = glms_vec4_muladds(sample->aside, weight, mean.aside);
        mean.distance = minf(mean.distance, sample->distance);
        for (int i = 0; i < 3; i++)
            mean.distortion.raw[i] += sample->distortion.raw[i] / (float)count;
        mean.distortion.w = maxf(mean.distortion.w, sample->distortion.w);
    }
    mean.main = glms_vec4_divs(mean.main, total);
    mean.aside = glms_vec4_divs(mean.aside, total);
    return mean;
}

void sweep_resolve_tile(const Sweep *sweep, const Tile *tile) {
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
            } else if (plan >= PIXEL_ONCE) {
                sweep_write_pixel(sweep, pixel, next++);
            }
        }
    }
}
