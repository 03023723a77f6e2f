#include "render/integrator/hit.h"

INLINE Vec3x4 facing_rays(const Instance *instance, const Hits *hits, Vec3x4 outward) {
    Vec3x4 normal = v3x4_normalize(v3x4_normal(&instance->inverse, outward));
    return hits->back ? v3x4_negated(normal) : normal;
}

void hits_interactions(const Instance *instance, const Hits *hits, bool spawning,
                       SurfaceInteractions *surface) {
    const Intersections *at = &hits->intersections;
    if (instance->analytic) {
        surface->position =
            v3x4_madd(hits->paths.rays.origin, hits->paths.rays.direction, at->distance);
        Vec3x4 own = v3x4_point(&instance->inverse, surface->position);
        surface->normal = surface->geometric_normal =
            facing_rays(instance, hits, analytic_normal(&instance->drawable->analytic, own));
        return;
    }
    const size_t position = offsetof(Vertex, position), normal = offsetof(Vertex, normal);
    Corners corners = hits_corners(instance, hits);
    surface->position = v3x4_point(&instance->world, corners_blend(&corners, at, position, NULL));
    surface->normal = facing_rays(instance, hits, corners_blend(&corners, at, normal, NULL));
    if (!spawning)
        return;
    Vec3x4 first = corners_read(&corners, 0, position, NULL);
    Vec3x4 geometric_normal =
        v3x4_cross(v3x4_sub(corners_read(&corners, 1, position, NULL), first),
                   v3x4_sub(corners_read(&corners, 2, position, NULL), first));
    surface->geometric_normal = facing_rays(instance, hits, geometric_normal);
}
