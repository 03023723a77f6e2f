#include "mesh/shape.h"

typedef struct {
    vec2s size;
} Plane;

static const Param params[] = {
    PARAM_VEC2(Plane, size, "[10, 10]", 1e-6, 1e6, "its extent along X and along Z",
               .flags = PARAM_SPLAT),
    {0},
};

static void build(const void *values, const ShapeRequest *request, Mesh *mesh) {
    vec2s size = ((const Plane *)values)->size;
    int columns = shape_segments(request, size.x, maxf(size.x, size.y), 1);
    int rows = shape_segments(request, size.y, maxf(size.x, size.y), 1);
    for (int row = 0; row <= rows; row++) {
        for (int column = 0; column <= columns; column++) {
            vec2s uv = {{(float)column / (float)columns, (float)row / (float)rows}};
            vec3s position = v3((uv.x - 0.5f) * size.x, 0, (0.5f - uv.y) * size.y);
            ARRAY_PUSH(mesh->vertices,
                       vertex_at(position, v3(0, 1, 0), uv, v3(size.x, 0, 0), v3(0, 0, -size.y)));
        }
    }
    mesh_stitch_grid(mesh, columns, rows);
}

static void grade(const void *values, const Grading *grading, Mesh *mesh) {
    graded_plane(((const Plane *)values)->size, grading, mesh);
}

const ShapeType plane_shape = {
    .block = {"plane", "a rectangle that faces +Y, with uv (0, 0) at its -X, +Z corner", params,
              sizeof(Plane)},
    .build = build,
    .grade = grade,
    .top = TOP_SQUARE,
};
