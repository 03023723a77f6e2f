// A colour is a Float4 here: red, green and blue, and a fourth lane that each user names.
#pragma once

#include "base/vec3x4.h"

INLINE Float4 rgb_of(vec3s color) {
    return (Float4){color.r, color.g, color.b, 0};
}

INLINE float rgb_luminance(Float4 color) {
    return 0.2126f * color[0] + 0.7152f * color[1] + 0.0722f * color[2];
}

INLINE float rgb_largest(Float4 color) {
    return maxf(color[0], maxf(color[1], color[2]));
}

INLINE Float4 rgb_with(Float4 color, float fourth) {
    color[3] = fourth;
    return color;
}
