// Renders presets that tests write in place. It needs the context of support/gl.h.
#pragma once

#include "render/renderer.h"

// The start of a preset in which nothing but its own lights and objects decides a pixel.
#define BARE "'tonemap': 'none', 'environment': 'none', "

// A preset from a printf format, in which ' stands for ". It fails the test on any fault.
Preset *preset_from(const char *format, ...) PRINTF_LIKE(1, 2);
// A built-in or a file, with one PATH=VALUE or NULL.
Preset *preset_named(const char *input, const char *override);

// One picture of a preset, which these free. The caller frees the picture with image_free().
Image render_aov(Preset *preset, double time, Aov aov);
Image render_at(Preset *preset, double time);
#define RENDER(...) render_at(preset_from(__VA_ARGS__), 0)

// A pixel as stored, from 0 to 255 whatever the picture's depth; y counts from the top.
vec4s pixel_levels(const Image *picture, int x, int y);
// Its colour in linear light.
vec3s pixel_linear(const Image *picture, int x, int y);
// How many pixels differ by more than `levels` in some channel.
int pixels_apart(const Image *first, const Image *second, float levels);

// A 64×64 picture straight down from so far that it is nearly flat: it spans x and z from -2 to 2,
// with -z at the top.
#define FROM_ABOVE                                                                                 \
    "'size': 64, 'camera': {'position': [0, 100, 0], 'target': [0, 0, 0], 'fov': 2.29153}, "
// The same along -z, with +y at the top.
#define FROM_THE_FRONT                                                                             \
    "'size': 64, 'camera': {'position': [0, 0, 100], 'target': [0, 0, 0], 'fov': 2.29153}, "
// The linear colour in such a picture, this far right of its centre and up from it.
vec3s seen_at(const Image *picture, float right, float up);
// Where the centre of the pixel that holds this coordinate lies.
float pixel_center(float coordinate);
