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

// Empty. The caller frees the texels.
Layer layer_create(int width, int height);

static inline void add_scaled(LayerTexel *sum, const LayerTexel *texel, float weight) {
    sum->color += texel->color * weight;
    sum->cover += texel->cover * weight;
}

typedef struct {
    int blades;    // under 3 for a circle
    float turn;    // radians
    float blurred; // the variance that resampling adds, by which the discs are drawn smaller
} Iris;

// Both work in place. A layer behind the focus is hidden by the `sharp` one, and its wider circles
// by its narrower. In front of the focus `sharp` is NULL, and the wider circles hide the others.
void spread_bokeh(Layer *layer, Iris iris, const Layer *sharp);
// The standard deviations across and down are in texels.
void spread_gaussian(Layer *layer, vec2s deviation);
