// The shapes that rays can meet by formula rather than triangle by triangle.
#pragma once

#include "accel/ray_packet.h"
#include "mesh/analytic.h"

// Returns the lanes that it has replaced.
LaneSet analytic_intersect(const AnalyticShape *analytic, const RayPacket *rays, Faces faces,
                           Intersections *nearest);

// Replaces the hit's distance and side, if the ray meets the shape nearer than that.
bool analytic_intersect_ray(const AnalyticShape *analytic, const Ray *ray, Faces faces,
                            RayHit *hit);

// The outward normals, not of unit length, at points on the surface.
INLINE Vec3x4 analytic_normal(const AnalyticShape *analytic, Vec3x4 point) {
    if (analytic->kind == ANALYTIC_SPHERE)
        return point;
    Float4 zero = {0};
    Vec3x4 gap = v3x4_sub(v3x4_splat(analytic->half_size), v3x4_abs(point));
    if (analytic->kind == ANALYTIC_CYLINDER) {
        Vec3x4 outward = {point.x, zero, point.z};
        Int4 on_end = gap.y < analytic->half_size.x - f4_sqrt(v3x4_dot(outward, outward));
        return v3x4_select(on_end, (Vec3x4){zero, point.y, zero}, outward);
    }
    return v3x4_select(
        (gap.x < gap.y) & (gap.x < gap.z), (Vec3x4){point.x, zero, zero},
        v3x4_select(gap.y < gap.z, (Vec3x4){zero, point.y, zero}, (Vec3x4){zero, zero, point.z}));
}
