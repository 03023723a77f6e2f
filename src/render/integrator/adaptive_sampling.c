#include "render/integrator/adaptive_sampling.h"

#include <string.h>

enum { LATTICE = 4 }; // pixels between the first samples of an instance whose shading is smooth

// Differences in the square root of light, which is close to the sRGB curve.
static const float EDGE_STEP = 0.08f, REFLECTION_STEP = 0.06f, GRADIENT_STEP = 0.03f;
// A sea is all contrast, but its waves filter themselves, so it is refined only at greater steps.
static const float SWELL_LEEWAY = 2.5f;

static Float4 load(const float *pixels, size_t pixel) {
    return f4_load(pixels + 4 * pixel);
}

// (√a − √b)² is close to (a − b)² / 2(a + b). `sum` is a + b of the whole light, of which `first`
// and `second` may be parts. What is far above white is all the same to the eye.
static bool differ(Float4 first, Float4 second, Float4 sum, float step) {
    Float4 gap = f4_min(first, f4_splat(1.5f)) - f4_min(second, f4_splat(1.5f));
    return lanes_where(gap * gap > 2 * step * step * (f4_min(sum, f4_splat(3)) + 0.004f)) != 0;
}

INLINE bool is_within(const PixelSampling *sampling, size_t pixel, const Instance *instance) {
    Int4 index = sampling->visibility->ids.items[pixel] - (int32_t)instance->first_id;
    LaneSet outside = lanes_where((index < 0) | (index >= (int32_t)instance->id_count));
    return !(outside & ((1U << sampling->band->samples) - 1));
}

// The smooth instance that fills all four corners of a cell of the lattice, or NULL.
static const Instance *smooth_cell(const PixelSampling *sampling, int x, int y, uint32_t *recent) {
    const RenderScene *scene = sampling->context->scene;
    size_t corner = sampling_pixel(sampling, x, y),
           below = sampling_pixel(sampling, x, y + LATTICE);
    *recent =
        scene_instance_of(scene, (uint32_t)sampling->visibility->ids.items[corner][0], *recent);
    const Instance *instance = *recent == NO_INSTANCE ? NULL : &scene->instances.items[*recent];
    if (!instance || !instance->traits.smooth || !sampling->coarse_shading ||
        x + LATTICE >= sampling->film.width || y + LATTICE >= sampling->film.height)
        return NULL;
    bool filled =
        is_within(sampling, corner, instance) && is_within(sampling, corner + LATTICE, instance) &&
        is_within(sampling, below, instance) && is_within(sampling, below + LATTICE, instance);
    return filled ? instance : NULL;
}

// The pixels with even coordinates around this one, some of them twice.
typedef struct {
    size_t pixels[4];
} Around;

static Around even_pixels_around(const PixelSampling *sampling, int x, int y) {
    int left = x & ~1, right = (x + 1) & ~1, top = y & ~1, bottom = (y + 1) & ~1;
    return (Around){{sampling_pixel(sampling, left, top), sampling_pixel(sampling, right, top),
                     sampling_pixel(sampling, left, bottom),
                     sampling_pixel(sampling, right, bottom)}};
}

// Whether the pixel lies between even ones that are all within the instance.
INLINE bool can_borrow(const PixelSampling *sampling, int x, int y, const Instance *instance) {
    if (!((x | y) & 1) || x + 1 >= sampling->film.width || y + 1 >= sampling->film.height)
        return false;
    Around around = even_pixels_around(sampling, x, y);
    for (size_t i = 0; i < COUNT_OF(around.pixels); i++)
        if (!is_within(sampling, around.pixels[i], instance))
            return false;
    return true;
}

static void borrow_reflections(const PixelSampling *sampling, int x, int y) {
    Around around = even_pixels_around(sampling, x, y);
    Float4 aside = {0};
    for (size_t i = 0; i < COUNT_OF(around.pixels); i++)
        aside += sampling->asides[around.pixels[i]] / 4;
    size_t pixel = sampling_pixel(sampling, x, y);
    Float4 color = load(sampling->film.color, pixel) + aside * (Float4){1, 1, 1, -1};
    color[3] = maxf(color[3], 0);
    memcpy(sampling->film.color + 4 * pixel, &color, sizeof color);
    sampling->asides[pixel] = aside;
}

// Returns what is left to do for the pixel: nothing, if those around it agree.
static PixelPlan borrow_shading(const PixelSampling *sampling, int x, int y) {
    const Film *film = &sampling->film;
    Around around = even_pixels_around(sampling, x, y);
    Float4 mean = {0}, low = f4_splat(FLT_MAX), high = {0};
    float depth = 0;
    for (size_t i = 0; i < COUNT_OF(around.pixels); i++) {
        Float4 color = load(film->color, around.pixels[i]);
        mean += color / 4;
        low = f4_min(low, color);
        high = f4_max(high, color);
        depth += film->depth[around.pixels[i]] / 4;
    }
    size_t pixel = sampling_pixel(sampling, x, y);
    f4_store(film->color + 4 * pixel, mean);
    film->depth[pixel] = depth;
    if (sampling->asides)
        sampling->asides[pixel] = f4_splat(0);
    bool level = fabsf(film->depth[around.pixels[0]] - depth) < 0.01f * depth;
    if (level && !differ(low, high, low + high, GRADIENT_STEP))
        return PIXEL_DONE;
    return differ(low, high, low + high, 1.25f * EDGE_STEP) ? PIXEL_EDGE : PIXEL_BETWEEN;
}

// Whether the pixel shows one smooth stretch of surface, as far as the mesh can tell.
static bool is_even_within(const PixelSampling *sampling, const Instance *instance, Int4 ids) {
    bool evenly_frosted = instance->traits.frosts_evenly && !instance->textured;
    if ((instance->traced && !evenly_frosted) || instance->traits.unfiltered)
        return false;
    const Mesh *mesh = instance->drawable->mesh;
    const uint32_t *first = mesh->triangles.items[(uint32_t)ids[0] - instance->first_id].corners;
    const Vertex *vertices = mesh->vertices.items, *own = &vertices[first[0]];
    float reach = 9 * maxf(glms_vec3_distance2(own->position, vertices[first[1]].position),
                           glms_vec3_distance2(own->position, vertices[first[2]].position));
    for (int i = 1; i < sampling->band->samples; i++) {
        const Triangle *triangle = &mesh->triangles.items[(uint32_t)ids[i] - instance->first_id];
        const Vertex *other = &vertices[triangle->corners[0]];
        vec3s between = v3_sub(other->position, own->position);
        // Along the mean of both normals, a step rises and a smooth curve does not.
        float rise = v3_dot(between, v3_add(own->normal, other->normal)) / 2;
        float distance2 = v3_dot(between, between);
        if (v3_dot(own->normal, other->normal) < 0.9f || distance2 > reach ||
            rise * rise > 0.003f * distance2)
            return false;
    }
    return true;
}

INLINE PixelPlan plan_pixel(const PixelSampling *sampling, int x, int y, const Instance *between,
                            uint32_t *recent) {
    size_t pixel = sampling_pixel(sampling, x, y);
    const TraceContext *context = sampling->context;
    Int4 ids = sampling->visibility->ids.items[pixel];
    bool one_triangle = !(lanes_where(ids != ids[0]) & ((1U << sampling->band->samples) - 1));
    if (!ids[0] && one_triangle)
        return context->background.shaded || context->scene->distorters.count ||
                       context->camera_paths.media.count
                   ? PIXEL_ONCE
                   : PIXEL_DONE;
    if (!ids[0])
        return PIXEL_EACH;
    *recent = scene_instance_of(context->scene, (uint32_t)ids[0], *recent);
    const Instance *instance = &context->scene->instances.items[*recent];
    if (!one_triangle && !is_within(sampling, pixel, instance))
        return PIXEL_EACH;
    if (instance == between)
        return PIXEL_BETWEEN;
    if (instance->plain && sampling->coarse_shading && can_borrow(sampling, x, y, instance))
        return PIXEL_AMID;
    // Textures filter themselves, so one flat, opaque triangle cannot alias.
    bool safe = one_triangle && !instance->traced && !instance->traits.bumpy;
    if (safe || sampling->band->samples == 1)
        return PIXEL_ONCE;
    if (!sampling->refines)
        return is_even_within(sampling, instance, ids) ? PIXEL_ONCE : PIXEL_EACH;
    bool clear = instance->traits.medium.ior > 0 && !instance->traits.tints;
    return clear && can_borrow(sampling, x, y, instance) ? PIXEL_DOUBTFUL_MAIN : PIXEL_DOUBTFUL;
}

static Area cell_at(const PixelSampling *sampling, int x, int y) {
    Area area = sampling_area(sampling, x, y);
    area.right = x + LATTICE < area.right ? x + LATTICE : area.right;
    area.bottom = y + LATTICE < area.bottom ? y + LATTICE : area.bottom;
    return area;
}

static bool shows_one_triangle(const PixelSampling *sampling, Area cell) {
    const Int4 *ids = sampling->visibility->ids.items;
    Int4 differing = {0};
    int32_t first = ids[sampling_pixel(sampling, cell.left, cell.top)][0];
    for (int y = cell.top; y < cell.bottom; y++)
        for (int x = cell.left; x < cell.right; x++)
            differing |= ids[sampling_pixel(sampling, x, y)] ^ first;
    return !lanes_where(differing != 0);
}

static size_t plan_cell(const PixelSampling *sampling, Area cell, const Sample *backdrop,
                        uint32_t *recent) {
    const Instance *smooth = smooth_cell(sampling, cell.left, cell.top, recent);
    // Most cells are plain background, floor or wall, where one plan does for all.
    PixelPlan shared = plan_pixel(sampling, cell.left, cell.top, smooth, recent);
    bool is_plain_cell = shared == PIXEL_ONCE && *recent != NO_INSTANCE &&
                         sampling->context->scene->instances.items[*recent].plain;
    bool alike = shared <= PIXEL_ONCE && !is_plain_cell && shows_one_triangle(sampling, cell);
    size_t samples = 0;
    for (int y = cell.top; y < cell.bottom; y++) {
        for (int x = cell.left; x < cell.right; x++) {
            PixelPlan plan = alike ? shared : plan_pixel(sampling, x, y, smooth, recent);
            sampling->plans[sampling_pixel(sampling, x, y)] = (uint8_t)plan;
            samples += sampling_samples_for(sampling, plan);
            if (plan == PIXEL_DONE)
                sampling_write_pixel(sampling, sampling_pixel(sampling, x, y), backdrop);
        }
    }
    if (smooth)
        sampling->plans[sampling_pixel(sampling, cell.left, cell.top)] = PIXEL_ONCE;
    return samples + (smooth != NULL);
}

size_t plan_initial_samples(const PixelSampling *sampling, int left, int top) {
    const PixelSampling copy = *sampling; // the compiler can tell that no store changes a copy
    const Sample backdrop = {
        .main = f4_load(&copy.context->background.plain), .distance = FLT_MAX, .axial = 1};
    uint32_t recent = NO_INSTANCE;
    size_t samples = 0;
    Area area = sampling_area(&copy, left, top);
    for (int y = top; y < area.bottom; y += LATTICE)
        for (int x = left; x < area.right; x += LATTICE)
            samples += plan_cell(&copy, cell_at(&copy, x, y), &backdrop, &recent);
    return samples;
}

// Where the corners disagree, the cell's pixels get the guess for now and a shading of their own.
static void interpolate_cell(const PixelSampling *sampling, int left, int top) {
    const Film *film = &sampling->film;
    size_t corner = sampling_pixel(sampling, left, top),
           below = sampling_pixel(sampling, left, top + LATTICE);
    Float4 a = load(film->color, corner), b = load(film->color, corner + LATTICE);
    Float4 c = load(film->color, below), d = load(film->color, below + LATTICE);
    Float4 low = f4_min(f4_min(a, b), f4_min(c, d));
    Float4 high = f4_max(f4_max(a, b), f4_max(c, d));
    PixelPlan next =
        differ(low, high, low + high, 1.5f * GRADIENT_STEP) ? PIXEL_BETWEEN : PIXEL_DONE;
    for (int y = 0; y < LATTICE; y++) {
        Float4 start = a + (c - a) * ((float)y / LATTICE), end = b + (d - b) * ((float)y / LATTICE);
        for (int x = 0; x < LATTICE; x++) {
            size_t pixel = sampling_pixel(sampling, left + x, top + y);
            if (sampling->plans[pixel] != PIXEL_BETWEEN)
                continue;
            Float4 color = start + (end - start) * ((float)x / LATTICE);
            memcpy(film->color + 4 * pixel, &color, sizeof color);
            film->depth[pixel] = film->depth[corner];
            if (sampling->asides)
                sampling->asides[pixel] = f4_splat(0);
            sampling->plans[pixel] = (uint8_t)next;
        }
    }
}

void interpolate_between(const PixelSampling *sampling, int left, int top) {
    uint32_t recent = NO_INSTANCE;
    Area area = sampling_area(sampling, left, top);
    for (int y = top; y < area.bottom; y += LATTICE)
        for (int x = left; x < area.right; x += LATTICE)
            if (sampling->plans[sampling_pixel(sampling, x, y)] == PIXEL_ONCE &&
                smooth_cell(sampling, x, y, &recent))
                interpolate_cell(sampling, x, y);
    for (int y = top; y < area.bottom; y++) {
        for (int x = left; x < area.right; x++) {
            uint8_t *plan = &sampling->plans[sampling_pixel(sampling, x, y)];
            if (*plan == PIXEL_DOUBTFUL_MAIN)
                borrow_reflections(sampling, x, y);
            else if (*plan == PIXEL_AMID)
                *plan = (uint8_t)borrow_shading(sampling, x, y);
        }
    }
}

static PixelPlan review_pixel(const PixelSampling *sampling, int x, int y, uint32_t *recent) {
    const Film *film = &sampling->film;
    size_t pixel = sampling_pixel(sampling, x, y), row = (size_t)film->width;
    const size_t neighbors[] = {x > 0 ? pixel - 1 : pixel, x + 1 < film->width ? pixel + 1 : pixel,
                                y > 0 ? pixel - row : pixel,
                                y + 1 < film->height ? pixel + row : pixel};
    Float4 own = load(film->color, pixel);
    const RenderScene *scene = sampling->context->scene;
    *recent =
        scene_instance_of(scene, (uint32_t)sampling->visibility->ids.items[pixel][0], *recent);
    float leeway = scene->instances.items[*recent].swell ? SWELL_LEEWAY : 1;
    bool edge = false, reflected_edge = false;
    for (size_t i = 0; i < COUNT_OF(neighbors); i++) {
        Float4 other = load(film->color, neighbors[i]);
        edge |= differ(own, other, own + other, leeway * EDGE_STEP);
        if (sampling->asides)
            reflected_edge |= differ(sampling->asides[pixel], sampling->asides[neighbors[i]],
                                     own + other, leeway * REFLECTION_STEP);
    }
    if (reflected_edge || (edge && !sampling->asides))
        return PIXEL_EACH;
    return edge ? PIXEL_EACH_MAIN : PIXEL_DONE;
}

size_t plan_refinement(const PixelSampling *sampling, int left, int top) {
    uint32_t recent = NO_INSTANCE;
    size_t samples = 0;
    Area area = sampling_area(sampling, left, top);
    for (int y = top; y < area.bottom; y++) {
        for (int x = left; x < area.right; x++) {
            uint8_t *plan = &sampling->plans[sampling_pixel(sampling, x, y)];
            if (*plan == PIXEL_DONE)
                continue;
            bool doubtful = *plan == PIXEL_DOUBTFUL || *plan == PIXEL_DOUBTFUL_MAIN;
            PixelPlan next = doubtful                 ? review_pixel(sampling, x, y, &recent)
                             : *plan == PIXEL_EDGE    ? PIXEL_EACH
                             : *plan == PIXEL_BETWEEN ? PIXEL_ONCE
                                                      : PIXEL_DONE;
            *plan = (uint8_t)next;
            samples += sampling_samples_for(sampling, next);
        }
    }
    return samples;
}
