#include "textures/sites.h"

typedef enum { METRIC_EUCLIDEAN, METRIC_MANHATTAN, METRIC_RAILWAY } Metric;

enum { MAX_RAILWAY_TILES = 32 }; // every pixel visits every site

static const Choices metric_choices = {
    "metric", (const char *const[]){"euclidean", "manhattan", "railway", NULL}};

typedef struct {
    Placement placement;
    int seed;
    int tiles[2];
    Metric metric;
    float jitter, period;
    vec3s colors[3];
    vec3s line_color;
    float border, dots, depth;
    vec2s hub;
    float angle;
} Voronoi;

static const Param voronoi_params[] = {
    PARAM_INT2(Voronoi, tiles, "[8, 8]", 1, MAX_TILES,
               "sites along u and v; at most 32 for the railway metric",
               .flags = PARAM_SPLAT | PARAM_LAYS_CELLS),
    PARAM_CHOICE(Voronoi, metric, "euclidean", metric_choices,
                 "how distance is measured: straight, along the axes, or by way of the hub, which "
                 "makes a starburst that does not tile",
                 .flags = PARAM_LAYS_CELLS),
    PARAM_FLOAT(Voronoi, jitter, 1, 0, 1, "how far the sites stray from a square grid",
                .flags = PARAM_CPU | PARAM_LAYS_CELLS),
    PARAM_FLOAT(Voronoi, period, 6, 0, 1e6,
                "seconds for a site to go round its path; 0 holds them still",
                .flags = PARAM_CPU | PARAM_LAYS_CELLS, .needs = "jitter"),
    PARAM_COLORS(Voronoi, colors, "[\"#27496d\", \"#d9694a\", \"#f4d58d\"]",
                 "each cell takes a colour from the gradient through these three"),
    PARAM_COLOR(Voronoi, line_color, "#14110f", "the colour of the borders and dots",
                .needs = "border|dots"),
    PARAM_FLOAT(Voronoi, border, 0.04, 0, 1, "the width of the lines between cells, in cells"),
    PARAM_FLOAT(Voronoi, dots, 0, 0, 1, "the radius of a dot on each site, in cells"),
    PARAM_FLOAT(Voronoi, depth, 0.12, -10, 10,
                "the relief that the normals show, in cells; negative turns it inside out"),
    PARAM_VEC2(Voronoi, hub, "[0.5, 0.5]", -1e3, 1e3, "the uv at which the railway's lines meet",
               .needs = "metric=railway"),
    PARAM_FLOAT(Voronoi, angle, 3, 0, 90,
                "degrees within which two places count as on one railway line",
                .needs = "metric=railway"),
    SEED_PARAM(Voronoi),
    PLACEMENT_PARAMS(Voronoi),
    {0},
};

#define CROWDED "the railway metric takes at most %d along each axis; use fewer, or another metric"

static bool is_crowded(const Voronoi *voronoi) {
    return voronoi->metric == METRIC_RAILWAY &&
           (voronoi->tiles[0] > MAX_RAILWAY_TILES || voronoi->tiles[1] > MAX_RAILWAY_TILES);
}

static void voronoi_finish(void *values, Reader *reader) {
    if (is_crowded(values))
        reader_fault(reader, "tiles", CROWDED, MAX_RAILWAY_TILES);
}

static bool voronoi_prepare(const TextureUse *use, Sampled *result, Error *error) {
    const Voronoi *voronoi = use->block->values;
    if (is_crowded(voronoi)) // the count is animated
        return FAIL(error, STATUS_BAD_INPUT, "%s.tiles: " CROWDED, use->block->place,
                    MAX_RAILWAY_TILES);
    return sites_prepare(use, voronoi->tiles, voronoi->jitter, voronoi->period, result, error);
}

static unsigned voronoi_traits(const void *values, SlotRole role) {
    (void)role;
    const Voronoi *voronoi = values;
    // Railway distance jumps at the edge of each line, where no filter can know its neighbour.
    return pattern_traits(voronoi->period) &
           ~(voronoi->metric == METRIC_RAILWAY ? TEXTURE_FILTERED : 0U);
}

const TextureType voronoi_texture = {
    .block = {.name = "voronoi",
              .is_texture = true,
              .help = "cells around wandering sites",
              .params = voronoi_params,
              .size = sizeof(Voronoi),
              .shader = "textures/voronoi.glsl",
              .finish = voronoi_finish,
              .moves = true},
    .traits = voronoi_traits,
    .state_size = sizeof(CellTable),
    .prepare = voronoi_prepare,
    .forget = cell_table_forget,
};
