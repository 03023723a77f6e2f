#include "materials/base.h"
#include "materials/material.h"
#include "materials/outline.h"

typedef struct {
    MaterialBase base;
    int bands;
    float specular, shininess, outline;
    vec3s outline_color;
} Toon;

static const Param params[] = {
    BASE_COLOR_PARAMS(Toon),
    PARAM_INT(Toon, bands, 3, 2, 32, "flat tones from shadow to light", .flags = PARAM_FIXED),
    PARAM_FLOAT(Toon, specular, 0.4, 0, 100, "brightness of the hard-edged highlight"),
    PARAM_FLOAT(Toon, shininess, 80, 1, 1e5, "higher makes the highlight smaller",
                .needs = "specular"),
    OUTLINE_PARAMS(Toon, 0.02),
    BASE_ALPHA_PARAMS,
    BASE_RELIEF_PARAMS,
    {0},
};

static Layers toon_layers(const void *values) {
    return (Layers){.outline = ((const Toon *)values)->outline};
}

const MaterialType toon_material = {
    .block = {.name = "toon",
              .help = "flat bands of tone and an outline, like a drawing",
              .params = params,
              .size = sizeof(Toon),
              .shader = "materials/toon.glsl"},
    .layers = toon_layers,
};
