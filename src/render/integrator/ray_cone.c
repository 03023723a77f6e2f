#include "render/integrator/ray_cone.h"

Float4 hits_curvature(const Instance *instance, const Hits *hits) {
    Float4 most = {0};
    if (!instance || instance->analytic)
        return most;
    Corners corners = hits_corners(instance, hits);
    Vec3x4 positions[3], normals[3];
    for (int i = 0; i < 3; i++) {
        positions[i] = corners_read(&corners, i, offsetof(Vertex, position), NULL);
        normals[i] = corners_read(&corners, i, offsetof(Vertex, normal), NULL);
    }
    for (int i = 0; i < 3; i++) {
        Vec3x4 edge = v3x4_sub(positions[i], positions[(i + 1) % 3]);
        Float4 curvature = v3x4_dot(v3x4_sub(normals[i], normals[(i + 1) % 3]), edge) /
                           f4_max(v3x4_dot(edge, edge), f4_splat(FLT_MIN));
        most = f4_select(f4_abs(curvature) > f4_abs(most), curvature, most);
    }
    float shrink = v3_length(glms_vec3(instance->inverse.col[0]));
    return most * (hits->back ? -shrink : shrink);
}
