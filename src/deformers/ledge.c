#include "deformers/ledge.h"

// The cosine of the tilt, about 2.5 degrees, up to which a top counts as level.
static const float LEVEL = 0.999f;

static vec3s world_axis(const Footprint *footprint, int axis) {
    return glms_vec3(footprint->world.col[axis % 3]);
}

// Which of the object's axes is vertical, with a flat face at its end; -1 for none.
static int upright_axis(const Footprint *footprint) {
    for (int axis = 0; axis < 3 && footprint->top != TOP_NONE; axis++) {
        vec3s facing = v3_cross(world_axis(footprint, axis + 1), world_axis(footprint, axis + 2));
        if (fabsf(v3_normalize(facing).y) > LEVEL && (footprint->top == TOP_SQUARE || axis == 1))
            return axis;
    }
    return -1;
}

Ledge ledge_of(const Footprint *footprint) {
    Bounds bounds = bounds_transformed(footprint->bounds, &footprint->world);
    vec3s center = bounds_center(bounds), half = v3_scale(bounds_size(bounds), 0.5f);
    Ledge ledge = {bounds.high.y, {{center.x, center.z}}, {{1, 0}}, {{half.x, half.z}}, 0};
    int up = upright_axis(footprint);
    if (up < 0)
        return ledge;
    vec3s size = bounds_size(footprint->bounds), first = world_axis(footprint, up + 1);
    ledge.axis = glms_vec2_normalize((vec2s){{first.x, first.z}});
    for (int i = 0; i < 2; i++)
        ledge.half_size.raw[i] =
            size.raw[(up + 1 + i) % 3] * v3_length(world_axis(footprint, up + 1 + i)) / 2;
    if (footprint->top == TOP_ROUND)
        ledge.corner = minf(ledge.half_size.x, ledge.half_size.y);
    return ledge;
}

float ledge_distance(const Ledge *ledge, vec2s point) {
    vec2s from = glms_vec2_sub(point, ledge->center);
    float x = fabsf(glms_vec2_dot(ledge->axis, from)) - ledge->half_size.x + ledge->corner;
    float y = fabsf(glms_vec2_cross(ledge->axis, from)) - ledge->half_size.y + ledge->corner;
    return hypotf(maxf(x, 0), maxf(y, 0)) + minf(maxf(x, y), 0) - ledge->corner;
}

bool ledge_below(const Surroundings *surroundings, vec3s point, Ledge *ledge) {
    bool found = false;
    for (size_t i = 0; i < surroundings->other_count; i++) {
        const Footprint *other = &surroundings->others[i];
        if (other->object == surroundings->self.object || upright_axis(other) < 0)
            continue;
        Ledge candidate = ledge_of(other);
        if (candidate.top <= point.y && (!found || candidate.top > ledge->top) &&
            ledge_distance(&candidate, (vec2s){{point.x, point.z}}) <= 0) {
            *ledge = candidate;
            found = true;
        }
    }
    return found;
}
