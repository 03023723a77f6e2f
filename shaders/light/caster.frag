// Draws what is solid of a surface into the depth of a shadow map, or the rest into its tint.
#include <generated>
#include <shading/projection.glsl>

in Corner {
    vec3 position, normal, rest, own_normal;
    vec2 uv;
    vec4 color;
} corner;

uniform vec4 light_source; // a place, or with w = 0 the direction to the light
uniform sampler2D solid_depth;
uniform bool drawing_tints, has_solid_parts;

out vec4 transmittance_and_depth;

// The tangents follow from the raster's derivatives.
Surface caster_surface(inout Hit hit) {
    vec3 dpdx = dFdx(hit.position), dpdy = dFdy(hit.position);
    vec2 dx = dFdx(corner.uv), dy = dFdy(corner.uv);
    float area = dx.x * dy.y - dx.y * dy.x, scale = area != 0.0 ? 1.0 / area : 0.0;
    hit.width = min(length(dpdx), length(dpdy));
    if (HIT_PROJECTED == 0) {
        hit.uv = corner.uv;
        hit.dpdu = (dpdx * dy.y - dpdy * dx.y) * scale;
        hit.dpdv = (dpdy * dx.x - dpdx * dy.x) * scale;
    }
    return read_surface(hit, corner.rest, corner.own_normal);
}

// A depth map holds no partial coverage, so it gets a pattern that its filter averages (Jimenez's
// interleaved gradient noise).
float dither_threshold() {
    return 0.01 + 0.98 * fract(52.9829189 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715))));
}

void main() {
    vec3 normal = normalize(gl_FrontFacing ? corner.normal : -corner.normal);
    vec3 to_light = normalize(light_source.xyz - corner.position * light_source.w);
    Hit hit = Hit(corner.position, normal, to_light, !gl_FrontFacing, vec2(0.0), vec3(0.0), vec3(0.0),
                  corner.color, 0.0, 0.0, false, 0.5);
    Surface surface = caster_surface(hit);
    Bsdf bsdf = material_bsdf(hit, surface);
    vec3 passed = TRAIT_CUTOUT ? vec3(0.0) : mix(vec3(1.0), bsdf.shadow_tint, bsdf.alpha);
    bool solid = TRAIT_CUTOUT ? surface.alpha > dither_threshold() : has_solid_parts && all(lessThan(passed, vec3(0.02)));
    // What stands in a solid shadow must not tint the things in front of it.
    if (drawing_tints ? solid || gl_FragCoord.z < texelFetch(solid_depth, 2 * ivec2(gl_FragCoord.xy), 0).x : !solid)
        discard;
    transmittance_and_depth = vec4(passed, gl_FragCoord.z);
}
