#include "mesh/lathe.h"
#include "mesh/shape.h"

typedef struct {
    float radius, tube;
} Torus;

static const Param params[] = {
    PARAM_FLOAT(Torus, radius, 0.7, 1e-6, 1e6, "from its centre to the middle of the tube"),
    PARAM_FLOAT(Torus, tube, 0.3, 1e-6, 1e6, "the radius of the tube: larger is a fatter ring"),
    {0},
};

// v starts inside the hole, so that the middle of a picture is on the outside.
static LathePoint around_tube(const Torus *torus, float v) {
    vec2s normal = turn_direction(v - 0.5f);
    return (LathePoint){torus->radius + torus->tube * normal.x, torus->tube * normal.y, normal, v,
                        2 * GLM_PIf * torus->tube};
}

static void build(const void *values, const ShapeRequest *request, Mesh *mesh) {
    const Torus *torus = values;
    float outer = torus->radius + torus->tube;
    int rings = shape_circle_segments(request, torus->tube, 2 * outer, request->patches ? 8 : 48);
    LatheProfile profile = {0};
    for (int i = 0; i <= rings; i++)
        ARRAY_PUSH(profile, around_tube(torus, (float)i / (float)rings));
    lathe(mesh, &profile, shape_circle_segments(request, 1, 2, request->patches ? 16 : 96));
    mesh->closed = true;
}

static void refine(const void *values, float inset, Vertex *vertex) {
    (void)inset;
    LathePoint point = around_tube(values, vertex->uv.y);
    *vertex = lathe_vertex(&point, vertex->uv.x);
}

const ShapeType torus_shape = {
    .block = {"torus", "a ring that lies flat, around Y", params, sizeof(Torus)},
    .build = build,
    .refine = refine,
};
