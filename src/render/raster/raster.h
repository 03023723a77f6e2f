// Rasterizes triangle numbers at four samples a pixel. It is five times as fast as llvmpipe's
// multisampling at this one job, and spreads over threads where llvmpipe's triangle set-up does
// not.
#pragma once

#include "base/vec3x4.h"

enum { PIXEL_SAMPLES = LANES };

// Where the samples lie in a pixel, right and down: a rotated grid. The first two are opposite.
extern const Float4 SAMPLE_X, SAMPLE_Y;

// A corner is (x·z, y·z, z), with x and y in pixels and z its depth. Working in these homogeneous
// coordinates needs no clipping (Olano and Greer, 1997). In a parallel projection it is (x, y, z).
typedef struct {
    vec3s corners[3];
    uint32_t id;
    uint16_t left, top, right, bottom; // the pixels that it may touch; the last two are beyond
} RasterTriangle;

// Whole rows of samples.
typedef struct {
    int width, top, bottom;
    Int4 *ids;        // from the first pixel of row `top`
    Float4 *nearness; // in the same order: one over the depth, or in parallel its negative
    float most_nearness;
    bool parallel;
} RasterRows;

// Positive if the triangle shows its back.
double raster_orientation(const vec3s corners[3], bool parallel);
// Triangles that share an edge leave no sample between them.
void raster_draw(const RasterRows *rows, const RasterTriangle *triangle);
