#include "mesh/shape.h"

extern const ShapeType sphere_shape, box_shape, cylinder_shape, plane_shape, icosahedron_shape,
    torus_shape, lathe_shape, grass_shape, model_shape;

static const BlockType *const types[] = {
    &sphere_shape.block,      &box_shape.block,
    &cylinder_shape.block,    &plane_shape.block,
    &icosahedron_shape.block, &torus_shape.block,
    &lathe_shape.block,       &grass_shape.block,
    &model_shape.block,       NULL,
};

const Family shape_family = {"shape", types, NULL};

int shape_segments(const ShapeRequest *request, float length, float size, int least) {
    // The margin keeps rounding from changing the count while a shape's size is animated.
    float wanted = ceilf((float)request->detail * length / size - 1e-3f);
    return wanted > (float)least ? (int)wanted : least;
}

int shape_side_segments(const ShapeRequest *request, float length, float size) {
    return shape_segments(request, maxf(length, size / 3), size, 1);
}

int shape_circle_segments(const ShapeRequest *request, float radius, float size, int perfect) {
    if (!request->detail)
        return perfect;
    // A multiple of four puts vertices on the axes, so the bounds are the true ones.
    return 4 * shape_segments(request, maxf(GLM_PI_2f * radius, size / 3), size, 2);
}
