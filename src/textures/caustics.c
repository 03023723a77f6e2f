#include "textures/sites.h"

typedef struct {
    Placement placement;
    int seed;
    int tiles[2];
    float period;
    vec3s colors[2];
    float sharpness, swirl, depth;
} Caustics;

static const Param caustics_params[] = {
    PARAM_INT2(Caustics, tiles, "[5, 5]", 1, MAX_TILES, "meshes of the web along u and v",
               .flags = PARAM_SPLAT),
    PARAM_FLOAT(Caustics, period, 6, 0, 1e6, "seconds before the light repeats; 0 holds it still"),
    PARAM_COLORS(Caustics, colors, "[\"#0b5f7d\", \"#e4fff8\"]",
                 "the water, and the brightest threads"),
    PARAM_FLOAT(Caustics, sharpness, 0.6, 0, 1, "0 is a soft glow, 1 fine threads"),
    PARAM_FLOAT(Caustics, swirl, 0.6, 0, 1, "how much the threads bend"),
    PARAM_FLOAT(Caustics, depth, 0.02, -10, 10,
                "the relief that the normals show, in meshes; negative turns it inside out"),
    SEED_PARAM(Caustics),
    PLACEMENT_PARAMS(Caustics),
    {0},
};

static bool caustics_prepare(const TextureUse *use, Sampled *result, Error *error) {
    const Caustics *caustics = use->block->values;
    return sites_prepare(use, caustics->tiles, 0.8f, caustics->period, result, error);
}

static unsigned caustics_traits(const void *values, SlotRole role) {
    (void)role;
    return pattern_traits(((const Caustics *)values)->period);
}

const TextureType caustics_texture = {
    .block = {.name = "caustics",
              .is_texture = true,
              .help = "the web of light on the floor of a pool",
              .params = caustics_params,
              .size = sizeof(Caustics),
              .shader = "textures/caustics.glsl",
              .moves = true},
    .traits = caustics_traits,
    .state_size = sizeof(CellTable),
    .prepare = caustics_prepare,
    .forget = cell_table_forget,
};
