#include "mesh/lathe.h"
#include "mesh/vessel.h"

typedef struct {
    float radius, height, bevel;
    bool open;
} Cylinder;

static const Param params[] = {
    PARAM_FLOAT(Cylinder, radius, 1, 1e-6, 1e6, "the distance from its axis to its side"),
    PARAM_FLOAT(Cylinder, height, 2, 1e-6, 1e6, "its length, along Y"),
    PARAM_FLOAT(Cylinder, bevel, 0, 0, 1e6,
                "rounds both rims to this radius; as large as `radius` makes a capsule"),
    PARAM_BOOL(Cylinder, open, false, "leaves its top off, as for a beaker"),
    {0},
};

static float longest_side(const Cylinder *cylinder) {
    return maxf(2 * cylinder->radius, cylinder->height);
}

static float thickness(const void *values) {
    const Cylinder *cylinder = values;
    return minf(cylinder->radius, cylinder->height / 2);
}

// The side, with its bevels. v runs evenly along it.
static void add_side(Mesh *mesh, const Cylinder *cylinder, const ShapeRequest *request,
                     int segments) {
    float bevel = cylinder->bevel, arc = GLM_PI_2f * bevel, size = longest_side(cylinder);
    float straight = cylinder->height - 2 * bevel, length = straight + 2 * arc;
    int bends = bevel > 0 ? shape_segments(request, arc, size, bevel > 0.1f * size ? 24 : 8) : 0;
    int rows = straight > 0 ? shape_side_segments(request, straight, size) : 0;
    LatheProfile profile = {0};
    for (int i = -bends; i <= rows + bends; i++) {
        int row = i < 0 ? 0 : i > rows ? rows : i;
        float along = rows ? (float)row / (float)rows : 0;
        float bend = bends ? (float)(i - row) / (float)bends : 0;
        vec2s normal = turn_direction(bend / 4);
        ARRAY_PUSH(profile, (LathePoint){cylinder->radius - bevel + bevel * normal.x,
                                         (along - 0.5f) * straight + bevel * normal.y, normal,
                                         (arc + along * straight + bend * arc) / length, length});
    }
    lathe(mesh, &profile, segments);
}

// `side` is 1 for the top and -1 for the bottom. A picture lies flat on it, as on a box.
static void add_cap(Mesh *mesh, const Cylinder *cylinder, const ShapeRequest *request, int segments,
                    float side) {
    float radius = cylinder->radius - cylinder->bevel, width = 2 * cylinder->radius;
    float y = side * (0.5f * (cylinder->height - 2 * cylinder->bevel) + cylinder->bevel);
    int rings = shape_segments(request, radius, longest_side(cylinder), 1);
    LatheProfile profile = {0};
    for (int i = 0; i <= rings; i++) {
        float share = (float)(side > 0 ? rings - i : i) / (float)rings;
        ARRAY_PUSH(profile, (LathePoint){radius * share, y, {{0, side}}, 0, 1});
    }
    size_t first = mesh->vertices.count;
    lathe(mesh, &profile, segments);
    for (size_t i = first; i < mesh->vertices.count; i++) {
        Vertex *vertex = &mesh->vertices.items[i];
        vertex->uv.x = 0.5f + vertex->position.x / width;
        vertex->uv.y = 0.5f - side * vertex->position.z / width;
        vertex->dpdu = v3(width, 0, 0);
        vertex->dpdv = v3(0, 0, -side * width);
    }
}

static void build(const void *values, const ShapeRequest *request, Mesh *mesh) {
    Cylinder cylinder = *(const Cylinder *)values;
    if (cylinder.open) {
        Vessel vessel = vessel_with_straight_sides(cylinder.radius, cylinder.height,
                                                   minf(cylinder.bevel, thickness(values)));
        vessel_build(&vessel, request, mesh);
        return;
    }
    cylinder.radius -= request->inset;
    cylinder.height -= 2 * request->inset;
    cylinder.bevel = clampf(cylinder.bevel - request->inset, 0, thickness(&cylinder));
    int segments = shape_circle_segments(request, cylinder.radius, longest_side(&cylinder), 96);
    add_side(mesh, &cylinder, request, segments);
    if (cylinder.bevel < cylinder.radius) {
        add_cap(mesh, &cylinder, request, segments, 1);
        add_cap(mesh, &cylinder, request, segments, -1);
    }
    mesh->closed = true;
}

static AnalyticShape analytic(const void *values) {
    const Cylinder *cylinder = values;
    return (AnalyticShape){cylinder->bevel > 0 || cylinder->open ? ANALYTIC_NONE
                                                                 : ANALYTIC_CYLINDER,
                           v3(cylinder->radius, cylinder->height / 2, cylinder->radius)};
}

static bool is_open(const void *values) {
    return ((const Cylinder *)values)->open;
}

const ShapeType cylinder_shape = {
    .block = {"cylinder", "an upright cylinder", params, sizeof(Cylinder)},
    .build = build,
    .analytic = analytic,
    .thickness = thickness,
    .is_open = is_open,
    .top = TOP_ROUND,
};
