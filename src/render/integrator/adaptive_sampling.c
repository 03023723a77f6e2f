#include "render/integrator/adaptive_sampling.h"

#include <string.h>

enum { LATTICE = 4 }; // pixels between the first samples of a prop whose shading is smooth

// Differences in the square root of light, which is close to the sRGB curve.
static const float EDGE_STEP = 0.08f, REFLECTION_STEP = 0.06f, GRADIENT_STEP = 0.03f;

static Lanes load(const float *pixels, size_t pixel) {
    return lanes_load(pixels + 4 * pixel);
}

// (√a − √b)² is close to (a − b)² / 2(a + b). `sum` is a + b of the whole light, of which `first`
// and `second` may be parts. What is far above white is all the same to the eye.
static bool differ(Lanes first, Lanes second, Lanes sum, float step) {
    Lanes gap = lanes_min(first, lanes_of(1.5f)) - lanes_min(second, lanes_of(1.5f));
    return lanes_where(gap * gap > 2 * step * step * (lanes_min(sum, lanes_of(3)) + 0.004f)) != 0;
}

INLINE bool is_within(const PixelSweep *sweep, size_t pixel, const Prop *prop) {
    LaneMask index = sweep->visibility->ids.items[pixel] - (int32_t)prop->first_id;
    LaneSet outside = lanes_where((index < 0) | (index >= (int32_t)prop->id_count));
    return !(outside & ((1U << sweep->band->samples) - 1));
}

// The smooth prop that fills all four corners of a cell of the lattice, or NULL.
static const Prop *smooth_cell(const PixelSweep *sweep, int x, int y, uint32_t *recent) {
    const Stage *stage = sweep->world->stage;
    size_t corner = sweep_pixel(sweep, x, y), below = sweep_pixel(sweep, x, y + LATTICE);
    *recent = stage_prop_of(stage, (uint32_t)sweep->visibility->ids.items[corner][0], *recent);
    const Prop *prop = *recent == NO_PROP ? NULL : &stage->props.items[*recent];
    if (!prop || !prop->optics.smooth || !sweep->frugal || x + LATTICE >= sweep->film.width ||
        y + LATTICE >= sweep->film.height)
        return NULL;
    bool filled = is_within(sweep, corner, prop) && is_within(sweep, corner + LATTICE, prop) &&
                  is_within(sweep, below, prop) && is_within(sweep, below + LATTICE, prop);
    return filled ? prop : NULL;
}

// The pixels with even coordinates around this one, some of them twice.
typedef struct {
    size_t pixels[4];
} Around;

static Around even_pixels_around(const PixelSweep *sweep, int x, int y) {
    int left = x & ~1, right = (x + 1) & ~1, top = y & ~1, bottom = (y + 1) & ~1;
    return (Around){{sweep_pixel(sweep, left, top), sweep_pixel(sweep, right, top),
                     sweep_pixel(sweep, left, bottom), sweep_pixel(sweep, right, bottom)}};
}

// Whether the pixel lies between even ones that are all within the prop.
INLINE bool can_borrow(const PixelSweep *sweep, int x, int y, const Prop *prop) {
    if (!((x | y) & 1) || x + 1 >= sweep->film.width || y + 1 >= sweep->film.height)
        return false;
    Around around = even_pixels_around(sweep, x, y);
    for (size_t i = 0; i < COUNT_OF(around.pixels); i++)
        if (!is_within(sweep, around.pixels[i], prop))
            return false;
    return true;
}

static void borrow_reflections(const PixelSweep *sweep, int x, int y) {
    Around around = even_pixels_around(sweep, x, y);
    Lanes aside = {0};
    for (size_t i = 0; i < COUNT_OF(around.pixels); i++)
        aside += sweep->asides[around.pixels[i]] / 4;
    size_t pixel = sweep_pixel(sweep, x, y);
    Lanes color = load(sweep->film.color, pixel) + aside * (Lanes){1, 1, 1, -1};
    color[3] = maxf(color[3], 0);
    memcpy(sweep->film.color + 4 * pixel, &color, sizeof color);
    sweep->asides[pixel] = aside;
}

// Returns what is left to do for the pixel: nothing, if those around it agree.
static PixelPlan borrow_shading(const PixelSweep *sweep, int x, int y) {
    const Film *film = &sweep->film;
    Around around = even_pixels_around(sweep, x, y);
    Lanes mean = {0}, low = lanes_of(FLT_MAX), high = {0};
    float depth = 0;
    for (size_t i = 0; i < COUNT_OF(around.pixels); i++) {
        Lanes color = load(film->color, around.pixels[i]);
        mean += color / 4;
        low = lanes_min(low, color);
        high = lanes_max(high, color);
        depth += film->depth[around.pixels[i]] / 4;
    }
    size_t pixel = sweep_pixel(sweep, x, y);
    lanes_store(film->color + 4 * pixel, mean);
    film->depth[pixel] = depth;
    if (sweep->asides)
        sweep->asides[pixel] = lanes_of(0);
    bool level = fabsf(film->depth[around.pixels[0]] - depth) < 0.01f * depth;
    if (level && !differ(low, high, low + high, GRADIENT_STEP))
        return PIXEL_DONE;
    return differ(low, high, low + high, 1.25f * EDGE_STEP) ? PIXEL_EDGE : PIXEL_BETWEEN;
}

INLINE PixelPlan plan_pixel(const PixelSweep *sweep, int x, int y, const Prop *between,
                            uint32_t *recent) {
    size_t pixel = sweep_pixel(sweep, x, y);
    const World *world = sweep->world;
    LaneMask ids = sweep->visibility->ids.items[pixel];
    bool one_triangle = !(lanes_where(ids != ids[0]) & ((1U << sweep->band->samples) - 1));
    if (!ids[0] && one_triangle)
        return world->surroundings.shaded || world->stage->distorters.count ||
                       world->from_eye.media_count
                   ? PIXEL_ONCE
                   : PIXEL_DONE;
    if (!ids[0])
        return PIXEL_EACH;
    *recent = stage_prop_of(world->stage, (uint32_t)ids[0], *recent);
    const Prop *prop = &world->stage->props.items[*recent];
    if (!one_triangle && !is_within(sweep, pixel, prop))
        return PIXEL_EACH;
    if (prop == between)
        return PIXEL_BETWEEN;
    if (prop->plain && sweep->frugal && can_borrow(sweep, x, y, prop))
        return PIXEL_AMID;
    // Textures filter themselves, so one flat, opaque triangle cannot alias.
    bool safe = one_triangle && !prop->traced && !prop->optics.bumpy;
    if (safe || sweep->band->samples == 1)
        return PIXEL_ONCE;
    bool clear = prop->optics.medium.ior > 0 && !prop->optics.filters;
    return clear && can_borrow(sweep, x, y, prop) ? PIXEL_DOUBTFUL_MAIN : PIXEL_DOUBTFUL;
}

static Area cell_at(const PixelSweep *sweep, int x, int y) {
    Area area = sweep_area(sweep, x, y);
    area.right = x + LATTICE < area.right ? x + LATTICE : area.right;
    area.bottom = y + LATTICE < area.bottom ? y + LATTICE : area.bottom;
    return area;
}

static bool shows_one_triangle(const PixelSweep *sweep, Area cell) {
    const LaneMask *ids = sweep->visibility->ids.items;
    LaneMask differing = {0};
    int32_t first = ids[sweep_pixel(sweep, cell.left, cell.top)][0];
    for (int y = cell.top; y < cell.bottom; y++)
        for (int x = cell.left; x < cell.right; x++)
            differing |= ids[sweep_pixel(sweep, x, y)] ^ first;
    return !lanes_where(differing != 0);
}

static size_t plan_cell(const PixelSweep *sweep, Area cell, const Sample *backdrop,
                        uint32_t *recent) {
    const Prop *smooth = smooth_cell(sweep, cell.left, cell.top, recent);
    // Most cells are plain background, floor or wall, where one plan does for all.
    PixelPlan shared = plan_pixel(sweep, cell.left, cell.top, smooth, recent);
    bool is_plain_cell = shared == PIXEL_ONCE && *recent != NO_PROP &&
                         sweep->world->stage->props.items[*recent].plain;
    bool alike = shared <= PIXEL_ONCE && !is_plain_cell && shows_one_triangle(sweep, cell);
    size_t samples = 0;
    for (int y = cell.top; y < cell.bottom; y++) {
        for (int x = cell.left; x < cell.right; x++) {
            PixelPlan plan = alike ? shared : plan_pixel(sweep, x, y, smooth, recent);
            sweep->plans[sweep_pixel(sweep, x, y)] = (uint8_t)plan;
            samples += sweep_samples_for(sweep, plan);
            if (plan == PIXEL_DONE)
                sweep_write_pixel(sweep, sweep_pixel(sweep, x, y), backdrop);
        }
    }
    if (smooth)
        sweep->plans[sweep_pixel(sweep, cell.left, cell.top)] = PIXEL_ONCE;
    return samples + (smooth != NULL);
}

size_t plan_first_sweep(const PixelSweep *sweep, int left, int top) {
    const PixelSweep copy = *sweep; // the compiler can tell that no store changes a copy
    const Sample backdrop = {
        .main = lanes_load(&copy.world->surroundings.plain), .distance = FLT_MAX, .axial = 1};
    uint32_t recent = NO_PROP;
    size_t samples = 0;
    Area area = sweep_area(&copy, left, top);
    for (int y = top; y < area.bottom; y += LATTICE)
        for (int x = left; x < area.right; x += LATTICE)
            samples += plan_cell(&copy, cell_at(&copy, x, y), &backdrop, &recent);
    return samples;
}

// Where the corners disagree, the cell's pixels get the guess for now and a shading of their own.
static void interpolate_cell(const PixelSweep *sweep, int left, int top) {
    const Film *film = &sweep->film;
    size_t corner = sweep_pixel(sweep, left, top), below = sweep_pixel(sweep, left, top + LATTICE);
    Lanes a = load(film->color, corner), b = load(film->color, corner + LATTICE);
    Lanes c = load(film->color, below), d = load(film->color, below + LATTICE);
    Lanes low = lanes_min(lanes_min(a, b), lanes_min(c, d));
    Lanes high = lanes_max(lanes_max(a, b), lanes_max(c, d));
    PixelPlan next =
        differ(low, high, low + high, 1.5f * GRADIENT_STEP) ? PIXEL_BETWEEN : PIXEL_DONE;
    for (int y = 0; y < LATTICE; y++) {
        Lanes start = a + (c - a) * ((float)y / LATTICE), end = b + (d - b) * ((float)y / LATTICE);
        for (int x = 0; x < LATTICE; x++) {
            size_t pixel = sweep_pixel(sweep, left + x, top + y);
            if (sweep->plans[pixel] != PIXEL_BETWEEN)
                continue;
            Lanes color = start + (end - start) * ((float)x / LATTICE);
            memcpy(film->color + 4 * pixel, &color, sizeof color);
            film->depth[pixel] = film->depth[corner];
            if (sweep->asides)
                sweep->asides[pixel] = lanes_of(0);
            sweep->plans[pixel] = (uint8_t)next;
        }
    }
}

void interpolate_between(const PixelSweep *sweep, int left, int top) {
    uint32_t recent = NO_PROP;
    Area area = sweep_area(sweep, left, top);
    for (int y = top; y < area.bottom; y += LATTICE)
        for (int x = left; x < area.right; x += LATTICE)
            if (sweep->plans[sweep_pixel(sweep, x, y)] == PIXEL_ONCE &&
                smooth_cell(sweep, x, y, &recent))
                interpolate_cell(sweep, x, y);
    for (int y = top; y < area.bottom; y++) {
        for (int x = left; x < area.right; x++) {
            uint8_t *plan = &sweep->plans[sweep_pixel(sweep, x, y)];
            if (*plan == PIXEL_DOUBTFUL_MAIN)
                borrow_reflections(sweep, x, y);
            else if (*plan == PIXEL_AMID)
                *plan = (uint8_t)borrow_shading(sweep, x, y);
        }
    }
}

static PixelPlan review_pixel(const PixelSweep *sweep, int x, int y) {
    const Film *film = &sweep->film;
    size_t pixel = sweep_pixel(sweep, x, y), row = (size_t)film->width;
    const size_t neighbors[] = {x > 0 ? pixel - 1 : pixel, x + 1 < film->width ? pixel + 1 : pixel,
                                y > 0 ? pixel - row : pixel,
                                y + 1 < film->height ? pixel + row : pixel};
    Lanes own = load(film->color, pixel);
    bool edge = false, reflected_edge = false;
    for (size_t i = 0; i < COUNT_OF(neighbors); i++) {
        Lanes other = load(film->color, neighbors[i]);
        edge |= differ(own, other, own + other, EDGE_STEP);
        if (sweep->asides)
            reflected_edge |= differ(sweep->asides[pixel], sweep->asides[neighbors[i]], own + other,
                                     REFLECTION_STEP);
    }
    if (reflected_edge || (edge && !sweep->asides))
        return PIXEL_EACH;
    return edge ? PIXEL_EACH_MAIN : PIXEL_DONE;
}

size_t plan_second_sweep(const PixelSweep *sweep, int left, int top) {
    size_t samples = 0;
    Area area = sweep_area(sweep, left, top);
    for (int y = top; y < area.bottom; y++) {
        for (int x = left; x < area.right; x++) {
            uint8_t *plan = &sweep->plans[sweep_pixel(sweep, x, y)];
            if (*plan == PIXEL_DONE)
                continue;
            bool doubtful = *plan == PIXEL_DOUBTFUL || *plan == PIXEL_DOUBTFUL_MAIN;
            PixelPlan next = doubtful                 ? review_pixel(sweep, x, y)
                             : *plan == PIXEL_EDGE    ? PIXEL_EACH
                             : *plan == PIXEL_BETWEEN ? PIXEL_ONCE
                                                      : PIXEL_DONE;
            *plan = (uint8_t)next;
            samples += sweep_samples_for(sweep, next);
        }
    }
    return samples;
}
