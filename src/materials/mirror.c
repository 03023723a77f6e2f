#include "materials/base.h"
#include "materials/material.h"

typedef struct {
    MaterialBase base;
} Mirror;

static const Param params[] = {
    PARAM_COLOR(MaterialBase, color, "#f2f2f2", "multiplies the reflection"),
    BASE_TEXTURE_PARAMS(Mirror),
    BASE_RELIEF_PARAMS,
    {0},
};

static void mirror_traits(const void *values, DrawableRole role, MaterialTraits *traits) {
    (void)values, (void)role;
    traits->reflects = true;
}

const MaterialType mirror_material = {
    .block = {.name = "mirror",
              .help = "a perfect mirror of any shape",
              .params = params,
              .size = sizeof(Mirror),
              .shader = "materials/mirror.glsl"},
    .traits = mirror_traits,
};
