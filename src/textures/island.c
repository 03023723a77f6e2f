#include "textures/texture.h"

typedef struct {
    Placement placement;
    int seed;
    int tiles[2];
    int octaves;
    float coast, mountains;
    vec2s summit;
    vec3s colors[3];
    float depth;
} Island;

static const Param params[] = {
    PARAM_INT2(Island, tiles, "[6, 6]", 1, 4096, "the largest bays and ridges along u and v",
               .flags = PARAM_SPLAT),
    PARAM_INT(Island, octaves, 5, 1, 10, "layers of crags, each twice as fine as the last",
              .flags = PARAM_FIXED),
    PARAM_FLOAT(Island, coast, 0.5, 0, 1, "0 is a round island, 1 is all bays and headlands"),
    PARAM_FLOAT(Island, mountains, 1, 0, 1,
                "how high they rise; the lowland around them stays near a height of 0.2"),
    PARAM_VEC2(Island, summit, "[0.5, 0.6]", 0, 1, "where the mountains are highest, in uv"),
    PARAM_COLORS(Island, colors, "[\"#c9b98a\", \"#4f7a32\", \"#8a8580\"]",
                 "the sea bed, the lowland and the peaks"),
    PARAM_FLOAT(Island, depth, 0.2, -10, 10,
                "the relief that the normals show, in widths of the texture"),
    SEED_PARAM(Island),
    PLACEMENT_PARAMS(Island),
    {0},
};

static unsigned traits(const void *values, SlotRole role) {
    (void)values, (void)role;
    return TEXTURE_PATTERN;
}

const TextureType island_texture = {
    .block = {.name = "island",
              .is_texture = true,
              .help = "heights for terrain: mountains and lowland that fall to 0 at the edges",
              .params = params,
              .size = sizeof(Island),
              .shader = "textures/island.glsl"},
    .traits = traits,
};
