#include "textures/lattice.h"

typedef struct {
    Placement placement;
    int seed;
    Grid grid;
    int tiles[2];
    float distortion;
    Mapping mapping;
    float period;
    vec3s colors[3];
    vec3s grout_color;
    float grout, bevel, depth;
} Tiles;

static const Param tiles_params[] = {
    LATTICE_PARAMS(Tiles, "quad", NULL),
    PARAM_FLOAT(Tiles, period, 6, 0, 1e6,
                "seconds for a distorted grid's corners to go round; 0 holds them still",
                .flags = PARAM_CPU, .needs = "distortion"),
    PARAM_COLORS(Tiles, colors, "[\"#1d5c6e\", \"#3f9a9a\", \"#bfe0d2\"]",
                 "each tile takes a colour from the gradient through these three"),
    PARAM_COLOR(Tiles, grout_color, "#2b2a28", "the colour between the tiles", .needs = "grout"),
    PARAM_FLOAT(Tiles, grout, 0.05, 0, 0.9, "the gap between tiles, as a share of their width"),
    PARAM_FLOAT(Tiles, bevel, 0.07, 0.001, 0.5,
                "how far in the rounding of a tile's edge reaches, as a share of its width"),
    PARAM_FLOAT(Tiles, depth, 0.04, -10, 10,
                "the relief that the normals show, in tile widths; negative turns it inside out"),
    SEED_PARAM(Tiles),
    PLACEMENT_PARAMS(Tiles),
    {0},
};

static bool tiles_prepare(const TextureUse *use, Sampled *result, Error *error) {
    const Tiles *tiles = use->block->values;
    // An unset distortion is NaN, of which maxf() makes 0.
    Lattice lattice = {tiles->grid, tiles->tiles, maxf(tiles->distortion, 0), tiles->period, NULL};
    return lattice_prepare(use, &lattice, result, error);
}

static unsigned tiles_traits(const void *values, SlotRole role) {
    (void)role;
    const Tiles *tiles = values;
    return pattern_traits(tiles->distortion > 0 ? tiles->period : 0);
}

const TextureType tiles_texture = {
    .block = {.name = "tiles",
              .is_texture = true,
              .help = "glazed square or hexagonal tiles, regular or squirming",
              .params = tiles_params,
              .size = sizeof(Tiles),
              .shader = "textures/tiles.glsl",
              .moves = true},
    .traits = tiles_traits,
    .state_size = sizeof(CellTable),
    .prepare = tiles_prepare,
    .forget = cell_table_forget,
};
