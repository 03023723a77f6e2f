// A camera at one moment, for a picture of one size.
#pragma once

#include "base/vector.h"

typedef struct {
    int width, height;
    vec3s eye, right, up, forward; // the axes are of unit length
    float tan_half_fov;            // vertical
    float near;                    // what is closer along the axis is cut away
} View;
