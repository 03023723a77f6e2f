#include "materials/material.h"

typedef struct {
    vec3s color;
    float opacity, contact;
} Ground;

static const Param params[] = {
    PARAM_COLOR(Ground, color, "#000000", "the colour of the shadows"),
    PARAM_FLOAT(Ground, opacity, 1, 0, 1, "lower makes the shadows fainter"),
    PARAM_FLOAT(Ground, contact, 1, 0, 1, "darkens it where things stand close above it"),
    {0},
};

static void ground_traits(const void *values, DrawableRole role, MaterialTraits *traits) {
    (void)values, (void)role;
    *traits = (MaterialTraits){.one_sided = true,
                               .smooth = true,
                               .transparent = true,
                               .holdout = true,
                               .contact = true,
                               .casting = CAST_NONE};
}

const MaterialType ground_material = {
    .block = {.name = "ground",
              .help = "for a level plane: only the shadows on it show, over any background",
              .params = params,
              .size = sizeof(Ground),
              .shader = "materials/ground.glsl"},
    .traits = ground_traits,
};
