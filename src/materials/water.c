#include "materials/material.h"

typedef struct {
    vec3s shallow, deep, foam_color;
    float clarity, ior, roughness, ripples, ripple_size, ripple_period, foam, caustics;
} Water;

static const Param params[] = {
    PARAM_COLOR(Water, shallow, "#a8e6dc", "tints what shows through it"),
    PARAM_COLOR(Water, deep, "#0b4660", "its own colour, where the bed is too far to show"),
    PARAM_FLOAT(Water, clarity, 1.5, 1e-4, 1e6, "the depth at which the bed has mostly faded"),
    PARAM_FLOAT(Water, ior, 1.33, 1, 4, "index of refraction: higher bends and reflects more"),
    PARAM_FLOAT(Water, roughness, 0.1, 0, 1, "widens the lamps' glints"),
    PARAM_FLOAT(Water, ripples, 0.06, 0, 1, "steepness of the fine ripples; 0 is a mirror"),
    PARAM_FLOAT(Water, ripple_size, 0.5, 1e-4, 1e4, "length of the longest ripple",
                .needs = "ripples|foam"),
    PARAM_FLOAT(Water, ripple_period, 2, 0, 1e6, "seconds that it takes to pass; 0 stands still",
                .needs = "ripples|foam"),
    PARAM_FLOAT(Water, foam, 0.08, 0, 1e4, "foam gathers where it is shallower than this"),
    PARAM_COLOR(Water, foam_color, "#f4f8f8", "the colour of the foam", .needs = "foam"),
    PARAM_FLOAT(Water, caustics, 0, 0, 1, "throws a net of light from the ripples onto the bed"),
    {0},
};

static void water_traits(const void *values, DrawableRole role, MaterialTraits *traits) {
    (void)role;
    const Water *water = values;
    Medium medium = {.ior = water->ior, .only_from_within = true};
    for (int i = 0; i < 3; i++) {
        medium.absorption.raw[i] =
            (1 - 2 * logf(clampf(water->shallow.raw[i], 1e-4f, 1))) / water->clarity;
        medium.glow.raw[i] = water->deep.raw[i] * medium.absorption.raw[i];
    }
    *traits = (MaterialTraits){.tints = true,
                               .untinted = true,
                               .medium = medium,
                               .farthest_bed = maxf(8 * water->clarity, water->foam),
                               .measure = MEASURE_BED,
                               .casting = water->caustics > 0 ? CAST_TINTED : CAST_NONE};
}

const MaterialType water_material = {
    .block = {.name = "water",
              .help = "reflects and refracts, darkens with depth and foams at the shore; the "
                      "`waves` deformer gives it a swell",
              .params = params,
              .size = sizeof(Water),
              .shader = "materials/water.glsl",
              .moves = true},
    .traits = water_traits,
};
