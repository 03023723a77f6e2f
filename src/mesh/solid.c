#include "mesh/solid.h"

// The stretch of a ray that lies inside a convex form; empty when it leaves before it enters.
typedef struct {
    float enter, leave;
} Span;

static const Span EVERYWHERE = {-FLT_MAX, FLT_MAX}, NOWHERE = {FLT_MAX, -FLT_MAX};

static Span overlap(Span a, Span b) {
    return (Span){maxf(a.enter, b.enter), minf(a.leave, b.leave)};
}

static Span slab_span(float origin, float direction, float half) {
    if (direction == 0)
        return fabsf(origin) <= half ? EVERYWHERE : NOWHERE;
    float middle = -origin / direction, reach = half / fabsf(direction);
    return (Span){middle - reach, middle + reach};
}

// Measuring from the ray's closest point keeps small, distant spheres precise.
static Span sphere_span(vec3s origin, vec3s direction, float radius) {
    float speed = v3_dot(direction, direction);
    if (speed == 0)
        return v3_length(origin) <= radius ? EVERYWHERE : NOWHERE;
    float middle = -v3_dot(origin, direction) / speed;
    vec3s closest = v3_step(origin, direction, middle);
    float room = radius * radius - v3_dot(closest, closest);
    if (room < 0)
        return NOWHERE;
    float reach = sqrtf(room / speed);
    return (Span){middle - reach, middle + reach};
}

static Span solid_span(const Solid *solid, vec3s from, vec3s way) {
    vec3s half = solid->half_size;
    switch (solid->kind) {
    case SOLID_SPHERE:
        return sphere_span(from, way, half.x);
    case SOLID_CYLINDER:
        return overlap(sphere_span(v3(from.x, 0, from.z), v3(way.x, 0, way.z), half.x),
                       slab_span(from.y, way.y, half.y));
    case SOLID_BOX:
        return overlap(overlap(slab_span(from.x, way.x, half.x), slab_span(from.y, way.y, half.y)),
                       slab_span(from.z, way.z, half.z));
    default:
        return NOWHERE;
    }
}

bool solid_cross(const Solid *solid, vec3s origin, vec3s direction, Faces faces,
                 Crossing *nearest) {
    Span span = solid_span(solid, origin, direction);
    bool back = span.enter <= 0 || !(faces & FACES_FRONT);
    float distance = back ? span.leave : span.enter;
    if (span.enter > span.leave || distance <= 0 || distance >= nearest->distance ||
        (back && !(faces & FACES_BACK)))
        return false;
    *nearest = (Crossing){.distance = distance, .back = back};
    return true;
}

vec3s solid_normal(const Solid *solid, vec3s point) {
    if (solid->kind == SOLID_SPHERE)
        return point;
    vec3s gap = v3_sub(solid->half_size, v3(fabsf(point.x), fabsf(point.y), fabsf(point.z)));
    if (solid->kind == SOLID_CYLINDER) {
        vec3s outward = v3(point.x, 0, point.z);
        return gap.y < solid->half_size.x - v3_length(outward) ? v3(0, point.y, 0) : outward;
    }
    if (gap.x < gap.y && gap.x < gap.z)
        return v3(point.x, 0, 0);
    return gap.y < gap.z ? v3(0, point.y, 0) : v3(0, 0, point.z);
}
