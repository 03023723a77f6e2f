#include <stdlib.h>

#include "mesh/vessel.h"

typedef struct {
    vec3s size;
    float bevel;
    bool open;
} Box;

static const Param params[] = {
    PARAM_VEC3(Box, size, "[1, 1, 1]", 1e-6, 1e6, "its width, height and depth",
               .flags = PARAM_SPLAT),
    PARAM_FLOAT(Box, bevel, 0, 0, 1e6, "rounds its edges to this radius, so that they catch light"),
    PARAM_BOOL(Box, open, false, "leaves its top off, as for a tank"),
    {0},
};

// The directions in which u and v run on each face.
static const vec3s faces[6][2] = {
    {{{1, 0, 0}}, {{0, 1, 0}}}, {{{-1, 0, 0}}, {{0, 1, 0}}}, {{{0, 0, -1}}, {{0, 1, 0}}},
    {{{0, 0, 1}}, {{0, 1, 0}}}, {{{1, 0, 0}}, {{0, 0, -1}}}, {{{1, 0, 0}}, {{0, 0, 1}}},
};

typedef ARRAY(float) Cuts;

static float thickness(const void *values) {
    return glms_vec3_min(((const Box *)values)->size) / 2;
}

// Where the grid lines cross a side of this length. They are exactly symmetric, so faces meet.
static Cuts cut_side(const Box *box, const ShapeRequest *request, float length) {
    float size = v3_largest(box->size), bevel = box->bevel, flat = length / 2 - bevel;
    int least = bevel > 0.1f * size ? 10 : 4;
    int bends = bevel > 0 ? shape_segments(request, GLM_PI_4f * bevel, size, least) : 0;
    int spans = flat > 0 ? shape_side_segments(request, 2 * flat, size) : 0;
    Cuts cuts = {0};
    for (int i = -(spans + 2 * bends); i <= spans + 2 * bends; i += 2) {
        int beyond = (abs(i) - spans) / 2;
        float at = beyond == bends ? length / 2
                   : beyond >= 0   ? flat + bevel * tanf(GLM_PI_4f * (float)beyond / (float)bends)
                                   : flat * (float)abs(i) / (float)spans;
        ARRAY_PUSH(cuts, i < 0 ? -at : at);
    }
    return cuts;
}

// Draws a vertex of the sharp box in to the rounded one.
static void round_off(const Box *box, Vertex *vertex) {
    vec3s core;
    for (int axis = 0; axis < 3; axis++) {
        float flat = box->size.raw[axis] / 2 - box->bevel;
        core.raw[axis] = clampf(vertex->position.raw[axis], -flat, flat);
    }
    vec3s out = v3_sub(vertex->position, core), normal = v3_normalize(out);
    if (v3_length(out) == 0)
        return;
    float shrink = box->bevel / v3_length(out);
    vec3s dpdu = v3_madd(vertex->dpdu, normal, -v3_dot(vertex->dpdu, normal));
    vec3s dpdv = v3_madd(vertex->dpdv, normal, -v3_dot(vertex->dpdv, normal));
    *vertex = vertex_at(v3_madd(core, normal, box->bevel), normal, vertex->uv,
                        v3_scale(dpdu, v3_dot(out, vertex->dpdu) != 0 ? shrink : 1),
                        v3_scale(dpdv, v3_dot(out, vertex->dpdv) != 0 ? shrink : 1));
}

static void add_face(Mesh *mesh, const Box *box, const ShapeRequest *request, vec3s right,
                     vec3s up) {
    vec3s normal = v3_cross(right, up), center = v3_scale(v3_mul(normal, box->size), 0.5f);
    float width = fabsf(v3_dot(right, box->size)), height = fabsf(v3_dot(up, box->size));
    Cuts columns = cut_side(box, request, width), rows = cut_side(box, request, height);
    ARRAY_EACH (const float, y, rows) {
        ARRAY_EACH (const float, x, columns) {
            Vertex vertex = vertex_at(v3_madd(v3_madd(center, right, *x), up, *y), normal,
                                      (vec2s){{0.5f + *x / width, 0.5f + *y / height}},
                                      v3_scale(right, width), v3_scale(up, height));
            round_off(box, &vertex);
            ARRAY_PUSH(mesh->vertices, vertex);
        }
    }
    mesh_stitch_grid(mesh, (int)columns.count - 1, (int)rows.count - 1);
    free(columns.items);
    free(rows.items);
}

static void build(const void *values, const ShapeRequest *request, Mesh *mesh) {
    Box box = *(const Box *)values;
    if (box.open) {
        Vessel vessel = vessel_with_straight_sides(minf(box.size.x, box.size.z) / 2, box.size.y,
                                                   minf(box.bevel, thickness(values)));
        vessel.half_size = (vec2s){{box.size.x / 2, box.size.z / 2}};
        vessel_build(&vessel, request, mesh);
        return;
    }
    box.size = glms_vec3_subs(box.size, 2 * request->inset);
    box.bevel = clampf(box.bevel - request->inset, 0, thickness(&box));
    for (size_t i = 0; i < COUNT_OF(faces); i++)
        add_face(mesh, &box, request, faces[i][0], faces[i][1]);
    mesh->closed = true;
}

static AnalyticShape analytic(const void *values) {
    const Box *box = values;
    return (AnalyticShape){box->bevel > 0 || box->open ? ANALYTIC_NONE : ANALYTIC_BOX,
                           v3_scale(box->size, 0.5f)};
}

static bool is_open(const void *values) {
    return ((const Box *)values)->open;
}

const ShapeType box_shape = {
    .block = {"box", "a box, with the whole of a picture on each face", params, sizeof(Box)},
    .build = build,
    .analytic = analytic,
    .thickness = thickness,
    .is_open = is_open,
    .top = TOP_SQUARE,
};
