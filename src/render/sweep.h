// One sweep over a band of the picture, tile by tile: camera rays in, pixels out.
#pragma once

#include "render/film.h"
#include "render/tile.h"
#include "render/visibility.h"

// What is to be done for a pixel.
typedef enum {
    PIXEL_DONE,
    PIXEL_ONCE,     // shade its centre
    PIXEL_DOUBTFUL, // the same, and look at the result
    PIXEL_EACH,     // shade each sample
} PixelPlan;

typedef struct {
    const World *world;
    const View *view;
    const Band *band;
    const Visibility *visibility;
    uint8_t *plans; // a PixelPlan for each pixel of the band
    Film film;      // the band's part of it
    bool first;     // the first sweep makes the plans; the second takes only PIXEL_EACH
} Sweep;

// Starts the camera rays of the tile's pixels.
void sweep_start_tile(const Sweep *sweep, Tile *tile);
// Writes the tile's finished samples to the film.
void sweep_resolve_tile(const Sweep *sweep, const Tile *tile);
// After the first sweep, chooses the tile's pixels for the second, and returns their number.
size_t sweep_review_tile(const Sweep *sweep, int x, int y);
