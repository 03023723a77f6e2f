// What the scene's passes leave for the effects: linear pictures in memory, rows from the top down.
#pragma once

#include <stdbool.h>

#define FILM_FAR 1e9f // the depth of the background

typedef struct {
    int width, height;
    float *color; // RGBA, premultiplied
    float *depth; // along the camera's axis, to the nearest surface that shows
    // NULL unless the scene has a distorter. Four floats: the offset right and up and the blur's
    // radius, in picture heights and all zero where there is none; then the distorter's depth.
    float *distortion;
    float *normal; // NULL unless asked for: x, y, z in world space, and coverage
} Film;
