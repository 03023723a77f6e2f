// One sweep over a band of the picture, tile by tile: camera rays in, pixels out.
#pragma once

#include "render/camera/film.h"
#include "render/integrator/tile.h"
#include "render/raster/visibility.h"

// What a sweep does for a pixel. A "main" sample follows no partial reflections, which are faint
// and cost more than all the rest of glass.
typedef enum {
    PIXEL_DONE,
    PIXEL_BETWEEN,       // nothing yet: its neighbours on a coarse lattice may settle it
    PIXEL_AMID,          // the same, for the even pixels around it
    PIXEL_EDGE,          // they have not, and differ sharply
    PIXEL_ONCE,          // shade its centre
    PIXEL_DOUBTFUL,      // the same, and look at the result
    PIXEL_DOUBTFUL_MAIN, // the same, with its neighbours' partial reflections
    PIXEL_EACH,          // shade each sample
    PIXEL_EACH_MAIN,     // the same, with the partial reflections that it has
} PixelPlan;

typedef struct {
    const World *world;
    const View *view;
    const Band *band;
    const Visibility *visibility;
    bool frugal; // plain and smooth props may be shaded at fewer than all pixels
    Film film;   // the band's part of it
    // For each pixel of the band:
    uint8_t *plans; // a PixelPlan
    Lanes *asides;  // its Sample's `aside`; NULL if nothing refracts
} PixelSweep;

// A tile's pixels, cut to the band.
typedef struct {
    int left, top, right, bottom;
} Area;

static inline Area sweep_area(const PixelSweep *sweep, int x, int y) {
    int right = x + TILE_SIZE, bottom = y + TILE_SIZE;
    return (Area){x, y, right < sweep->film.width ? right : sweep->film.width,
                  bottom < sweep->film.height ? bottom : sweep->film.height};
}

static inline size_t sweep_pixel(const PixelSweep *sweep, int x, int y) {
    return (size_t)y * (size_t)sweep->film.width + (size_t)x;
}

// A pixel that takes its colour from others still needs a ray of its own to find the distorters.
static inline size_t sweep_samples_for(const PixelSweep *sweep, PixelPlan plan) {
    if (plan >= PIXEL_EACH)
        return (size_t)sweep->band->samples;
    return plan >= PIXEL_ONCE || (plan != PIXEL_DONE && sweep->film.distortion);
}

// Starts the camera rays of the tile's pixels.
void sweep_start_tile(const PixelSweep *sweep, Tile *tile);
// Writes the tile's finished samples to the film.
void sweep_resolve_tile(const PixelSweep *sweep, const Tile *tile);

INLINE void sweep_write_pixel(const PixelSweep *sweep, size_t pixel, const Sample *sample) {
    const Film *film = &sweep->film;
    Lanes sum = sample->main + sample->aside;
    Lanes color = lanes_select((LaneMask){0, 0, 0, -1}, lanes_clamp(1 - sum, 0, 1), sum);
    memcpy(film->color + 4 * pixel, &color, sizeof color);
    film->depth[pixel] = minf(sample->distance * sample->axial, FILM_FAR);
    if (sweep->asides)
        sweep->asides[pixel] = sample->aside;
    if (film->distortion) {
        Lanes distortion = sample->distortion * (Lanes){1, 1, 1, sample->axial};
        memcpy(film->distortion + 4 * pixel, &distortion, sizeof distortion);
    }
}
