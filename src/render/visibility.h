// Rasterizes what the camera sees: the number of a triangle for each sample of each pixel.
#pragma once

#include "gl/target.h"
#include "render/stage.h"
#include "render/view.h"

enum { PIXEL_SAMPLES = 4 }; // the most that llvmpipe multisamples

// Whole rows of the picture. A large one is drawn band by band.
typedef struct {
    int top, rows;
    int samples;  // 1 to PIXEL_SAMPLES
    vec2s jitter; // moves every sample, in pixels right and down
} Band;

// Zero is valid before the first draw.
typedef struct {
    Target raster, gathered;
    ARRAY(uint32_t) ids;            // from the band's top left
    size_t ids_each;                // for a pixel; the band's samples come first
    vec2s positions[PIXEL_SAMPLES]; // of the samples within a pixel, before the jitter
} Visibility;

bool visibility_draw(Visibility *visibility, const Stage *stage, const View *view, const Band *band,
                     Error *error);
void visibility_free(Visibility *visibility);
