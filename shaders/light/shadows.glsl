// Looks a point up in a light's shadow map. Depth is greater nearer the light, and linear across
// the map for any plane.
#include <shading/material.glsl>
#include <shared/light.h>

// A material that is shaded at few pixels can afford more taps in each.
const float SHADOW_EFFORT = TRAIT_SMOOTH ? 2.5 : 1.0;

// Constants, so that a program holds only the kinds of lookup that its lights need.
struct ShadowSetup {
    int first_face, face_count;
    bool solid, tinted, soft;
};

// As ShadowFrame in render/light/shadow_frame.h.
struct ShadowFrame {
    bool perspective;
    vec3 origin;
    mat3 axes; // of a single face
    float near, far, nearest, spread, reach;
};

// Where a point falls in the atlas.
struct ShadowSite {
    bool empty; // nothing casts on its face
    vec2 texel;
    vec4 limits; // of its face
    vec4 radii;  // in texels, of the four channels of shadow_casters
    float distance, depth;
    vec2 slope;       // of the depth of the surface's plane, for each texel
    float texels_per_unit; // of the world
    float texel_depth; // the depth that a step of one texel towards the light gains
};

const float MOST_FILTER_TAPS = 24.0;
const mat2 GOLDEN_TURN = mat2(-0.7373688, 0.6754904, -0.6754904, -0.7373688);

uniform vec4 shadow_faces[FACE_ROWS * SHADOW_FACE_COUNT + 1];
uniform vec2 shadow_texel;
uniform sampler2DShadow shadow_compare;
uniform sampler2D shadow_casters, shadow_tint;

// Turns a vector into the frame of a cube's face.
vec3 in_cube_face(vec3 v, int face) {
    vec3 turned = face < 2 ? v.yzx : face < 4 ? v.zxy : v;
    return vec3(turned.xy, (face & 1) == 0 ? turned.z : -turned.z);
}

int cube_face(vec3 v) {
    vec3 size = abs(v);
    return size.x >= max(size.y, size.z) ? int(v.x < 0.0)
           : size.y >= size.z            ? 2 + int(v.y < 0.0)
                                         : 4 + int(v.z < 0.0);
}

float depth_at(ShadowFrame frame, float distance) {
    return frame.perspective ? frame.near / distance : 1.0 - distance / frame.far;
}

float distance_at(ShadowFrame frame, float depth) {
    return frame.perspective ? frame.near / max(depth, 1e-20) : (1.0 - depth) * frame.far;
}

// `normal` is on the light's side, and `facing` its cosine to the light.
ShadowSite shadow_site(ShadowSetup setup, ShadowFrame frame, vec3 position, vec3 normal, float facing) {
    vec3 offset = position - frame.origin;
    int face = setup.face_count > 1 ? cube_face(offset) : 0;
    vec3 p = setup.face_count > 1 ? in_cube_face(offset, face) : offset * frame.axes;
    vec3 n = setup.face_count > 1 ? in_cube_face(normal, face) : normal * frame.axes;
    int row = FACE_ROWS * (setup.first_face + face);
    vec4 placement = shadow_faces[row + FACE_ROW_PLACEMENT];

    ShadowSite site;
    site.empty = placement.z == 0.0 || (frame.perspective && p.z <= 0.0);
    site.limits = shadow_faces[row + FACE_ROW_LIMITS];
    site.radii = shadow_faces[row + FACE_ROW_RADII];
    float scale = max(placement.z, 1e-6);
    float texel_size = (frame.perspective ? max(p.z, 1e-12) : 1.0) / scale;
    site.texels_per_unit = 1.0 / texel_size;
    // A tap reaches a texel aside, where a slanted surface is nearer the light than here. Stepping
    // off the surface by as much cures the acne without setting shadows adrift.
    p += n * texel_size * (0.4 + 1.3 * sqrt(saturate(1.0 - facing * facing)));
    site.distance = frame.perspective ? max(p.z, 1e-12) : p.z;
    site.texel = placement.xy + scale * (frame.perspective ? p.xy / site.distance : p.xy);
    site.depth = depth_at(frame, site.distance);
    site.texel_depth = texel_size * (frame.perspective ? site.depth / site.distance : 1.0 / frame.far);
    float towards = frame.perspective ? -dot(n, p) / site.distance : -n.z;
    site.slope = -n.xy / max(towards, 0.15) * site.texel_depth;
    return site;
}

vec2 tap_texel(ShadowSite site, vec2 offset) {
    return clamp(site.texel + offset, site.limits.xy, site.limits.zw);
}

// What a caster at the tap must be in front of: both the point and its plane. Farther taps are forgiven
// more, since real surfaces are not planes. An empty texel holds 0, and must never shade.
float tap_depth(ShadowSite site, vec2 offset, float radius) {
    return max(site.depth + max(dot(site.slope, offset), 0.0) + 0.6 * radius * site.texel_depth, 1e-30);
}

float lit_at(ShadowSite site, vec2 offset, float radius) {
    vec3 tap = vec3(tap_texel(site, offset) * shadow_texel, tap_depth(site, offset, radius));
    return textureLod(shadow_compare, tap, 0.0);
}

// Four bilinear taps make a tent three texels wide.
float crisp_visibility(ShadowSite site) {
    return (lit_at(site, vec2(-0.5, -0.5), 0.0) + lit_at(site, vec2(0.5, -0.5), 0.0) +
            lit_at(site, vec2(-0.5, 0.5), 0.0) + lit_at(site, vec2(0.5, 0.5), 0.0)) / 4.0;
}

// In texels: the half width of the penumbra of something this far from the light.
float penumbra(ShadowFrame frame, ShadowSite site, float caster_distance) {
    float radius = frame.spread * max(site.distance - caster_distance, 0.0);
    return min(radius, frame.reach * (frame.perspective ? site.distance : 1.0)) * site.texels_per_unit;
}

// The widest penumbra that reaches the point, or 0 if nothing near is in front of it.
float widest_penumbra(ShadowFrame frame, ShadowSite site) {
    vec2 texel = clamp(site.texel, site.limits.xy + 1.0, site.limits.zw - 1.0);
    vec4 depths = textureLod(shadow_casters, texel * shadow_texel, 0.0);
    float outside = distance(texel, site.texel), widest = 0.0, inner = 0.0;
    for (int i = 0; i < 4; inner = site.radii[i++]) {
        // What this channel adds to the last lies at least `inner` away, and must reach as far.
        float width = max(penumbra(frame, site, distance_at(frame, depths[i])), 1.0);
        float around = site.radii[i] + 4.0; // the block's own size
        bool in_front = depths[i] > tap_depth(site, sign(site.slope) * around, 1.0) && width > outside;
        widest = max(widest, in_front ? width * smoothstep(0.5 * inner - 0.01, inner, width) : 0.0);
    }
    return widest;
}

// Percentage-closer soft shadows (Fernando, 2005): a filter as wide as the penumbra, with its taps
// on a spiral that starts at `heading`. Ending the loop early is the one way to save work.
float soft_visibility(ShadowFrame frame, ShadowSite site, vec2 heading, bool matters) {
    float width = matters && !site.empty ? widest_penumbra(frame, site) : 0.0, lit = 0.0;
    float taps = width == 0.0 ? 1.0 : floor(SHADOW_EFFORT * min(3.0 + 2.5 * width, MOST_FILTER_TAPS));
    for (float i = 0.5; i < taps; i++, heading = GOLDEN_TURN * heading) {
        float radius = width * sqrt(i / taps);
        lit += lit_at(site, heading * radius, radius);
    }
    return lit / taps;
}

vec3 tint_at(ShadowSite site, bool blurred) {
    vec4 tint = textureLod(shadow_tint, tap_texel(site, vec2(0.0)) * shadow_texel, 0.0);
    // A caster must not tint itself, although its depth has spread to its neighbouring texels.
    float spread = blurred ? 9.0 : 1.0;
    return tint.a > tap_depth(site, sign(site.slope) * spread, 4.0) ? tint.rgb : vec3(1.0);
}

// Gives what see-through casters leave of the light in rgb, and what solid ones leave in a.
// `reached` is false outside a spot's beam.
vec4 shadow_at(ShadowSetup setup, ShadowFrame frame, Hit hit, vec3 to_light, bool reached) {
    if (!setup.solid && !setup.tinted)
        return vec4(1.0);
    float facing = dot(hit.normal, to_light);
    ShadowSite site = shadow_site(setup, frame, hit.position, facing < 0.0 ? -hit.normal : hit.normal, facing);
    vec2 turn = vec2(cos(TAU * hit.noise), sin(TAU * hit.noise));
    bool matters = reached && !hit.faint && (facing > -0.3 || TRAIT_BACKLIT);
    vec4 left = vec4(1.0);
    if (setup.solid)
        left.a = setup.soft ? soft_visibility(frame, site, turn, matters) : crisp_visibility(site);
    if (setup.tinted)
        left.rgb = tint_at(site, setup.soft);
    return site.empty ? vec4(1.0) : left;
}
