#include "textures/operator.h"

typedef enum {
    MAP_GREY,
    MAP_HEIGHT,
    MAP_COLOR,
    MAP_RED,
    MAP_GREEN,
    MAP_BLUE,
    MAP_ALPHA,
    MAP_NORMAL,
    MAP_ROUGHNESS,
    MAP_METALLIC,
    MAP_AO,
    MAP_EMISSION,
} Map;

static const Choices map_choices = {
    "pick_map", (const char *const[]){"grey", "height", "color", "red", "green", "blue", "alpha",
                                      "normal", "roughness", "metallic", "ao", "emission", NULL}};

typedef struct {
    Operator base;
    const Block *source;
    Map map;
} Pick;

static const Param params[] = {
    INPUT_PARAM(Pick, source, PARAM_REQUIRED, "the texture that has the map"),
    PARAM_CHOICE(Pick, map, "height", map_choices,
                 "the map that becomes the colour, the height and the grey value"),
    OPERATOR_PARAMS(Pick),
    {0},
};

static bool is_color(Map map) {
    return map == MAP_COLOR || map == MAP_EMISSION;
}

// Only heights and grey values bring their gradients; for the rest it reads to either side.
static TextureInputs inputs(const void *values, SlotRole role) {
    const Pick *pick = values;
    const Block *again = pick->map > MAP_HEIGHT ? pick->source : NULL;
    role = is_color(pick->map) ? role : SLOT_DATA;
    return (TextureInputs){{{pick->source, .role = role},
                            {again, role, .lookup = "pick_along_u"},
                            {again, role, .lookup = "pick_along_v"}},
                           3};
}

static unsigned maps(const void *values, SlotRole role) {
    return picture_traits(role) | (is_color(((const Pick *)values)->map) ? 0U : TEXTURE_DATA);
}

static void finish(void *values, Reader *reader) {
    const Pick *pick = values;
    if (pick->map == MAP_ROUGHNESS &&
        !(texture_traits(pick->source, SLOT_HEIGHT) & TEXTURE_ROUGHNESS))
        reader_fault(reader, "map", "the source has no roughness; pick another map, such as grey");
    operator_finish(values, reader, maps);
}

const TextureType pick_texture = {
    .block =
        {.name = "pick",
         .is_texture = true,
         .help = "one map of a texture, as a picture of its own; \"bricks.height\" is short for it",
         .params = params,
         .size = sizeof(Pick),
         .shader = "textures/pick.glsl",
         .finish = finish},
    .traits = operator_traits,
    .inputs = inputs,
};
