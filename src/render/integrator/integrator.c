#include "render/integrator/integrator.h"

#include <stdlib.h>

#include "base/parallel.h"
#include "base/stats.h"
#include "render/integrator/adaptive_sampling.h"

enum {
    FRUGAL_ROWS = 512,     // in a smaller picture, even a soft shadow can slip between pixels
    BAND_PIXELS = 1 << 21, // bounds the visibility buffers; 1920×1080 is one band
    // A batch's hits should stay in the cache: from memory, llvmpipe reads them four times slower.
    BATCH_SAMPLES_PER_THREAD = 16 * TILE_SIZE * TILE_SIZE,
};

struct Sampler {
    Visibility visibility;
    Shading *shading;
    Tile tiles[MAX_BATCH_TILES];
    ARRAY(uint8_t) plans;
    ARRAY(Lanes) asides;
    ARRAY(size_t) loads; // for each tile of the band, about how many samples the sweep takes
    Film round;          // a band of one round, when there are several

    PixelSweep sweep;
    size_t columns; // of tiles
};

Sampler *sampler_create(void) {
    Sampler *sampler = mem_alloc(1, sizeof *sampler);
    sampler->shading = shading_create();
    return sampler;
}

void sampler_destroy(Sampler *sampler) {
    visibility_free(&sampler->visibility);
    shading_destroy(sampler->shading);
    for (int i = 0; i < MAX_BATCH_TILES; i++) {
        free(sampler->tiles[i].samples.items);
        free(sampler->tiles[i].hits.items);
    }
    free(sampler->plans.items);
    free(sampler->asides.items);
    free(sampler->loads.items);
    film_free(&sampler->round);
    free(sampler);
}

static void start_tile(void *context, size_t index) {
    Sampler *sampler = context;
    sweep_start_tile(&sampler->sweep, &sampler->tiles[index]);
}

static void resolve_tile(void *context, size_t index) {
    Sampler *sampler = context;
    sweep_resolve_tile(&sampler->sweep, &sampler->tiles[index]);
}

static int tile_x(const Sampler *sampler, size_t index) {
    return (int)(index % sampler->columns) * TILE_SIZE;
}

static int tile_y(const Sampler *sampler, size_t index) {
    return (int)(index / sampler->columns) * TILE_SIZE;
}

static void plan_tile(void *context, size_t index) {
    Sampler *sampler = context;
    sampler->loads.items[index] =
        plan_first_sweep(&sampler->sweep, tile_x(sampler, index), tile_y(sampler, index));
}

static void interpolate_tile(void *context, size_t index) {
    Sampler *sampler = context;
    interpolate_between(&sampler->sweep, tile_x(sampler, index), tile_y(sampler, index));
}

static void review_tile(void *context, size_t index) {
    Sampler *sampler = context;
    sampler->loads.items[index] =
        plan_second_sweep(&sampler->sweep, tile_x(sampler, index), tile_y(sampler, index));
}

// Takes the tiles from `*next` on that make up a batch, and returns their number.
static size_t fill_batch(Sampler *sampler, size_t *next) {
    size_t count = 0, load = 0, full = BATCH_SAMPLES_PER_THREAD * (size_t)parallel_threads();
    for (; *next < sampler->loads.count && count < MAX_BATCH_TILES && load < full; ++*next) {
        if (!sampler->loads.items[*next])
            continue;
        load += sampler->loads.items[*next];
        Tile *tile = &sampler->tiles[count++];
        tile->x = tile_x(sampler, *next);
        tile->y = tile_y(sampler, *next);
        tile->next_hit = tile->hits.count = 0;
    }
    return count;
}

static bool run_sweep(Sampler *sampler, Programs *programs, Error *error) {
    for (size_t next = 0, count; (count = fill_batch(sampler, &next)) > 0;) {
        parallel_for(count, start_tile, sampler);
        if (!shading_finish(sampler->shading, sampler->sweep.world, programs, sampler->tiles, count,
                            error))
            return false;
        parallel_for(count, resolve_tile, sampler);
    }
    return true;
}

static size_t tiles_across(int pixels) {
    return (size_t)(pixels + TILE_SIZE - 1) / TILE_SIZE;
}

static bool expose_band(Sampler *sampler, Programs *programs, const Band *band, Film film,
                        Error *error) {
    PixelSweep *sweep = &sampler->sweep;
    stats_switch("visibility");
    visibility_draw(&sampler->visibility, sweep->world->stage, sweep->view, band);

    stats_switch("rays");
    size_t pixels = (size_t)film.width * (size_t)film.height;
    bool refracts = sweep->world->stage->refracts;
    ARRAY_RESERVE(sampler->plans, pixels);
    ARRAY_RESERVE(sampler->asides, refracts ? pixels : 0);
    sampler->columns = tiles_across(film.width);
    size_t tiles = sampler->loads.count = sampler->columns * tiles_across(film.height);
    ARRAY_RESERVE(sampler->loads, tiles);
    sweep->band = band;
    sweep->film = film;
    sweep->plans = sampler->plans.items;
    sweep->asides = refracts ? sampler->asides.items : NULL;

    parallel_for(tiles, plan_tile, sampler);
    if (!run_sweep(sampler, programs, error))
        return false;
    parallel_for(tiles, interpolate_tile, sampler);
    parallel_for(tiles, review_tile, sampler);
    return run_sweep(sampler, programs, error);
}

// Roberts's R2 sequence, over the half pixel that lies between the samples of one round.
static vec2s round_jitter(int round, int rounds) {
    float step = (float)round - (float)(rounds - 1) / 2;
    return (vec2s){{remainderf(step * 0.7548777f, 1) / 2, remainderf(step * 0.5698403f, 1) / 2}};
}

// More samples than one raster gives are taken in rounds, each shifted a little.
static bool expose_in_rounds(Sampler *sampler, Programs *programs, Band band, int samples,
                             Film film, Error *error) {
    int rounds = (samples + PIXEL_SAMPLES - 1) / PIXEL_SAMPLES;
    for (int round = 0, taken = 0; round < rounds; round++, taken += band.samples) {
        band.samples = (samples - taken) / (rounds - round);
        band.jitter = round_jitter(round, rounds);
        if (round > 0)
            film_reshape(&sampler->round, film.width, film.height, film.distortion);
        if (!expose_band(sampler, programs, &band, round > 0 ? sampler->round : film, error))
            return false;
        if (round > 0)
            film_blend(&film, &sampler->round, (float)band.samples / (float)(taken + band.samples));
    }
    return true;
}

bool sampler_expose(Sampler *sampler, const World *world, Programs *programs, const View *view,
                    int samples, Film *film, Error *error) {
    sampler->sweep = (PixelSweep){.world = world,
                                  .view = view,
                                  .visibility = &sampler->visibility,
                                  .frugal = samples == PIXEL_SAMPLES && world->soft_lights &&
                                            view->height >= FRUGAL_ROWS};
    int bands = (int)(((size_t)film->width * (size_t)film->height - 1) / BAND_PIXELS) + 1;
    int rows = (film->height + bands - 1) / bands;
    for (int top = 0; top < film->height; top += rows) {
        Band band = {.top = top, .rows = top + rows < film->height ? rows : film->height - top};
        if (!expose_in_rounds(sampler, programs, band, samples, film_rows(film, top, band.rows),
                              error))
            return false;
    }
    return true;
}
