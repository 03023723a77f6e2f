#include "accel/analytic_shape.h"

// The stretch of a ray that lies inside a convex form; empty when it leaves before it enters.
typedef struct {
    Float4 enter, leave;
} Span;

INLINE Span overlap(Span a, Span b) {
    return (Span){f4_max(a.enter, b.enter), f4_min(a.leave, b.leave)};
}

INLINE Span slab_span(Float4 origin, Float4 direction, float half) {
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
    Span along = slab_span(from.y, way.y, half.y);
    if (analytic->kind == ANALYTIC_BOX)
        return overlap(along,
                       overlap(slab_span(from.x, way.x, half.x), slab_span(from.z, way.z, half.z)));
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
