#include "textures/operator.h"

typedef enum {
    MODE_MIX,
    MODE_ADD,
    MODE_MULTIPLY,
    MODE_SCREEN,
    MODE_OVERLAY,
    MODE_MIN,
    MODE_MAX,
    MODE_HEIGHT,
} Mode;

static const Choices mode_choices = {"blend_mode", (const char *const[]){"mix", "add", "multiply",
                                                                         "screen", "overlay", "min",
                                                                         "max", "height", NULL}};

typedef struct {
    Operator base;
    const Block *a, *b, *mask;
    Mode mode;
    float opacity, softness;
} Blend;

static const Param params[] = {
    INPUT_PARAM(Blend, a, PARAM_REQUIRED, "what shows where the mask is 0"),
    INPUT_PARAM(Blend, b, PARAM_REQUIRED, "what is laid over it where the mask is 1"),
    INPUT_PARAM(Blend, mask, 0, "its grey value says how much of `b` applies"),
    PARAM_CHOICE(Blend, mode, "mix", mode_choices,
                 "how each map of `b` combines with that of `a`; height lets the higher one show"),
    PARAM_OPTIONAL_FLOAT(Blend, opacity, 0, 1,
                         "multiplies the mask; unset, it is 1, or 0.5 for mix and height without "
                         "a mask"),
    PARAM_FLOAT(Blend, softness, 0.05, 0, 1, "the difference in height over which the two mingle",
                .needs = "mode=height"),
    OPERATOR_PARAMS(Blend),
    {0},
};

static TextureInputs inputs(const void *values, SlotRole role) {
    const Blend *blend = values;
    return (TextureInputs){
        {{blend->a, .role = role}, {blend->b, .role = role}, {blend->mask, .role = SLOT_DATA}}, 3};
}

static unsigned maps(const void *values, SlotRole role) {
    const Blend *blend = values;
    return texture_traits(blend->a, role) | texture_traits(blend->b, role);
}

static void finish(void *values, Reader *reader) {
    Blend *blend = values;
    bool replaces = blend->mode == MODE_MIX || blend->mode == MODE_HEIGHT;
    if (isnan(blend->opacity))
        blend->opacity = replaces && !blend->mask ? 0.5f : 1;
    operator_finish(values, reader, maps);
}

const TextureType blend_texture = {
    .block = {.name = "blend",
              .is_texture = true,
              .help = "two textures, combined through a mask",
              .params = params,
              .size = sizeof(Blend),
              .shader = "textures/blend.glsl",
              .finish = finish},
    .traits = operator_traits,
    .inputs = inputs,
};
