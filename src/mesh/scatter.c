// Each triangle is laid on a jittered grid in the axis plane that it faces most. That is even, like
// a grid, and needs no uvs.
#include "mesh/scatter.h"

#include "base/hash.h"

// A triangle shows at least 1/√3 of its area in that plane. The grid is that much too dense, and is
// thinned at random, which also hides its rows.
static const float SURPLUS = 1.7320508f;
// Far more cells than could hold MAX_ROOTS points, even where most are refused.
static const double MAX_CELLS = 64.0 * MAX_ROOTS;

typedef struct {
    const Vertex *corners[3];
    double flat[3][2]; // in cells
    int side;          // which of the six directions it faces
    float share;       // of the cells that get a point
    double low[2], high[2];
} Patch;

static Patch flatten(const Mesh *mesh, const Triangle *triangle, double cells_a_unit) {
    Patch patch = {.low = {DBL_MAX, DBL_MAX}, .high = {-DBL_MAX, -DBL_MAX}};
    for (int i = 0; i < 3; i++)
        patch.corners[i] = &mesh->vertices.items[triangle->corners[i]];
    vec3s normal = v3_normalize(v3_cross(v3_sub(patch.corners[1]->rest, patch.corners[0]->rest),
                                         v3_sub(patch.corners[2]->rest, patch.corners[0]->rest)));
    vec3s facing = glms_vec3_abs(normal);
    int axis = facing.y >= v3_largest(facing) ? 1 : facing.x >= facing.z ? 0 : 2;
    patch.side = 2 * axis + (normal.raw[axis] < 0);
    patch.share = facing.raw[axis] > 0 ? 1 / (SURPLUS * facing.raw[axis]) : 0;
    for (int i = 0; i < 3; i++) {
        for (int k = 0; k < 2; k++) {
            patch.flat[i][k] = patch.corners[i]->rest.raw[(axis + 1 + k) % 3] * cells_a_unit;
            patch.low[k] = fmin(patch.low[k], floor(patch.flat[i][k]));
            patch.high[k] = fmax(patch.high[k], floor(patch.flat[i][k]));
        }
    }
    return patch;
}

// Twice the signed area of a triangle.
static double span(const double *a, const double *b, const double *c) {
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

static void try_cell(const Scatter *scatter, const Patch *patch, int64_t x, int64_t y,
                     Roots *roots) {
    int64_t cell[] = {x, y, patch->side};
    uint64_t key = HASH_VALUE(scatter->seed, cell);
    if (hash_unit(key - 1) >= patch->share)
        return;
    double point[] = {(double)x + hash_unit(key - 2), (double)y + hash_unit(key - 3)};
    double whole = span(patch->flat[0], patch->flat[1], patch->flat[2]);
    vec3s weights;
    for (int i = 0; i < 3; i++) {
        weights.raw[i] =
            (float)(span(point, patch->flat[(i + 1) % 3], patch->flat[(i + 2) % 3]) / whole);
        if (!(weights.raw[i] >= 0))
            return;
    }
    Vertex vertex = vertex_blend(patch->corners[0], patch->corners[1], patch->corners[2], weights);
    float vigor = scatter->vigor(scatter->context, &vertex);
    if (hash_unit(key - 4) < vigor)
        ARRAY_PUSH(*roots, (Root){vertex.position, vertex.normal, vigor, key});
}

bool scatter_roots(const Scatter *scatter, const Mesh *mesh, Roots *roots) {
    double cells_a_unit = sqrt((double)scatter->density * SURPLUS), cells = 0;
    ARRAY_EACH (const Triangle, triangle, mesh->triangles) {
        Patch patch = flatten(mesh, triangle, cells_a_unit);
        if (patch.share == 0)
            continue;
        cells += (patch.high[0] - patch.low[0] + 1) * (patch.high[1] - patch.low[1] + 1);
        if (cells > MAX_CELLS)
            return false;
        for (int64_t y = (int64_t)patch.low[1]; y <= (int64_t)patch.high[1]; y++) {
            for (int64_t x = (int64_t)patch.low[0]; x <= (int64_t)patch.high[0]; x++)
                try_cell(scatter, &patch, x, y, roots);
            if (roots->count > MAX_ROOTS)
                return false;
        }
    }
    return true;
}
