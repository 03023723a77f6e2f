#include "render/integrator/integrator.h"

#include <stdlib.h>

#include "base/parallel.h"
#include "base/stats.h"
#include "effects/effect.h"
#include "render/integrator/adaptive_sampling.h"
#include "render/integrator/light_transport.h"

enum {
    COARSE_SHADING_ROWS = 512, // in a smaller picture, even a soft shadow can slip between pixels
    BAND_PIXELS = 1 << 21,     // bounds the visibility buffers; 1920×1080 is one band
    TRACED_BAND_PIXELS = 1 << 20, // and the light buffer; 1280×720 is one band
    // A batch's hits should stay in the cache: from memory, llvmpipe reads them four times slower.
    BATCH_SAMPLES_PER_THREAD = 16 * TILE_SIZE * TILE_SIZE,
};

struct Integrator {
    Visibility visibility;
    Shading *shading;
    Tile tiles[MAX_BATCH_TILES];
    ARRAY(uint8_t) plans;
    ARRAY(Float4) asides;
    ARRAY(size_t) loads; // for each tile of the band, about how many samples are planned
    Film round;          // a band of one round, when there are several

    Film widened; // a band with its margins

    LightTransport *transport;
    PixelSampling sampling;
    size_t columns; // of tiles
};

Integrator *integrator_create(void) {
    Integrator *integrator = mem_alloc(1, sizeof *integrator);
    integrator->shading = shading_create();
    return integrator;
}

void integrator_destroy(Integrator *integrator) {
    visibility_free(&integrator->visibility);
    shading_destroy(integrator->shading);
    for (int i = 0; i < MAX_BATCH_TILES; i++)
        tile_free(&integrator->tiles[i]);
    free(integrator->plans.items);
    free(integrator->asides.items);
    free(integrator->loads.items);
    film_free(&integrator->round);
    film_free(&integrator->widened);
    free(integrator);
}

static void start_tile(void *data, size_t index) {
    Integrator *integrator = data;
    sampling_start_tile(&integrator->sampling, &integrator->tiles[index]);
}

static void resolve_tile(void *data, size_t index) {
    Integrator *integrator = data;
    sampling_resolve_tile(&integrator->sampling, &integrator->tiles[index]);
}

static int tile_x(const Integrator *integrator, size_t index) {
    return (int)(index % integrator->columns) * TILE_SIZE;
}

static int tile_y(const Integrator *integrator, size_t index) {
    return (int)(index / integrator->columns) * TILE_SIZE;
}

static void plan_tile(void *data, size_t index) {
    Integrator *integrator = data;
    integrator->loads.items[index] = plan_initial_samples(
        &integrator->sampling, tile_x(integrator, index), tile_y(integrator, index));
}

static void interpolate_tile(void *data, size_t index) {
    Integrator *integrator = data;
    interpolate_between(&integrator->sampling, tile_x(integrator, index),
                        tile_y(integrator, index));
}

static void review_tile(void *data, size_t index) {
    Integrator *integrator = data;
    integrator->loads.items[index] = plan_refinement(
        &integrator->sampling, tile_x(integrator, index), tile_y(integrator, index));
}

// Takes the tiles from `*next` on that make up a batch, and returns their number.
static size_t fill_batch(Integrator *integrator, size_t *next) {
    size_t count = 0, load = 0, full = BATCH_SAMPLES_PER_THREAD * (size_t)parallel_threads();
    if (integrator->transport) // it keeps far more for each sample
        full /= 3;
    for (; *next < integrator->loads.count && count < MAX_BATCH_TILES && load < full; ++*next) {
        if (!integrator->loads.items[*next])
            continue;
        load += integrator->loads.items[*next];
        Tile *tile = &integrator->tiles[count++];
        tile->x = tile_x(integrator, *next);
        tile->y = tile_y(integrator, *next);
        tile->next_hit = tile->hits.count = 0;
    }
    return count;
}

static bool take_samples(Integrator *integrator, Error *error) {
    for (size_t next = 0, count; (count = fill_batch(integrator, &next)) > 0;) {
        parallel_for(count, start_tile, integrator);
        if (!shading_finish(integrator->shading, integrator->tiles, count, error))
            return false;
        parallel_for(count, resolve_tile, integrator);
        LightTransport *transport = integrator->transport;
        if (transport && !transport->light_tiles(transport, integrator->tiles, count, error))
            return false;
    }
    return true;
}

static size_t tiles_across(int pixels) {
    return (size_t)(pixels + TILE_SIZE - 1) / TILE_SIZE;
}

static bool render_band(Integrator *integrator, const Band *band, Film film, Error *error) {
    PixelSampling *sampling = &integrator->sampling;
    stats_switch("visibility");
    visibility_draw(&integrator->visibility, sampling->context->scene, sampling->view, band);

    stats_switch("rays");
    size_t pixels = (size_t)film.width * (size_t)film.height;
    bool refracts = sampling->context->scene->refracts;
    ARRAY_RESERVE(integrator->plans, pixels);
    ARRAY_RESERVE(integrator->asides, refracts ? pixels : 0);
    integrator->columns = tiles_across(film.width);
    size_t tiles = integrator->loads.count = integrator->columns * tiles_across(film.height);
    ARRAY_RESERVE(integrator->loads, tiles);
    sampling->band = band;
    sampling->film = film;
    sampling->plans = integrator->plans.items;
    sampling->asides = refracts ? integrator->asides.items : NULL;

    LightTransport *transport = integrator->transport;
    if (transport)
        transport->begin_band(transport, sampling);
    parallel_for(tiles, plan_tile, integrator);
    if (!take_samples(integrator, error))
        return false;
    if (transport) {
        transport->finish_band(transport);
        return true;
    }
    parallel_for(tiles, interpolate_tile, integrator);
    parallel_for(tiles, review_tile, integrator);
    return take_samples(integrator, error);
}

// Roberts's R2 sequence, over the half pixel that lies between the samples of one round.
static vec2s round_jitter(int round, int rounds) {
    float step = (float)round - (float)(rounds - 1) / 2;
    return (vec2s){{remainderf(step * 0.7548777f, 1) / 2, remainderf(step * 0.5698403f, 1) / 2}};
}

// More samples than one raster gives are taken in rounds, each shifted a little.
static bool render_in_rounds(Integrator *integrator, Band band, int samples, Film film,
                             Error *error) {
    int rounds = (samples + PIXEL_SAMPLES - 1) / PIXEL_SAMPLES;
    for (int round = 0, taken = 0; round < rounds; round++, taken += band.samples) {
        band.samples = (samples - taken) / (rounds - round);
        band.jitter = round_jitter(round, rounds);
        if (round > 0)
            film_reshape(&integrator->round, film.width, film.height, film.distortion);
        if (!render_band(integrator, &band, round > 0 ? integrator->round : film, error))
            return false;
        if (round > 0)
            film_blend(&film, &integrator->round,
                       (float)band.samples / (float)(taken + band.samples));
    }
    return true;
}

// The denoiser reads beyond a band, so some rows around it are drawn too, and thrown away.
static bool render_with_margins(Integrator *integrator, Band band, int samples, Film *film,
                                Error *error) {
    int margin = integrator->transport ? integrator->transport->margin : 0;
    int below = film->height - band.top - band.rows, above = band.top < margin ? band.top : margin;
    Band wide = {.top = band.top - above,
                 .rows = above + band.rows + (below < margin ? below : margin)};
    Film own = film_rows(film, band.top, band.rows);
    if (wide.rows == band.rows)
        return render_in_rounds(integrator, band, samples, own, error);
    film_reshape(&integrator->widened, film->width, wide.rows, film->distortion);
    if (!render_in_rounds(integrator, wide, samples, integrator->widened, error))
        return false;
    Film drawn = film_rows(&integrator->widened, above, band.rows);
    film_copy(&own, &drawn);
    return true;
}

// Whether none draws a line as thin as a pixel.
static bool lights_are_soft(const Preset *preset) {
    ARRAY_EACH (const Block, block, preset->lights) {
        const Light *light = block->values;
        if ((light->shadows && light->softness < 2) ||
            (light->kind == LIGHT_SPOT && light->angle < 5))
            return false;
    }
    return true;
}

// Refinement hides a hit that is a little astray, but not from the path tracer or a judge of
// slopes.
static float leeway_for(const ViewRequest *request) {
    const float usual = 6, any = 1e9f;
    bool exact = request->transport != NULL;
    ARRAY_EACH (const Block, effect, request->preset->effects)
        exact |= effect_type(effect)->reads_slopes;
    return request->preset->legacy ? any : exact ? 0 : usual;
}

bool integrator_render(Integrator *integrator, const ViewRequest *request, Film *film,
                       Error *error) {
    const Preset *preset = request->preset;
    const View *view = &request->view;
    int samples = request->samples;
    TraceContext context = {
        .scene = request->scene,
        .background = request->background,
        .camera_paths = {.passed = NO_INSTANCE, .media = media_around(request->scene, view->eye)},
        .bounces = preset->bounces,
        .legacy = preset->legacy,
        .has_lights = request->aov == AOV_COLOR && preset->lights.count > 0};
    integrator->sampling = (PixelSampling){
        .context = &context,
        .view = view,
        .visibility = &integrator->visibility,
        .refines = !request->transport,
        .leeway = leeway_for(request),
        .coarse_shading = !request->transport && samples == PIXEL_SAMPLES &&
                          lights_are_soft(preset) && view->height >= COARSE_SHADING_ROWS &&
                          view->projection != CAMERA_CUBE};
    shading_begin(integrator->shading, request, &context);
    LightTransport *transport = integrator->transport = request->transport;
    if (transport && !transport->begin_view(transport, request, integrator->shading, error))
        return false;
    film_reshape(film, view->width, view->height, request->scene->distorters.count > 0);
    int bands = (int)(((size_t)film->width * (size_t)film->height - 1) /
                      (transport ? TRACED_BAND_PIXELS : BAND_PIXELS)) +
                1;
    int rows = (film->height + bands - 1) / bands;
    for (int top = 0; top < film->height; top += rows) {
        Band band = {.top = top, .rows = top + rows < film->height ? rows : film->height - top};
        if (!render_with_margins(integrator, band, samples, film, error))
            return false;
    }
    return true;
}

bool integrator_saw_clearly(const Integrator *integrator, size_t instance) {
    return shading_saw_clearly(integrator->shading, instance);
}
