// Makes a field of vectors from a texture, and moves lookups along it. See src/textures/flow.h.
#include <textures/common/operator.glsl>

// A vector in uv, at most about 1 long, and its derivatives by u and by v as columns.
struct Flow {
    vec2 vector;
    mat2 change;
};

#define FLOW_OF(op, at, by, along_u, along_v)                                                      \
    flow_of(op.field, radians(op.direction), op.swirl, at, by, along_u, along_v)

vec2 flow_vector(int field, Texel by) {
    if (field == FLOW_FIELD_COLOR)
        return 2.0 * by.color.rg - 1.0;
    const float HALF_SPEED_SLOPE = 4.0;
    vec2 slope = by.grey.yz, downhill = -slope * inversesqrt(3.0 * square(HALF_SPEED_SLOPE) + dot(slope, slope));
    return field == FLOW_FIELD_CURL ? vec2(-downhill.y, downhill.x) : downhill;
}

// Middle grey stands still. Lighter and darker greys push harder, opposite ways, along a spiral.
Flow grey_flow(vec3 grey, float swirl) {
    float strength = 2.0 * grey.x - 1.0, angle = PI * swirl * strength;
    vec2 heading = vec2(cos(angle), sin(angle));
    vec2 by_grey = 2.0 * (heading + angle * vec2(-heading.y, heading.x));
    return Flow(strength * heading, outerProduct(by_grey, grey.yz));
}

Flow flow_of(int field, float direction, float swirl, Lookup at, Texel by, Texel along_u, Texel along_v) {
    Flow flow = grey_flow(by.grey.xyz, swirl);
    if (field != FLOW_FIELD_GREY) {
        vec2 here = flow_vector(field, by);
        flow = Flow(here, mat2(flow_vector(field, along_u) - here, flow_vector(field, along_v) - here) /
                              difference_step(at));
    }
    mat2 turn = mat2(cos(direction), sin(direction), -sin(direction), cos(direction));
    flow = Flow(turn * flow.vector, turn * flow.change);
    if (!at.spherical)
        return flow;
    // A sphere is twice as far round as from pole to pole, and the flow must die away at the poles.
    vec2 scale = vec2(0.5, sin(PI * at.uv.y));
    mat2 change = mat2(scale * flow.change[0], scale * flow.change[1]);
    change[1].y += PI * cos(PI * at.uv.y) * flow.vector.y;
    return Flow(scale * flow.vector, change);
}

// The flow times a distance, which is followed by its own gradient.
Flow flow_times(Flow flow, vec3 reach) {
    return Flow(reach.x * flow.vector, reach.x * flow.change + outerProduct(flow.vector, reach.yz));
}

// Where to read what has been carried here by `push`. The footprint stays as it is, since one that
// varied would add slopes of its own.
Lookup upstream(Lookup at, Flow push) {
    at.uv -= push.vector;
    return at;
}

// Brings the gradients of a texel that was read upstream back to this place.
Texel carried(Texel texel, Flow push) {
    mat2 jacobian = mat2(1.0) - push.change;
    texel.relief.slope *= jacobian;
    texel.grey.yz *= jacobian;
    return texel;
}
