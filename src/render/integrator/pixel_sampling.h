// Takes the planned samples of a band of the picture, tile by tile: camera rays in, pixels out.
#pragma once

#include "render/camera/film.h"
#include "render/integrator/tile.h"
#include "render/raster/visibility.h"

// What is planned for a pixel. A "main" sample follows no partial reflections, which are faint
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
    const TraceContext *context;
    const View *view;
    const Band *band;
    const Visibility *visibility;
    bool coarse_shading; // plain and smooth instances may be shaded at fewer than all pixels
    bool refines;        // doubtful pixels can be judged by the picture, and sampled again
    float leeway;        // in pixels: how far from its ray a hit may lie
    Film film;           // the band's part of it
    // For each pixel of the band:
    uint8_t *plans; // a PixelPlan
    Float4 *asides; // its Sample's `aside`; NULL if nothing refracts
} PixelSampling;

// A tile's pixels, cut to the band.
typedef struct {
    int left, top, right, bottom;
} Area;

static inline Area sampling_area(const PixelSampling *sampling, int x, int y) {
    int right = x + TILE_SIZE, bottom = y + TILE_SIZE;
    return (Area){x, y, right < sampling->film.width ? right : sampling->film.width,
                  bottom < sampling->film.height ? bottom : sampling->film.height};
}

static inline size_t sampling_pixel(const PixelSampling *sampling, int x, int y) {
    return (size_t)y * (size_t)sampling->film.width + (size_t)x;
}

// A pixel that takes its colour from others still needs a ray of its own to find the distorters.
static inline size_t sampling_samples_for(const PixelSampling *sampling, PixelPlan plan) {
    if (plan >= PIXEL_EACH)
        return (size_t)sampling->band->samples;
    return plan >= PIXEL_ONCE || (plan != PIXEL_DONE && sampling->film.distortion);
}

// Starts the camera rays of the tile's pixels.
void sampling_start_tile(const PixelSampling *sampling, Tile *tile);
// Writes the tile's finished samples to the film.
void sampling_resolve_tile(const PixelSampling *sampling, const Tile *tile);

INLINE void sampling_write_pixel(const PixelSampling *sampling, size_t pixel,
                                 const Sample *sample) {
    const Film *film = &sampling->film;
    Float4 sum = sample->main + sample->aside;
    Float4 color = f4_select((Int4){0, 0, 0, -1}, f4_clamp(1 - sum, 0, 1), sum);
    memcpy(film->color + 4 * pixel, &color, sizeof color);
    film->depth[pixel] = minf(sample->distance * sample->axial, FILM_FAR);
    if (sampling->asides)
        sampling->asides[pixel] = sample->aside;
    if (film->distortion) {
        Float4 distortion = sample->distortion * (Float4){1, 1, 1, sample->axial};
        memcpy(film->distortion + 4 * pixel, &distortion, sizeof distortion);
    }
}
