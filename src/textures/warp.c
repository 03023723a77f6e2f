#include "textures/flow.h"

typedef struct {
    Operator base;
    const Block *source, *by;
    float amount;
    FlowField field;
    float direction, swirl;
} Warp;

static const Param params[] = {
    INPUT_PARAM(Warp, source, PARAM_REQUIRED, "the texture that is bent"),
    INPUT_PARAM(Warp, by, PARAM_REQUIRED, "the texture that pushes it"),
    PARAM_FLOAT(Warp, amount, 0.05, -10, 10, "the longest push, in texture widths"),
    FLOW_PARAMS(Warp),
    OPERATOR_PARAMS(Warp),
    {0},
};

static TextureInputs inputs(const void *values, SlotRole role) {
    const Warp *warp = values;
    TextureInputs all =
        flow_inputs(warp->by, warp->field, (const char *const[]){"warp_along_u", "warp_along_v"});
    all.items[all.count++] = (TextureInput){warp->source, role, .lookup = "warp_lookup"};
    return all;
}

static unsigned maps(const void *values, SlotRole role) {
    return texture_traits(((const Warp *)values)->source, role);
}

static void finish(void *values, Reader *reader) {
    operator_finish(values, reader, maps);
}

const TextureType warp_texture = {
    .block = {.name = "warp",
              .is_texture = true,
              .help = "one texture, pushed about by another",
              .params = params,
              .size = sizeof(Warp),
              .shader = "textures/warp.glsl",
              .finish = finish},
    .traits = operator_traits,
    .inputs = inputs,
};
