#include <textures/common/flow.glsl>

Lookup warp_along_u(WarpTexture warp, Lookup at, Texel by) {
    return a_step_along(at, 0);
}

Lookup warp_along_v(WarpTexture warp, Lookup at, Texel by, Texel along_u) {
    return a_step_along(at, 1);
}

Flow warp_push(WarpTexture warp, Lookup at, Texel by, Texel along_u, Texel along_v) {
    return flow_times(FLOW_OF(warp, at, by, along_u, along_v), vec3(warp.amount, 0.0, 0.0));
}

Lookup warp_lookup(WarpTexture warp, Lookup at, Texel by, Texel along_u, Texel along_v) {
    return upstream(at, warp_push(warp, at, by, along_u, along_v));
}

Texel warp_texel(WarpTexture warp, Lookup at, Texel by, Texel along_u, Texel along_v, Texel source) {
    return carried(source, warp_push(warp, at, by, along_u, along_v));
}
