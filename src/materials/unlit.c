#include "materials/base.h"
#include "materials/material.h"

typedef struct {
    MaterialBase base;
    float brightness;
    bool tonemap;
} Unlit;

static const Param params[] = {
    BASE_COLOR_PARAMS(Unlit),
    PARAM_FLOAT(Unlit, brightness, 1, 0, 1e6, "multiplies the colour: above 1 it feeds a bloom"),
    PARAM_BOOL(Unlit, tonemap, true,
               "false skips the exposure and the tone curve, so that it shows exactly as written; "
               "the picture then takes up to twice as long",
               .flags = PARAM_CPU),
    BASE_ALPHA_PARAMS,
    {0},
};

static void unlit_traits(const void *values, DrawableRole role, MaterialTraits *traits) {
    (void)role;
    traits->emissive = true;
    traits->ungraded = !((const Unlit *)values)->tonemap;
}

const MaterialType unlit_material = {
    .block = {.name = "unlit",
              .help =
                  "a colour that ignores the lighting, though not the exposure and the tone curve",
              .params = params,
              .size = sizeof(Unlit),
              .shader = "materials/unlit.glsl"},
    .traits = unlit_traits,
};
