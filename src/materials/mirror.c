#include "materials/base.h"

static const Param params[] = {
    PARAM_COLOR(MaterialBase, color, "#f2f2f2", "multiplies the reflection"),
    BASE_TEXTURE_PARAMS,
    BASE_RELIEF_PARAMS,
    {0},
};

static MaterialTraits mirror_traits(const void *values, DrawableRole role) {
    (void)values, (void)role;
    return (MaterialTraits){.reflects = true};
}

const MaterialType mirror_material = {
    .block = {.name = "mirror",
              .help = "a perfect mirror of any shape",
              .params = params,
              .size = sizeof(MaterialBase),
              .shader = "materials/mirror.glsl",
              .finish = base_finish},
    .traits = mirror_traits,
};
