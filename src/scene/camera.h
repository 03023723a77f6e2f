#pragma once

#include "params/moment.h"
#include "params/param.h"

typedef struct {
    vec3s position, target; // unset (NaN) ones are chosen to frame the objects
    vec3s up;
    float fov;
    float orbit; // degrees about the vertical through the target; a turntable adds to it
    float depth_range;
    bool turntable;
} Camera;

extern const Family camera_family;
