#include <stdlib.h>

#include "effects/effect.h"

typedef struct {
    vec3s color;
    float opacity, width, angle;
    bool outlines;
} Edges;

static const Param params[] = {
    PARAM_COLOR(Edges, color, "#202020", "of the lines"),
    PARAM_FLOAT(Edges, opacity, 1, 0, 1, "lower lets the surface show through them"),
    PARAM_FLOAT(Edges, width, 0.0025, 0, 0.02, "of the lines, in picture heights",
                .flags = PARAM_CPU),
    PARAM_FLOAT(Edges, angle, 30, 0, 180,
                "an edge is drawn if its faces bend by more degrees than this", .flags = PARAM_CPU),
    PARAM_BOOL(Edges, outlines, true, "also draws where a curved surface turns out of sight",
               .flags = PARAM_CPU),
    {0},
};

static bool prepare(EffectRun *run, const void *values, Error *error) {
    const Edges *edges = values;
    LineStyle style = {edges->width * (float)run->height, cosf(glm_rad(edges->angle)),
                       edges->outlines};
    float *coverage = run->draw_edges(run->scene, style);
    bool sent = effect_upload(run, "line_coverage", run->width, run->height, 1, coverage, error);
    free(coverage);
    return sent;
}

const EffectType edges_effect = {
    .block = {.name = "edges",
              .help = "lines along creases, borders and outlines, as in a technical drawing",
              .params = params,
              .size = sizeof(Edges),
              .shader = "effects/edges.glsl"},
    .reads_meshes = true,
    .prepare = prepare,
};
