// A colour is a Float4 here: red, green and blue, and a fourth lane that each user names.
#pragma once

#include "base/vec3x4.h"

INLINE Float4 rgb_of(vec3s color) {
    return (Float4){color.r, color.g, color.b, 0};
}

#define LUMINANCE_WEIGHTS v3(0.2126f, 0.7152f, 0.0722f)

INLINE float rgb_luminance(Float4 color) {
    return v3_dot(v3(color[0], color[1], color[2]), LUMINANCE_WEIGHTS);
}

INLINE float rgb_largest(Float4 color) {
    return maxf(color[0], maxf(color[1], color[2]));
}

INLINE Float4 rgb_with(Float4 color, float fourth) {
    color[3] = fourth;
    return color;
}
