#include "textures/lattice.h"

enum { MAX_RINGS = 6 };

typedef struct {
    Placement placement;
    int seed;
    Grid grid;
    int tiles[2];
    float distortion;
    Mapping mapping;
    int rings;
    float size, variation, pulse, period;
    float wrinkles, depth, wetness;
    vec3s colors[3];
} Pores;

static const Param pores_params[] = {
    LATTICE_PARAMS(Pores, "hex", "0.2"),
    PARAM_INT(Pores, rings, 3, 1, MAX_RINGS, "how many lips lie one inside another in each pore",
              .flags = PARAM_FIXED),
    PARAM_FLOAT(Pores, size, 0.74, 0.1, 0.9,
                "the radius of the widest pores; 1 would fill the cell", .flags = PARAM_CPU),
    PARAM_FLOAT(Pores, variation, 0.45, 0, 1,
                "how unlike the pores are: 0 makes all wide and centred, 1 some tiny and lopsided",
                .flags = PARAM_CPU),
    PARAM_FLOAT(Pores, pulse, 1, 0, 2, "how far the rings open and close", .flags = PARAM_CPU),
    PARAM_FLOAT(Pores, period, 3, 0, 1e6,
                "seconds for a breath of the outer ring; inner rings and the grid are slower, "
                "and 0 holds all still",
                .flags = PARAM_CPU),
    PARAM_FLOAT(Pores, wrinkles, 0.5, 0, 1, "how puckered the lips and how blotchy the skin is"),
    PARAM_FLOAT(Pores, depth, 0.27, -10, 10,
                "the relief that the normals show, in cell widths; negative makes warts"),
    PARAM_FLOAT(Pores, wetness, 0.95, 0, 1, "0 is dry as coral, 1 glistens"),
    PARAM_COLORS(Pores, colors, "[\"#e0b09a\", \"#c25055\", \"#4a0812\"]",
                 "the skin, the lips, and the throat before it fades to black"),
    SEED_PARAM(Pores),
    PLACEMENT_PARAMS(Pores),
    {0},
};

// From the outside in: each ring's swing as a share of the pore's radius, and its period in
// breaths.
static const struct {
    float swing, breaths;
} ring_motion[MAX_RINGS] = {{0.06f, 1}, {0.09f, 2}, {0.11f, 3}, {0.12f, 5}, {0.1f, 7}, {0.1f, 11}};

static float swing(const TextureUse *use, float breaths, float phase) {
    const Pores *pores = use->block->values;
    double cycle = moment_cycle(use->moment, pores->period * breaths);
    return sinf(2 * GLM_PIf * ((float)cycle + phase));
}

// The radii of the rings, then how far the throat leans from the middle of the cell.
static void pore_motif(const TextureUse *use, CellKey cell, float numbers[MOTIF_NUMBERS]) {
    const Pores *pores = use->block->values;
    cell.draw = 2;
    vec3s random = cell_random(cell, use->seed);
    float size = pores->size * (1 - 0.85f * pores->variation * random.x * random.x);
    float spacing = 0.68f / (float)pores->rings;

    // Rings that would cross push each other inward, so that every band keeps a width to slope
    // over.
    float limit = 0.94f;
    for (int i = 0; i < pores->rings; i++) {
        float phase = random.y + (float)i * (0.2f + 0.6f * random.z);
        float open = ring_motion[i].swing * swing(use, ring_motion[i].breaths, phase);
        float share = maxf(1 - spacing * (float)i + pores->pulse * open, 0.12f);
        numbers[i] = minf(size * share, limit);
        limit = numbers[i] * (1 - 0.85f * spacing);
    }

    cell.draw = 3;
    random = cell_random(cell, use->seed);
    numbers[MAX_RINGS] = 0.2f * pores->variation * swing(use, 3, random.x);
    numbers[MAX_RINGS + 1] = 0.2f * pores->variation * swing(use, 5, random.y);
}

static bool pores_prepare(const TextureUse *use, Sampled *result, Error *error) {
    const Pores *pores = use->block->values;
    Lattice lattice = {pores->grid, pores->tiles, pores->distortion, 2 * pores->period, pore_motif};
    return lattice_prepare(use, &lattice, result, error);
}

static unsigned pores_traits(const void *values, SlotRole role) {
    (void)role;
    return pattern_traits(((const Pores *)values)->period);
}

const TextureType pores_texture = {
    .block = {.name = "pores",
              .is_texture = true,
              .help = "wet, breathing holes in flesh, on a grid that squirms",
              .params = pores_params,
              .size = sizeof(Pores),
              .shader = "textures/pores.glsl",
              .moves = true},
    .traits = pores_traits,
    .state_size = sizeof(CellTable),
    .prepare = pores_prepare,
    .forget = cell_table_forget,
};
