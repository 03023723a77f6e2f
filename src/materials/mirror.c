#include "materials/base.h"

static const Param params[] = {
    PARAM_COLOR(Coat, color, "#f2f2f2", "multiplies the reflection"),
    COAT_TEXTURE_PARAMS,
    COAT_RELIEF_PARAMS,
    {0},
};

static Optics mirror_optics(const void *values, BodyRole role) {
    (void)values, (void)role;
    return (Optics){.mirrors = true};
}

const MaterialType mirror_material = {
    .block = {.name = "mirror",
              .help = "a perfect mirror of any shape",
              .params = params,
              .size = sizeof(Coat),
              .shader = "materials/mirror.glsl",
              .finish = coat_finish},
    .optics = mirror_optics,
};
