#include "regress/probe.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/srgb.h"
#include "regress/float4_math.h"

// Here a colour is premultiplied sRGB and alpha, in levels.

static Float4 premultiply(Float4 color) {
    float alpha = color[3] / 255;
    return color * (Float4){alpha, alpha, alpha, 1};
}

static Float4 wanted_color(const Probe *probe) {
    Float4 color = {0, 0, 0, roundf(255 * probe->alpha)};
    for (int c = 0; c < 3 && !isnan(probe->color.x); c++)
        color[c] = roundf(255 * linear_to_srgb(minf(probe->color.raw[c], 1)));
    return premultiply(color);
}

static float distance(const Probe *probe, Float4 a, Float4 b) {
    return isnan(probe->color.x) ? fabsf(a[3] - b[3]) : f4_largest(f4_abs(a - b));
}

static void describe(const Probe *probe, Float4 color, char text[16]) {
    uint8_t level[4] = {0, 0, 0, (uint8_t)lroundf(color[3])};
    for (int c = 0; c < 3 && color[3] > 0; c++)
        level[c] = (uint8_t)lroundf(color[c] * 255 / color[3]);
    if (isnan(probe->color.x))
        snprintf(text, 16, "alpha %.3f", level[3] / 255.0);
    else if (level[3] == 255)
        snprintf(text, 16, "#%02x%02x%02x", level[0], level[1], level[2]);
    else
        snprintf(text, 16, "#%02x%02x%02x%02x", level[0], level[1], level[2], level[3]);
}

ProbeReading probe_read(const Probe *probe, const Image *picture) {
    Region whole = {{probe->at[0], probe->at[1]}, {probe->size[0], probe->size[1]}};
    ProbeReading reading = {.region = whole};
    Float4 wanted = wanted_color(probe), worst = wanted, mean = {0};
    uint16_t *row = mem_alloc(4 * (size_t)picture->width, sizeof *row);
    for (int y = whole.at[1]; y < whole.at[1] + whole.size[1]; y++) {
        image_read_row(picture, y, row);
        Float4 sum = {0};
        for (int x = whole.at[0]; x < whole.at[0] + whole.size[0]; x++) {
            Float4 color = premultiply(f4_widen(row + 4 * x) / (float)LEVEL);
            sum += color;
            if (!probe->average &&
                distance(probe, color, wanted) > distance(probe, worst, wanted)) {
                worst = color;
                reading.region = (Region){{x, y}, {1, 1}};
            }
        }
        mean += sum / (float)whole.size[0];
    }
    free(row);
    Float4 found = probe->average ? mean / (float)whole.size[1] : worst;
    reading.difference = distance(probe, found, wanted);
    reading.passed = reading.difference <= probe->tolerance;
    describe(probe, wanted, reading.expected);
    describe(probe, found, reading.actual);
    return reading;
}
