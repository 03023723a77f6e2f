#include "accel/analytic_shape.h"

// The stretch of a ray that lies inside a convex form; empty when it leaves before it enters.
typedef struct {
    Float4 enter, leave;
} Span;

INLINE Span overlap(Span a, Span b) {
    return (Span){f4_max(a.enter, b.enter), f4_min(a.leave, b.leave)};
}

INLINE Span slab_span(Float4 origin, Float4 direction, Float4 half) {
    Float4 inverse = 1 / f4_select(f4_abs(direction) > 1e-20f, direction, f4_splat(1e-20f));
    Float4 a = (-half - origin) * inverse, b = (half - origin) * inverse;
    return (Span){f4_min(a, b), f4_max(a, b)};
}

// Measuring from the ray's closest point keeps small, distant spheres precise.
INLINE Span sphere_span(Vec3x4 origin, Vec3x4 direction, float radius) {
    Float4 slowness = 1 / f4_max(v3x4_dot(direction, direction), f4_splat(1e-24f));
    Float4 middle = -v3x4_dot(origin, direction) * slowness;
    Vec3x4 closest = v3x4_madd(origin, direction, middle);
    Float4 room = radius * radius - v3x4_dot(closest, closest);
    Float4 reach = f4_select(room < 0, f4_splat(-FLT_MAX), f4_sqrt(f4_abs(room) * slowness));
    return (Span){middle - reach, middle + reach};
}

INLINE Span analytic_span(const AnalyticShape *analytic, Vec3x4 from, Vec3x4 way) {
    vec3s half = analytic->half_size;
    if (analytic->kind == ANALYTIC_SPHERE)
        return sphere_span(from, way, half.x);
    Span along = slab_span(from.y, way.y, f4_splat(half.y));
    if (analytic->kind == ANALYTIC_BOX)
        return overlap(along, overlap(slab_span(from.x, way.x, f4_splat(half.x)),
                                      slab_span(from.z, way.z, f4_splat(half.z))));
    from.y = way.y = f4_splat(0);
    return overlap(along, sphere_span(from, way, half.x));
}

LaneSet analytic_intersect(const AnalyticShape *analytic, const RayPacket *rays, Faces faces,
                           Intersections *nearest) {
    Span span = analytic_span(analytic, rays->origin, rays->direction);
    Int4 back = faces & FACES_FRONT ? span.enter <= 0 : ~(Int4){0};
    Float4 distance = f4_select(back, span.leave, span.enter);
    LaneSet met = rays->lanes & lanes_where((span.enter <= span.leave) & (distance > 0) &
                                            (distance < nearest->distance));
    met &= faces & FACES_BACK ? met : ~lanes_where(back);
    nearest->distance = f4_select(lanes_mask(met), distance, nearest->distance);
    nearest->back = (nearest->back & ~met) | (lanes_where(back) & met);
    return met;
}

// A box's three slabs lie side by side in one vector.
INLINE Span box_span(vec3s half, const Ray *ray) {
    Float4 origin = {ray->origin.x, ray->origin.y, ray->origin.z, 0};
    Float4 direction = {ray->direction.x, ray->direction.y, ray->direction.z, 1};
    Span slabs = slab_span(origin, direction, (Float4){half.x, half.y, half.z, 0});
    return (Span){f4_splat(maxf(maxf(slabs.enter[0], slabs.enter[1]), slabs.enter[2])),
                  f4_splat(minf(minf(slabs.leave[0], slabs.leave[1]), slabs.leave[2]))};
}

bool analytic_intersect_ray(const AnalyticShape *analytic, const Ray *ray, Faces faces,
                            RayHit *hit) {
    Span span = analytic->kind == ANALYTIC_BOX
                    ? box_span(analytic->half_size, ray)
                    : analytic_span(analytic, v3x4_splat(ray->origin), v3x4_splat(ray->direction));
    bool back = !(faces & FACES_FRONT) || span.enter[0] <= 0;
    float distance = back ? span.leave[0] : span.enter[0];
    if (!(span.enter[0] <= span.leave[0] && distance > 0 && distance < hit->distance) ||
        (back && !(faces & FACES_BACK)))
        return false;
    hit->distance = distance;
    hit->back = back;
    return true;
}
