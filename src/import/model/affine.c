#include "import/model/affine.h"

Affine affine_identity(void) {
    return (Affine){.x.x = 1, .y.y = 1, .z.z = 1};
}

Affine affine_product(const Affine *outer, const Affine *inner) {
    return (Affine){affine_direction(outer, inner->x), affine_direction(outer, inner->y),
                    affine_direction(outer, inner->z), affine_point(outer, inner->origin)};
}

Affine affine_step(const Affine *sum, const Affine *m, double weight) {
    return (Affine){d3_step(sum->x, m->x, weight), d3_step(sum->y, m->y, weight),
                    d3_step(sum->z, m->z, weight), d3_step(sum->origin, m->origin, weight)};
}

Affine affine_for_normals(const Affine *m) {
    double sign = affine_determinant(m) < 0 ? -1 : 1;
    return (Affine){.x = d3_scale(d3_cross(m->y, m->z), sign),
                    .y = d3_scale(d3_cross(m->z, m->x), sign),
                    .z = d3_scale(d3_cross(m->x, m->y), sign)};
}

Affine affine_from_trs(const Trs *trs) {
    const double *q = trs->rotation;
    double x = q[0], y = q[1], z = q[2], w = q[3];
    double norm = x * x + y * y + z * z + w * w, s = norm > 0 ? 2 / norm : 0;
    Double3 right = {1 - s * (y * y + z * z), s * (x * y + z * w), s * (x * z - y * w)};
    Double3 up = {s * (x * y - z * w), 1 - s * (x * x + z * z), s * (y * z + x * w)};
    Double3 back = {s * (x * z + y * w), s * (y * z - x * w), 1 - s * (x * x + y * y)};
    return (Affine){d3_scale(right, trs->scale.x), d3_scale(up, trs->scale.y),
                    d3_scale(back, trs->scale.z), trs->translation};
}

Trs affine_to_trs(const Affine *m) {
    double mirror = affine_determinant(m) < 0 ? -1 : 1;
    mat3s axes = {.col = {d3_narrow(d3_scale(d3_unit(m->x), mirror)), d3_narrow(d3_unit(m->y)),
                          d3_narrow(d3_unit(m->z))}};
    versors turn = glms_mat3_quat(axes);
    return (Trs){m->origin,
                 {turn.x, turn.y, turn.z, turn.w},
                 {mirror * d3_length(m->x), d3_length(m->y), d3_length(m->z)}};
}
