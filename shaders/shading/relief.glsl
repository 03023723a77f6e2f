// Normal and parallax mapping. Height 1 lies in the mesh, and height 0 `parallax` units below it.
#include <shading/material.glsl>

#if BASE_HAS_RELIEF
#define HAS_PARALLAX (HAS_MATERIAL_PARALLAX && (HAS_MATERIAL_HEIGHT_MAP || MATERIAL_TEXTURE_HAS_HEIGHT))

vec3 relief_normal(Hit hit, Lookup lookup, Texel texel) {
#if HAS_MATERIAL_NORMAL_MAP || HAS_MATERIAL_HEIGHT_MAP || MATERIAL_TEXTURE_HAS_NORMAL
    vec3 n = HAS_MATERIAL_NORMAL_MAP != 0   ? material_normal_map(lookup).normal
             : HAS_MATERIAL_HEIGHT_MAP != 0 ? material_height_map(lookup).normal
                                            : texel.normal;
    return normal_from_tangent(hit, vec3(n.xy * material.normal_strength, max(n.z, 1e-3)));
#else
    return hit.normal;
#endif
}

#else
#define HAS_PARALLAX 0
#endif

#if HAS_PARALLAX

float relief_depth(Lookup lookup, vec2 uv) {
    lookup.uv = uv;
    return 1.0 - (HAS_MATERIAL_HEIGHT_MAP != 0 ? material_height_map(lookup) : material_texture(lookup)).height;
}

// How far uv moves along `direction` over the relief's whole depth.
vec2 parallax_shift(Hit hit, vec3 direction) {
    float rise = dot(direction, hit.normal);
    return uv_change(hit, direction - rise * hit.normal) * material.parallax / max(rise, 0.08);
}

// Marches down the ray until it is below the relief, halves the last step a few times so that no
// layers show, and interpolates. One loop does both, so that the texture is compiled once.
void sink_into_relief(Hit hit, inout Surface surface) {
    const int HALVINGS = 4;
    Lookup lookup = lookup_at(hit, hit.uv);
    vec2 shift = -parallax_shift(hit, hit.view);
    float stride = 1.0 / (float(material.parallax_steps) * mix(2.0, 0.5, saturate(dot(hit.view, hit.normal))));
    vec2 above = vec2(0.0, 1e-6), below = vec2(1.0, 0.0); // a depth, and the gap to the relief there
    float depth = 0.0;
    int halvings = -1;
    // The count is never reached, but without it Mesa 26 gives some pixels a wrong depth, which
    // varies from run to run.
    for (int i = 0; i < 2 * material.parallax_steps + HALVINGS + 3; i++) {
        if (halvings >= HALVINGS)
            break;
        vec2 here = vec2(depth, relief_depth(lookup, hit.uv + shift * depth) - depth);
        bool under = !(here.y > 0.0) || depth >= 1.0;
        above = under ? above : here;
        below = under ? here : below;
        halvings += int(under || halvings >= 0);
        depth = halvings >= 0 ? (above.x + below.x) / 2.0 : min(depth + stride, 1.0);
    }
    surface.sunk = mix(above.x, below.x, saturate(above.y / max(above.y - below.y, 1e-9)));
    surface.uv = hit.uv + shift * surface.sunk;
}

// The share of a light that the relief lets reach the point. A near miss counts as half a shadow.
float relief_visibility(Hit hit, Surface surface, vec3 to_light) {
    const float STEPS = 10.0;
    if (!material.parallax_shadows || HIT_PROJECTED != 0)
        return 1.0;
    Lookup lookup = lookup_at(hit, surface.uv);
    vec2 shift = parallax_shift(hit, to_light);
    float blocked = 0.0;
    for (float i = 1.0; i <= STEPS && surface.sunk > 0.01; i++) {
        float climb = surface.sunk * i / STEPS;
        float over = surface.sunk - climb - relief_depth(lookup, surface.uv + shift * climb);
        blocked = max(blocked, over / (0.3 * climb + 0.03));
    }
    return 1.0 - saturate(blocked);
}

#else

void sink_into_relief(Hit hit, inout Surface surface) {}

float relief_visibility(Hit hit, Surface surface, vec3 to_light) {
    return 1.0;
}

#endif
