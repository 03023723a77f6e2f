// Blurs a layer of the picture on the CPU. A shader can only gather, at a cost that grows with the
// area of the circle of confusion; scattering each texel's rim and summing along the rows costs its
// perimeter, and gives exact, noiseless discs of any shape.
#pragma once

#include "base/vector.h"

typedef float Rgba __attribute__((vector_size(16)));

typedef struct {
    Rgba color; // premultiplied by its alpha, and by `cover`
    float cover;
    float radius; // of its circle of confusion, in texels
} LayerTexel;

typedef struct {
    int width, height;
    LayerTexel *texels;
} Layer;

typedef struct {
    int blades; // under 3 for a circle
    float turn; // radians
} Iris;

// Both work in place. `nearer_is_wider` holds in front of the plane of focus.
void spread_bokeh(Layer *layer, Iris iris, bool nearer_is_wider);
// The standard deviations across and down are in texels.
void spread_gaussian(Layer *layer, vec2s deviation);
