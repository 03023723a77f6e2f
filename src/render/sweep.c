#include "render/sweep.h"

#include <string.h>

#include "render/paths.h"

// A tile's pixels, cut to the band.
typedef struct {
    int left, top, right, bottom;
} Area;

static Area area_at(const Sweep *sweep, int x, int y) {
    int right = x + TILE_SIZE, bottom = y + TILE_SIZE;
    return (Area){x, y, right < sweep->film.width ? right : sweep->film.width,
                  bottom < sweep->film.height ? bottom : sweep->film.height};
}

static size_t pixel_at(const Sweep *sweep, int x, int y) {
    return (size_t)y * (size_t)sweep->film.width + (size_t)x;
}

// Interleaved gradient noise (Jimenez, 2014), in integers so that every machine agrees.
static float pixel_noise(int x, int y, vec2s position) {
    uint32_t ramp = (uint32_t)x * 288237660U + (uint32_t)y * 25070368U;
    uint32_t turn = (uint32_t)(((uint64_t)ramp * 3472290U) >> 16);
    turn += (uint32_t)(int32_t)((position.x + 1) * 65536) << 16;
    return (float)(turn >> 8) * 0x1p-24f;
}

static bool owns(const Prop *prop, uint32_t id) {
    return id - prop->first_id < prop->body->mesh->triangles.count;
}

// `recent` is the last prop found, which is nearly always the next one too.
static const Prop *prop_of(const Stage *stage, uint32_t id, const Prop **recent) {
    if (!id)
        return NULL;
    if (!*recent || !owns(*recent, id))
        *recent = stage_prop_of(stage, id);
    return *recent;
}

static PixelPlan plan_pixel(const Sweep *sweep, const uint32_t *ids, const Prop *prop) {
    bool one_triangle = true;
    for (int i = 1; i < sweep->band->samples; i++) {
        if (prop ? !owns(prop, ids[i]) : ids[i] != 0)
            return PIXEL_EACH;
        one_triangle &= ids[i] == ids[0];
    }
    if (!prop)
        return sweep->world->surroundings.shaded || sweep->world->stage->distorters.count
                   ? PIXEL_ONCE
                   : PIXEL_DONE;
    // Textures filter themselves, so one flat, opaque triangle cannot alias.
    return one_triangle && !prop->traced && !prop->optics.bumpy ? PIXEL_ONCE : PIXEL_DOUBTFUL;
}

static void start_sample(const Sweep *sweep, Tile *tile, int x, int y, vec2s position,
                         float coverage, const Prop *prop, uint32_t id) {
    const View *view = sweep->view;
    position = glms_vec2_add(position, sweep->band->jitter);
    y += sweep->band->top;
    float pixel_size = 2 * view->tan_half_fov / (float)view->height;
    float right = ((float)x + position.x - (float)view->width / 2) * pixel_size;
    float up = ((float)view->height / 2 - (float)y - position.y) * pixel_size;
    float axial = 1 / sqrtf(1 + right * right + up * up);
    vec3s direction = v3_step(v3_step(view->forward, view->right, right), view->up, up);

    Hit hit;
    hit.ray = (Ray){.origin = view->eye,
                    .direction = v3_scale(direction, axial),
                    .weight = v3(1, 1, 1),
                    .spread = pixel_size * axial * coverage,
                    .sample = (uint16_t)tile->samples.count,
                    .veil = NO_PROP};
    hit.prop = prop ? (uint32_t)(prop - sweep->world->stage->props.items) : NO_PROP;
    hit.crossing = prop ? prop_cross_seen(prop, id - prop->first_id, &hit.ray) : (Crossing){0};
    ARRAY_PUSH(tile->samples,
               (Sample){.distance = FLT_MAX, .axial = axial, .noise = pixel_noise(x, y, position)});
    path_meet_distorters(sweep->world, tile, &hit);
    path_arrive(sweep->world, tile, &hit);
}

static void write_pixel(const Film *film, size_t pixel, const Sample *mean) {
    float *color = film->color + 4 * pixel;
    memcpy(color, mean->light.raw, sizeof mean->light);
    color[3] = clampf(1 - mean->leak, 0, 1);
    film->depth[pixel] = minf(mean->distance * mean->axial, FILM_FAR);
    if (film->distortion) {
        memcpy(film->distortion + 4 * pixel, mean->distortion.raw, sizeof mean->distortion);
        film->distortion[4 * pixel + 3] *= mean->axial;
    }
}

void sweep_start_tile(const Sweep *sweep, Tile *tile) {
    const Surroundings *around = &sweep->world->surroundings;
    const Sample backdrop = {.light = around->transparent ? v3(0, 0, 0) : around->color,
                             .leak = around->transparent,
                             .distance = FLT_MAX,
                             .axial = 1};
    const Visibility *visibility = sweep->visibility;
    const Stage *stage = sweep->world->stage;
    const Prop *recent = NULL;
    tile->samples.count = 0;
    Area area = area_at(sweep, tile->x, tile->y);
    for (int y = area.top; y < area.bottom; y++) {
        for (int x = area.left; x < area.right; x++) {
            size_t pixel = pixel_at(sweep, x, y);
            const uint32_t *ids = visibility->ids.items + pixel * visibility->ids_each;
            uint8_t *plan = &sweep->plans[pixel];
            if (sweep->first)
                *plan = (uint8_t)plan_pixel(sweep, ids, prop_of(stage, ids[0], &recent));
            if (*plan == PIXEL_EACH) {
                for (int i = 0; i < sweep->band->samples; i++)
                    start_sample(sweep, tile, x, y, visibility->positions[i], 0.5f,
                                 prop_of(stage, ids[i], &recent), ids[i]);
            } else if (*plan != PIXEL_DONE) {
                start_sample(sweep, tile, x, y, (vec2s){{0.5f, 0.5f}}, 1,
                             prop_of(stage, ids[0], &recent), ids[0]);
            } else if (sweep->first) {
                write_pixel(&sweep->film, pixel, &backdrop);
            }
        }
    }
}

// A sample far brighter than white would fill its pixel however little it covers, and leave the
// edge of a highlight jagged. Such a sample counts for less (after Karis, 2014).
static Sample mean_of(const Sample *samples, int count) {
    Sample mean = {.distance = FLT_MAX, .axial = samples->axial};
    float total = 0;
    for (const Sample *sample = samples; sample < samples + count; sample++) {
        float weight = 1 / maxf(v3_largest(sample->light) / 2, 1);
        total += weight;
        mean.light = v3_step(mean.light, sample->light, weight);
        mean.leak += sample->leak * weight;
        mean.distance = minf(mean.distance, sample->distance);
        for (int i = 0; i < 3; i++)
            mean.distortion.raw[i] += sample->distortion.raw[i] / (float)count;
        mean.distortion.w = maxf(mean.distortion.w, sample->distortion.w);
    }
    mean.light = v3_scale(mean.light, 1 / total);
    mean.leak /= total;
    return mean;
}

void sweep_resolve_tile(const Sweep *sweep, const Tile *tile) {
    const Sample *next = tile->samples.items;
    Area area = area_at(sweep, tile->x, tile->y);
    for (int y = area.top; y < area.bottom && tile->samples.count; y++) {
        for (int x = area.left; x < area.right; x++) {
            size_t pixel = pixel_at(sweep, x, y);
            if (sweep->plans[pixel] == PIXEL_EACH) {
                Sample mean = mean_of(next, sweep->band->samples);
                write_pixel(&sweep->film, pixel, &mean);
                next += sweep->band->samples;
            } else if (sweep->plans[pixel] != PIXEL_DONE) {
                write_pixel(&sweep->film, pixel, next++);
            }
        }
    }
}

// Whether two pixels differ by more than about 18 levels of 255. The square root is close to the
// sRGB curve, and (√a − √b)² to (a − b)² / 2(a + b).
static bool contrast(const float *first, const float *second) {
    const float step = 0.07f;
    Lanes a, b;
    memcpy(&a, first, sizeof a);
    memcpy(&b, second, sizeof b);
    a = lanes_min(a, lanes_of(1.5f));
    b = lanes_min(b, lanes_of(1.5f));
    return lanes_bits((a - b) * (a - b) > 2 * step * step * (a + b + 0.004f)) != 0;
}

static bool stands_out(const Film *film, int x, int y) {
    size_t row = 4 * (size_t)film->width;
    const float *here = film->color + (size_t)y * row + 4 * (size_t)x;
    return (x > 0 && contrast(here, here - 4)) ||
           (x + 1 < film->width && contrast(here, here + 4)) ||
           (y > 0 && contrast(here, here - row)) ||
           (y + 1 < film->height && contrast(here, here + row));
}

size_t sweep_review_tile(const Sweep *sweep, int left, int top) {
    size_t chosen = 0;
    Area area = area_at(sweep, left, top);
    for (int y = area.top; y < area.bottom; y++) {
        for (int x = area.left; x < area.right; x++) {
            uint8_t *plan = &sweep->plans[pixel_at(sweep, x, y)];
            bool again = *plan == PIXEL_DOUBTFUL && stands_out(&sweep->film, x, y);
            *plan = again ? PIXEL_EACH : PIXEL_DONE;
            chosen += again;
        }
    }
    return chosen;
}
