#include "textures/sites.h"

typedef enum {
    MEASURE_NEAREST,
    MEASURE_SECOND,
    MEASURE_BORDER,
    MEASURE_CRACKS,
    MEASURE_RANDOM
} Measure;

static const Choices measure_choices = {
    "cells_measure",
    (const char *const[]){"nearest", "second", "border", "cracks", "random", NULL}};
static const Choices metric_choices = {"cells_metric",
                                       (const char *const[]){"euclidean", "manhattan", NULL}};

typedef struct {
    Placement placement;
    int seed;
    Measure measure;
    int tiles[2];
    int metric;
    float jitter, period, width, rounding, depth;
} Cells;

static const Param params[] = {
    PARAM_CHOICE(Cells, measure, "nearest", measure_choices,
                 "the distance to the nearest site, the second nearest, or the border, which is "
                 "doubled; black cracks between white plates; or a random grey for each cell"),
    PARAM_INT2(Cells, tiles, "[8, 8]", 1, MAX_TILES, "sites along u and v", .flags = PARAM_SPLAT),
    PARAM_CHOICE(Cells, metric, "euclidean", metric_choices,
                 "how distance is measured: straight, or along the axes"),
    PARAM_FLOAT(Cells, jitter, 1, 0, 1, "how far the sites stray from a square grid",
                .flags = PARAM_CPU),
    PARAM_FLOAT(Cells, period, 0, 0, 1e6,
                "seconds for a site to go round its path; 0 holds them still", .flags = PARAM_CPU,
                .needs = "jitter"),
    PARAM_FLOAT(Cells, width, 0.1, 0, 2, "of the cracks, in cells", .needs = "measure=cracks"),
    PARAM_FLOAT(Cells, rounding, 0, 0, 1, "wears the cells' corners round, over this many cells",
                .needs = "measure=border|measure=cracks"),
    PARAM_FLOAT(Cells, depth, 0.12, -10, 10, "the relief that the normals show, in cells"),
    SEED_PARAM(Cells),
    PLACEMENT_PARAMS(Cells),
    {0},
};

static bool prepare(const TextureUse *use, Sampled *result, Error *error) {
    const Cells *cells = use->block->values;
    return sites_prepare(use, cells->tiles, cells->jitter, cells->period, result, error);
}

static unsigned traits(const void *values, SlotRole role) {
    (void)role;
    return pattern_traits(((const Cells *)values)->period) &
           ~(unsigned)(TEXTURE_ROUGHNESS | TEXTURE_AO);
}

const TextureType cells_texture = {
    .block = {.name = "cells",
              .is_texture = true,
              .help = "Voronoi's distances and cracks, in grey",
              .params = params,
              .size = sizeof(Cells),
              .shader = "textures/cells.glsl",
              .moves = true},
    .traits = traits,
    .state_size = sizeof(CellTable),
    .prepare = prepare,
    .forget = cell_table_forget,
};
