#include "textures/texture.h"

typedef struct {
    Placement placement;
    int seed;
    int tiles[2];
    float shift, proportion;
    vec3s colors[3];
    vec3s mortar_color;
    float mortar, bevel, wear, depth;
} Bricks;

static const Param bricks_params[] = {
    PARAM_INT2(Bricks, tiles, "[4, 12]", 1, 4096, "bricks along u, and courses along v",
               .flags = PARAM_SPLAT),
    PARAM_FLOAT(Bricks, shift, 0.5, 0, 1,
                "how far each course slides along the one below, in bricks"),
    PARAM_OPTIONAL_FLOAT(Bricks, proportion, 0.01, 100,
                         "a brick's length over its height as shown, so that all joints are "
                         "equally wide; unset, the texture is taken to be square"),
    PARAM_COLORS(Bricks, colors, "[\"#6e3226\", \"#a24e34\", \"#c27c55\"]",
                 "each brick takes a colour from the gradient through these three"),
    PARAM_COLOR(Bricks, mortar_color, "#b3aa9b", "the colour of the joints", .needs = "mortar"),
    PARAM_FLOAT(Bricks, mortar, 0.14, 0, 0.9, "the width of the joints, in courses"),
    PARAM_FLOAT(Bricks, bevel, 0.1, 0.001, 0.5,
                "how far in the rounding of a brick's edge reaches, in courses"),
    PARAM_FLOAT(Bricks, wear, 0.5, 0, 1, "0 is new and even, 1 chipped, stained and pitted"),
    PARAM_FLOAT(Bricks, depth, 0.12, -10, 10,
                "the relief that the normals show, in courses; negative turns it inside out"),
    SEED_PARAM(Bricks),
    PLACEMENT_PARAMS(Bricks),
    {0},
};

static unsigned bricks_traits(const void *values, SlotRole role) {
    (void)role;
    (void)values;
    return TEXTURE_PATTERN;
}

const TextureType bricks_texture = {
    .block = {.name = "bricks",
              .is_texture = true,
              .help = "courses of weathered bricks in mortar",
              .params = bricks_params,
              .size = sizeof(Bricks),
              .shader = "textures/bricks.glsl"},
    .traits = bricks_traits,
};
