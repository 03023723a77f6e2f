// Two copies of the source drift along the currents, half a period apart. Each is unseen at the
// moment when it jumps back (Max and Becker, "Flow Visualization Using Moving Textures", 1995).
#include <textures/common/flow.glsl>

// What scrolls over a sphere's poles is read as a flat texture.
Lookup advect_scrolled(AdvectTexture advect, Lookup at) {
    at.uv -= fract(vec2(advect.scroll) * cycle(advect.period));
    at.spherical = at.spherical && advect.scroll.y == 0;
    return at;
}

Texel advect_texel(AdvectTexture advect, Lookup at, Texel scrolled) {
    return scrolled;
}

Lookup advect_along_u(AdvectTexture advect, Lookup at, Texel by) {
    return a_step_along(at, 0);
}

Lookup advect_along_v(AdvectTexture advect, Lookup at, Texel by, Texel along_u) {
    return a_step_along(at, 1);
}

// From -1/2 to 1/2, with its gradient.
vec3 advect_age(AdvectTexture advect, Texel by, float copy) {
    vec3 lead = advect.stagger * (by.grey.xyz - vec3(0.5, 0.0, 0.0));
    return vec3(fract(cycle(advect.period) + lead.x + 0.5 * copy + 0.5) - 0.5, lead.yz);
}

Flow advect_push(AdvectTexture advect, Lookup at, Texel by, Texel along_u, Texel along_v, float copy) {
    return flow_times(FLOW_OF(advect, at, by, along_u, along_v), advect.amount * advect_age(advect, by, copy));
}

Lookup advect_first(AdvectTexture advect, Lookup at, Texel by, Texel along_u, Texel along_v) {
    return advect_scrolled(advect, upstream(at, advect_push(advect, at, by, along_u, along_v, 0.0)));
}

Lookup advect_second(AdvectTexture advect, Lookup at, Texel by, Texel along_u, Texel along_v, Texel first) {
    return advect_scrolled(advect, upstream(at, advect_push(advect, at, by, along_u, along_v, 1.0)));
}

Texel advect_texel(AdvectTexture advect, Lookup at, Texel by, Texel along_u, Texel along_v,
                   Texel first, Texel second) {
    vec3 age = advect_age(advect, by, 0.0);
    vec3 share = vec3(0.5 - 0.5 * cos(TAU * age.x), PI * sin(TAU * age.x) * age.yz);
    return mix_texels(carried(first, advect_push(advect, at, by, along_u, along_v, 0.0)),
                      carried(second, advect_push(advect, at, by, along_u, along_v, 1.0)), share, 0.5);
}
