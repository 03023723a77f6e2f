#include "materials/base.h"
#include "materials/material.h"

typedef struct {
    MaterialBase base;
    float brightness;
} Unlit;

static const Param params[] = {
    BASE_COLOR_PARAMS(Unlit),
    PARAM_FLOAT(Unlit, brightness, 1, 0, 1e6, "multiplies the colour: above 1 it feeds a bloom"),
    BASE_ALPHA_PARAMS,
    {0},
};

static void unlit_traits(const void *values, DrawableRole role, MaterialTraits *traits) {
    (void)values, (void)role;
    traits->emissive = true;
}

const MaterialType unlit_material = {
    .block = {.name = "unlit",
              .help = "its colour as it is, whatever the lighting",
              .params = params,
              .size = sizeof(Unlit),
              .shader = "materials/unlit.glsl"},
    .traits = unlit_traits,
};
