#include "textures/flow.h"

typedef struct {
    Operator base;
    const Block *source, *by;
    float amount, period;
    int scroll[2];
    FlowField field;
    float direction, swirl, stagger;
} Advect;

static const Param params[] = {
    INPUT_PARAM(Advect, source, PARAM_REQUIRED, "the texture that flows"),
    INPUT_PARAM(Advect, by, 0, "the texture that gives the currents"),
    PARAM_FLOAT(Advect, amount, 0.1, -10, 10,
                "how far the fastest current carries it in a period, in texture widths",
                .needs = "by"),
    PARAM_FLOAT(Advect, period, 4, 0, 1e6,
                "seconds until it looks the same again; 0 holds it still"),
    PARAM_INT2(Advect, scroll, "[0, 0]", -4096, 4096,
               "whole textures that it slides along u and v in a period, with no fading",
               .flags = PARAM_FIXED),
    FLOW_PARAMS(Advect),
    PARAM_FLOAT(Advect, stagger, 1, 0, 100,
                "puts places out of step by the grey value of `by`, so that it does not pulse",
                .needs = "by"),
    OPERATOR_PARAMS(Advect),
    {0},
};

// Currents take two copies of the source, of which one fades out before it stretches too far.
static TextureInputs inputs(const void *values, SlotRole role) {
    const Advect *advect = values;
    if (!advect->by)
        return (TextureInputs){{{advect->source, role, .lookup = "advect_scrolled"}}, 1};
    TextureInputs all = flow_inputs(advect->by, advect->field,
                                    (const char *const[]){"advect_along_u", "advect_along_v"});
    all.items[all.count++] = (TextureInput){advect->source, role, .lookup = "advect_first"};
    all.items[all.count++] = (TextureInput){advect->source, role, .lookup = "advect_second"};
    return all;
}

static unsigned maps(const void *values, SlotRole role) {
    return texture_traits(((const Advect *)values)->source, role);
}

static void finish(void *values, Reader *reader) {
    const Advect *advect = values;
    if (!advect->by && !advect->scroll[0] && !advect->scroll[1])
        reader_fault(reader, NULL, "nothing moves it; give currents as `by`, or a `scroll`");
    operator_finish(values, reader, maps);
}

const TextureType advect_texture = {
    .block = {.name = "advect",
              .is_texture = true,
              .help = "a texture that flows along currents, in a seamless loop",
              .params = params,
              .size = sizeof(Advect),
              .shader = "textures/advect.glsl",
              .moves = true,
              .finish = finish},
    .traits = operator_traits,
    .inputs = inputs,
};
