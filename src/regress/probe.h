// The colour that a pixel or a rectangle must have.
#pragma once

#include "params/param.h"
#include "regress/pair.h"

typedef struct {
    int at[2], size[2];
    vec3s color; // linear; NaN asks for the alpha alone
    float alpha;
    double tolerance; // levels
    bool average;
    NumberList frames, times; // with neither, it holds for every picture
} Probe;

typedef struct {
    bool passed;
    Region region; // the worst pixel, or all that was averaged
    char expected[16], actual[16];
    double difference; // levels
} ProbeReading;

// The probe must lie inside the picture.
ProbeReading probe_read(const Probe *probe, const Image *picture);
