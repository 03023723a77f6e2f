// What the camera sees: the number of a triangle for each sample of each pixel.
#pragma once

#include "render/camera/view.h"
#include "render/geometry/render_scene.h"
#include "render/raster/raster.h"

// Whole rows of the picture. A large one is drawn band by band.
typedef struct {
    int top, rows;
    int samples;  // 1 to PIXEL_SAMPLES
    vec2s jitter; // moves every sample, in pixels right and down
} Band;

// Where one of the band's samples lies in its pixel, before the jitter.
static inline vec2s band_sample(const Band *band, int index) {
    return band->samples > 1 ? (vec2s){{SAMPLE_X[index], SAMPLE_Y[index]}} : (vec2s){{0.5f, 0.5f}};
}

// A vertex as the camera sees it.
typedef struct {
    vec3s corner; // as RasterTriangle has it
    float x, y;   // in pixels, if it is in front of the camera
} SeenVertex;

typedef ARRAY(RasterTriangle) Bin;

// Zero is valid before the first draw.
typedef struct {
    ARRAY(Int4) ids; // for each pixel from the band's top left; the band's samples come first

    int width, rows;
    int strip_shift; // a strip has 1 << strip_shift rows
    float near;
    bool parallel;
    ARRAY(SeenVertex) vertices; // of one instance
    ARRAY(Bin) bins;            // the triangles of each strip of rows
} Visibility;

void visibility_draw(Visibility *visibility, const RenderScene *scene, const View *view,
                     const Band *band);
void visibility_free(Visibility *visibility);
