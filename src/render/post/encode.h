// Linear light and AOVs become the samples of an Image. This is done on the CPU, where the
// film already is: a table is several times as fast as pow() in llvmpipe, and needs no compiling.
#pragma once

#include <stddef.h>

#include "image/image.h"
#include "render/camera/film.h"
#include "scene/preset.h"

typedef struct {
    Tonemap tonemap;
    float exposure;       // stops
    vec3s shortfall;      // added after the curve, as far as an opaque picture's alpha is below 1
    const Film *ungraded; // optional: its red is the share of each pixel that skips all this
} Grade;

// Undoes the curve, so that a plain background comes out in the colour asked for. It stops at
// linear 1: a brighter background would eat into edges, glow through glass and feed a bloom.
vec3s light_that_shows_as(Tonemap tonemap, vec3s color);

// What a background then still lacks, if it is near white. The film's alpha says where to make that
// up; with effects, which would take such an alpha for transparency, the result is zero.
vec3s background_shortfall(const Preset *preset);

// Fills `count` rows of an RGBA picture, from `first` down, with sRGB and straight alpha. Floats
// get the linear light after the exposure, before the tone curve. `rows` is premultiplied RGBA,
// with `stride` floats from one row to the next below it.
void encode_color(Grade grade, const float *rows, ptrdiff_t stride, int first, int count,
                  Image *picture);

// In floats the AOVs have their own values. The mappings here are for 16 bits.

// Grey: depth / far, and white for the background.
void encode_depth(const Film *film, SampleType type, float far, Image *picture);
// RGBA: the normal as n / 2 + 1/2, and its coverage.
void encode_normal(const Film *film, SampleType type, Image *picture);
// RGB: the offset right and up as 1/2 + offset * DISTORTION_GAIN, then blur * the same.
void encode_distortion(const Film *film, SampleType type, Image *picture);
// Grey floats: the number whose bytes are in the film's red, green and blue.
void encode_object_numbers(const Film *film, Image *picture);
// The film's colour as it is, with straight alpha.
void encode_data(const Film *film, SampleType type, bool opaque, Image *picture);

#define DISTORTION_GAIN 10.0f
