// The traced light of a band of the picture, kept apart from the colours that multiply it, so that
// it can be filtered while textures and edges stay sharp. A pixel has a layer for each surface that
// shows in it, be that at an edge, through glass or in a mirror.
#pragma once

#include "base/memory.h"
#include "render/camera/film.h"
#include "render/traced/color.h"

typedef enum {
    SIGNAL_DIFFUSE, // the light from all around; on a holdout, what is lost of all light
    SIGNAL_GLOSSY,  // what the other lobes see
    SIGNAL_SHADOW,  // the share of the soft lamps' light that arrives
    SIGNAL_COUNT,
} Signal;

// A layer has bit `1 << signal` for each signal that it holds, and these.
enum { LAYER_BUMPY = 1 << SIGNAL_COUNT, LAYER_HOLDOUT = 2 << SIGNAL_COUNT };

// What tells whether two layers show the same surface.
typedef struct {
    vec3s position;
    uint32_t key;       // of the instance, and of the way to it
    vec3s normal;       // smooth
    uint32_t next : 27; // the pixel's next layer, or 0
    uint32_t flags : 5;
} LayerGuide;

// Layer i is the first of pixel i, and further layers come after all those. Zero is valid before
// the first use.
typedef struct {
    int width, height;
    size_t count, capacity;
    unsigned flags; // of all layers together
    LayerGuide *guides;
    // What each signal is multiplied by. In w: for a holdout its alpha, and for gloss GGX's alpha.
    Float4 *weights[SIGNAL_COUNT];
    Float4 *signals[SIGNAL_COUNT]; // in w, the variance of their luminance
    // Filtered with the diffuse signal. If bumpy: its luminance times the tangent of the angle that
    // it comes from. On a holdout: in x, all the light that it could receive.
    Float4 *leans;
    // If bumpy, the mapped normal. On a holdout: in x, the light of caustics.
    Float4 *details;
    Float4 *scratch[2];
} LightBuffer;

// Gives each pixel one layer, which holds nothing.
void light_buffer_reset(LightBuffer *buffer, int width, int height);
// Returns the first of `count` further layers. It may move the arrays.
size_t light_buffer_extend(LightBuffer *buffer, size_t count);
void light_buffer_free(LightBuffer *buffer);

// Adds the light to a film of the buffer's size.
void light_buffer_compose(const LightBuffer *buffer, const Film *film);
