#include "materials/base.h"
#include "materials/material.h"

typedef struct {
    MaterialBase base;
    float specular, shininess, reflectivity;
} Phong;

static const Param params[] = {
    BASE_COLOR_PARAMS(Phong),
    PARAM_FLOAT(Phong, specular, 0.4, 0, 100, "brightness of the highlights; 0 is pure Lambert"),
    PARAM_FLOAT(Phong, shininess, 48, 1, 1e5, "higher makes the highlights smaller",
                .needs = "specular"),
    PARAM_OPTIONAL_FLOAT(Phong, reflectivity, 0, 1,
                         "blends in a mirror image of the environment: 1 is chrome"),
    BASE_ALPHA_PARAMS,
    BASE_RELIEF_PARAMS,
    BASE_GLOW_PARAMS,
    {0},
};

const MaterialType phong_material = {
    .block = {.name = "phong",
              .help = "Lambert's shading with Blinn's highlight",
              .params = params,
              .size = sizeof(Phong),
              .shader = "materials/phong.glsl"},
};
