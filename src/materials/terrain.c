#include "materials/material.h"

enum { MAX_LAYERS = 6 };

typedef struct {
    vec3s color;
    const Block *texture;
    vec2s height, slope;
} Layer;

typedef struct {
    BlockList layers;
    float blend, fray;
} Terrain;

static const Param layer_params[] = {
    PARAM_COLOR(Layer, color, "#ffffff", "multiplies the texture"),
    PARAM_TEXTURE(Layer, texture, SLOT_COLOR, "its colour and bumps"),
    PARAM_VEC2(Layer, height, "[-1000000, 1000000]", -1e6, 1e6,
               "the lowest and highest world y that it covers"),
    PARAM_VEC2(Layer, slope, "[0, 180]", 0, 180,
               "the gentlest and steepest slope that it covers, in degrees"),
    {0},
};

static void layer_finish(void *values, Reader *reader) {
    const Layer *layer = values;
    if (layer->height.x > layer->height.y)
        reader_fault(reader, "height", "the range is empty; put the lower height first");
    if (layer->slope.x > layer->slope.y)
        reader_fault(reader, "slope", "the range is empty; put the gentler slope first");
}

static const BlockType layer_type = {
    .name = "layer",
    .help = "one kind of ground in a terrain",
    .params = layer_params,
    .size = sizeof(Layer),
    .finish = layer_finish,
};

static const Family layer_family = {"layer", (const BlockType *const[]){&layer_type, NULL}, NULL};

static const Param params[] = {
    PARAM_LIST(Terrain, layers, layer_family,
               "[{\"color\": \"#5d7f36\"}, {\"color\": \"#7a7168\", \"slope\": [38, 180]}]",
               "the first covers all, and each other lies over those before it", .max = MAX_LAYERS),
    PARAM_FLOAT(Terrain, blend, 0.03, 1e-4, 1,
                "widens the borders, as a share of the terrain's height and of a right angle"),
    PARAM_FLOAT(Terrain, fray, 0.08, 0, 1, "makes the borders wander, in the same measure"),
    {0},
};

static void terrain_finish(void *values, Reader *reader) {
    size_t count = ((const Terrain *)values)->layers.count;
    if (!count)
        reader_fault(reader, "layers", "there are no layers; give 1 to %d", MAX_LAYERS);
    const char *first = "the first layer covers all; put another before it, or remove this key";
    reader_no_effect(reader, "layers.0.height", first);
    reader_no_effect(reader, "layers.0.slope", first);
    if (count == 1) {
        const char *alone = "one layer has no borders; add another, or remove this key";
        reader_no_effect(reader, "blend", alone);
        reader_no_effect(reader, "fray", alone);
    }
}

const MaterialType terrain_material = {
    .block = {.name = "terrain",
              .help = "matt ground whose layers follow height and slope",
              .params = params,
              .size = sizeof(Terrain),
              .shader = "materials/terrain.glsl",
              .finish = terrain_finish},
};
