#include "textures/operator.h"

typedef struct {
    Operator base;
    const Block *source;
    vec2s from, to;
    float gamma;
    bool smooth;
} Levels;

static const Param params[] = {
    INPUT_PARAM(Levels, source, PARAM_REQUIRED,
                "its grey value, height and colour change, and its other maps are kept"),
    PARAM_VEC2(Levels, from, "[0, 1]", -1e4, 1e4,
               "the range of values that is kept; those beyond it are clamped"),
    PARAM_VEC2(Levels, to, "[0, 1]", 0, 1, "what the ends of that range become; [1, 0] inverts"),
    PARAM_OPTIONAL_FLOAT(Levels, gamma, 0.01, 100,
                         "above 1 brightens the middle, and below 1 darkens it"),
    PARAM_BOOL(Levels, smooth, false, "eases in and out of the range, which leaves no crease"),
    OPERATOR_PARAMS(Levels),
    {0},
};

static TextureInputs inputs(const void *values, SlotRole role) {
    return (TextureInputs){{{((const Levels *)values)->source, .role = role}}, 1};
}

static unsigned maps(const void *values, SlotRole role) {
    return maps_of_regraded(((const Levels *)values)->source, role);
}

static void finish(void *values, Reader *reader) {
    operator_finish(values, reader, maps);
}

const TextureType levels_texture = {
    .block = {.name = "levels",
              .is_texture = true,
              .help = "stretches, clamps or inverts a texture's values",
              .params = params,
              .size = sizeof(Levels),
              .shader = "textures/levels.glsl",
              .finish = finish},
    .traits = operator_traits,
    .inputs = inputs,
};
