// The picture, made smaller and split at the plane of focus.
#pragma once

#include "effects/effect.h"
#include "effects/spread.h"

// defocus() in shaders/effects/depth_of_field.glsl reads the same four numbers.
typedef struct {
    float focus;
    // Defocus is gain (1 - focus / depth) in a thin lens, or else gain (depth - focus), and at most
    // `limit` either way. A lens's is the radius of the circle of confusion, in texels of a layer.
    float gain, limit;
    bool thin_lens;
} Lens;

typedef struct {
    int scale;   // pixels to a texel
    Layer near;  // what is blurred in front of the focus
    Layer far;   // what is blurred behind it
    Layer sharp; // the rest
} FocusLayers;

int focus_scale(int picture_height);
FocusLayers focus_split(const EffectRun *run, Lens lens);
void focus_free(FocusLayers *layers);

// For each texel, the largest radius among it and its neighbours. The caller frees the result.
float *layer_widest_nearby(const Layer *layer);
// Makes every texel's cover 1. What is not covered takes the colours around it.
void layer_complete(Layer *layer);
