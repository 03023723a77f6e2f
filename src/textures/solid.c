#include "textures/texture.h"

typedef struct {
    Placement placement;
    vec3s color;
    float alpha;
    bool clear; // its alpha is below 1 at some time
} Solid;

static const Param params[] = {
    PARAM_COLOR(Solid, color, "#ffffff", "the colour, whose brightness is also its height"),
    PARAM_FLOAT(Solid, alpha, 1, 0, 1, "0 is invisible"),
    PLACEMENT_PARAMS(Solid),
    {0},
};

static void finish(void *values, Reader *reader) {
    Solid *solid = values;
    float low, high;
    reader_span(reader, &solid->alpha, &low, &high);
    solid->clear = low < 1;
    static const char *const placing[] = {"repeat", "offset", "rotation"};
    for (size_t i = 0; i < COUNT_OF(placing); i++)
        reader_no_effect(reader, placing[i], "it is the same everywhere; remove this key");
}

static unsigned traits(const void *values, SlotRole role) {
    return picture_traits(role) | TEXTURE_FILTERED |
           (((const Solid *)values)->clear ? TEXTURE_ALPHA : 0U);
}

const TextureType solid_texture = {
    .block = {.name = "solid",
              .is_texture = true,
              .help = "one colour; in an operator's slot, a number or a colour is short for it",
              .params = params,
              .size = sizeof(Solid),
              .shader = "textures/solid.glsl",
              .finish = finish},
    .traits = traits,
};
