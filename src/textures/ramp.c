#include "textures/operator.h"

enum { MAX_STOPS = 16 }; // as many as the shader spells out

typedef struct {
    float at;
    vec3s color;
    float alpha;
    bool clear; // its alpha is below 1 at some time
} Stop;

static const Param stop_params[] = {
    PARAM_RANGE(Stop, at, float, KIND_FLOAT, NULL, -1e4, 1e4,
                "the grey value that gets this colour", .flags = PARAM_REQUIRED),
    PARAM_OPTIONAL_COLOR(Stop, color, "the colour there", .flags = PARAM_REQUIRED),
    PARAM_FLOAT(Stop, alpha, 1, 0, 1, "its alpha; a colour written \"#rrggbbaa\" gives it too"),
    {0},
};

static void finish_stop(void *values, Reader *reader) {
    Stop *stop = values;
    float low, high;
    reader_span(reader, &stop->alpha, &low, &high);
    stop->clear = low < 1;
}

static const BlockType stop_type = {
    .name = "stop",
    .help = "one colour of a ramp, also written [at, color] or [at, color, alpha]",
    .params = stop_params,
    .size = sizeof(Stop),
    .finish = finish_stop,
};

static const Family stop_family = {"stop", (const BlockType *const[]){&stop_type, NULL}, NULL};

typedef struct {
    Operator base;
    const Block *source;
    BlockList stops;
    bool smooth;
} Ramp;

static const Param params[] = {
    INPUT_PARAM(Ramp, source, PARAM_REQUIRED,
                "its grey value chooses the colour, and its other maps are kept"),
    PARAM_LIST(Ramp, stops, stop_family, NULL, "the colours, in rising order of `at`",
               .max = MAX_STOPS, .flags = PARAM_REQUIRED | PARAM_FIXED),
    PARAM_BOOL(Ramp, smooth, false, "eases in and out of each stop"),
    OPERATOR_PARAMS(Ramp),
    {0},
};

static TextureInputs inputs(const void *values, SlotRole role) {
    return (TextureInputs){{{((const Ramp *)values)->source, .role = role}}, 1};
}

static unsigned maps(const void *values, SlotRole role) {
    const Ramp *ramp = values;
    unsigned traits = maps_of_regraded(ramp->source, role) & ~(unsigned)TEXTURE_DATA;
    ARRAY_EACH (const Block, stop, ramp->stops)
        traits |= ((const Stop *)stop->values)->clear ? TEXTURE_ALPHA : 0U;
    return traits;
}

static void finish(void *values, Reader *reader) {
    const BlockList *stops = &((const Ramp *)values)->stops;
    if (!stops->count)
        reader_fault(reader, "stops", "a ramp needs stops, such as [[0, \"#000\"], [1, \"#fff\"]]");
    for (size_t i = 1; i < stops->count; i++) {
        const Stop *before = stops->items[i - 1].values, *stop = stops->items[i].values;
        if (stop->at < before->at)
            reader_fault(reader, "stops", "%g comes after %g; put the stops in rising order",
                         stop->at, before->at);
    }
    operator_finish(values, reader, maps);
}

const TextureType ramp_texture = {
    .block = {.name = "ramp",
              .is_texture = true,
              .help = "colours a texture by its grey value",
              .params = params,
              .size = sizeof(Ramp),
              .shader = "textures/ramp.glsl",
              .finish = finish},
    .traits = operator_traits,
    .inputs = inputs,
};
