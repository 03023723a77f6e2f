// The program behind `make assets`: each picture is a function of the point.
#pragma once

#include "base/vector.h"

// Colours are mixed as they are stored, in sRGB, like paints.
typedef struct {
    vec3s color;
    float height; // 0 to 1
} Paint;

// x runs right and y up, both in heights of the picture, from its bottom left corner.
typedef Paint FrameRenderer(vec2s point);

Paint paint_dunes(vec2s point);
Paint paint_moon(vec2s point);
Paint paint_bloom(vec2s point);
// Five square cells by four; the numbers are the high ground.
Paint paint_dice(vec2s point);
// How high the surface of a die is, in heights of the picture: the numbers are cut into it.
float dice_relief(vec2s point);

// The distance to the middle of the strokes of a digit, 1 high and centred on the origin.
float digit_distance(int digit, vec2s point);

static inline vec2s xy(float x, float y) {
    return (vec2s){{x, y}};
}

static inline vec3s hex(unsigned rgb) {
    return v3_scale(v3((float)(rgb >> 16), (float)(rgb >> 8 & 255), (float)(rgb & 255)),
                    1.0f / 255);
}

static inline vec3s mix(vec3s a, vec3s b, float t) {
    return v3_madd(a, v3_sub(b, a), clampf(t, 0, 1));
}

// From 0 at `from` to 1 at `to`, which may be the lower.
static inline float ramp(float from, float to, float x) {
    float t = clampf((x - from) / (to - from), 0, 1);
    return t * t * (3 - 2 * t);
}
