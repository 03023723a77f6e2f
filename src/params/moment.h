// The point in the clip that is being drawn: all that a frame may depend on, beside the preset.
#pragma once

#include <stdint.h>

typedef struct {
    double time; // seconds
    double fps;
    double loop; // the clip's length in seconds when it loops, else 0
    uint32_t seed;
} Moment;

// How far through its cycle something with this period is, in [0, 1). A period of 0 stands still.
// cycle() in shaders/vitrine/time.glsl is the same function.
double moment_cycle(const Moment *moment, double period);
// The same point in the first round of a looping clip.
Moment moment_in_loop(const Moment *moment);
// The last frame that starts at or before the moment.
int moment_frame(const Moment *moment);
