// Reads a probe from a picture.
#pragma once

#include "regress/pair.h"

typedef struct {
    bool passed;
    Region region; // the worst pixel, or all that was averaged
    char expected[16], actual[16];
    double difference; // levels
} ProbeReading;

// The probe must lie inside the picture.
ProbeReading probe_read(const Probe *probe, const Image *picture);
