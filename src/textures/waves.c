#include "textures/texture.h"

typedef struct {
    Placement placement;
    int seed;
    int crests[2];
    float rings;
    vec2s center;
    float balance, unevenness, period;
    vec3s colors[2];
    float depth;
} Waves;

static const Param waves_params[] = {
    PARAM_INT2(Waves, crests, "[3, 5]", -4096, 4096,
               "crests of the swell along u and along v, which also set its direction",
               .needs = "balance<1"),
    PARAM_FLOAT(Waves, rings, 12, 0, 4096, "crests of the rings in one texture's width",
                .needs = "balance"),
    PARAM_VEC2(Waves, center, "[0.5, 0.5]", -1e3, 1e3, "the uv that the rings spread from",
               .needs = "balance"),
    PARAM_FLOAT(Waves, balance, 0.5, 0, 1, "0 is all swell, 1 all rings"),
    PARAM_FLOAT(Waves, unevenness, 0.6, 0, 1,
                "how much noise bends the crests and calms some patches"),
    PARAM_FLOAT(Waves, period, 2, 0, 1e6, "seconds from one crest to the next; 0 holds them still"),
    PARAM_COLORS(Waves, colors, "[\"#06304a\", \"#5fb7c9\"]", "the troughs and the crests"),
    PARAM_FLOAT(
        Waves, depth, 0.025, -10, 10,
        "the relief that the normals show, in texture widths; negative turns it inside out"),
    SEED_PARAM(Waves),
    PLACEMENT_PARAMS(Waves),
    {0},
};

static unsigned waves_traits(const void *values, SlotRole role) {
    (void)role;
    return pattern_traits(((const Waves *)values)->period);
}

const TextureType waves_texture = {
    .block = {.name = "waves",
              .is_texture = true,
              .help = "a swell crossed by spreading rings",
              .params = waves_params,
              .size = sizeof(Waves),
              .shader = "textures/waves.glsl",
              .moves = true},
    .traits = waves_traits,
};
