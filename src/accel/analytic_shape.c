#include "accel/analytic_shape.h"

// The stretch of a ray that lies inside a convex form; empty when it leaves before it enters.
typedef struct {
    Lanes enter, leave;
} Span;

INLINE Span overlap(Span a, Span b) {
    return (Span){lanes_max(a.enter, b.enter), lanes_min(a.leave, b.leave)};
}

INLINE Span slab_span(Lanes origin, Lanes direction, float half) {
    Lanes inverse = 1 / lanes_select(lanes_abs(direction) > 1e-20f, direction, lanes_of(1e-20f));
    Lanes a = (-half - origin) * inverse, b = (half - origin) * inverse;
    return (Span){lanes_min(a, b), lanes_max(a, b)};
}

// Measuring from the ray's closest point keeps small, distant spheres precise.
INLINE Span sphere_span(Vectors origin, Vectors direction, float radius) {
    Lanes slowness = 1 / lanes_max(vs_dot(direction, direction), lanes_of(1e-24f));
    Lanes middle = -vs_dot(origin, direction) * slowness;
    Vectors closest = vs_step(origin, direction, middle);
    Lanes room = radius * radius - vs_dot(closest, closest);
    Lanes reach =
        lanes_select(room < 0, lanes_of(-FLT_MAX), lanes_sqrt(lanes_abs(room) * slowness));
    return (Span){middle - reach, middle + reach};
}

INLINE Span solid_span(const Solid *solid, Vectors from, Vectors way) {
    vec3s half = solid->half_size;
    if (solid->kind == SOLID_SPHERE)
        return sphere_span(from, way, half.x);
    Span along = slab_span(from.y, way.y, half.y);
    if (solid->kind == SOLID_BOX)
        return overlap(along,
                       overlap(slab_span(from.x, way.x, half.x), slab_span(from.z, way.z, half.z)));
    from.y = way.y = lanes_of(0);
    return overlap(along, sphere_span(from, way, half.x));
}

LaneSet solid_cross(const Solid *solid, const Beam *beam, Faces faces, Crossings *nearest) {
    Span span = solid_span(solid, beam->origin, beam->direction);
    LaneMask back = faces & FACES_FRONT ? span.enter <= 0 : ~(LaneMask){0};
    Lanes distance = lanes_select(back, span.leave, span.enter);
    LaneSet met = beam->lanes & lanes_where((span.enter <= span.leave) & (distance > 0) &
                                            (distance < nearest->distance));
    met &= faces & FACES_BACK ? met : ~lanes_where(back);
    nearest->distance = lanes_select(lanes_mask(met), distance, nearest->distance);
    nearest->back = (nearest->back & ~met) | (lanes_where(back) & met);
    return met;
}
