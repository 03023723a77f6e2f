#include "mesh/lathe.h"
#include "mesh/shape.h"

typedef struct {
    float radius;
} Sphere;

static const Param params[] = {
    PARAM_FLOAT(Sphere, radius, 1, 1e-6, 1e6, "the distance from its centre to its surface"),
    {0},
};

static LathePoint latitude(float radius, float v) {
    vec2s normal = turn_direction(0.5f * v - 0.25f);
    return (LathePoint){radius * normal.x, radius * normal.y, normal, v, GLM_PIf * radius};
}

static void build(const void *values, const ShapeRequest *request, Mesh *mesh) {
    const Sphere *sphere = values;
    int segments = shape_circle_segments(request, 1, 2, request->patches ? 16 : 96);
    int rings = segments / 2;
    LatheProfile profile = {0};
    for (int i = 0; i <= rings; i++)
        ARRAY_PUSH(profile, latitude(sphere->radius - request->inset, (float)i / (float)rings));
    lathe(mesh, &profile, segments);
    mesh->closed = mesh->spherical = true;
}

static void refine(const void *values, float inset, Vertex *vertex) {
    const Sphere *sphere = values;
    vec3s n = v3_normalize(vertex->position);
    float across = hypotf(n.x, n.z), u = vertex->uv.x;
    if (across > 0) // the longitude nearest to the blended one, which knows its side of the seam
        u += remainderf(atan2f(-n.x, -n.z) / (2 * GLM_PIf) - u, 1);
    LathePoint point = latitude(sphere->radius - inset, atan2f(across, -n.y) / GLM_PIf);
    *vertex = lathe_vertex(&point, u);
    vertex->position = vertex->rest = v3_scale(n, sphere->radius - inset);
}

static float thickness(const void *values) {
    return ((const Sphere *)values)->radius;
}

static AnalyticShape analytic(const void *values) {
    float radius = thickness(values);
    return (AnalyticShape){ANALYTIC_SPHERE, v3(radius, radius, radius)};
}

const ShapeType sphere_shape = {
    .block = {"sphere", "a ball; u is longitude and v latitude", params, sizeof(Sphere)},
    .build = build,
    .refine = refine,
    .analytic = analytic,
    .thickness = thickness,
};
