// Draws a cut-out into the depth of a shadow map, or a see-through surface into its tint.
#include <generated>
#include <shading/projection.glsl>

in Corner {
    vec3 position, normal, rest, own_normal;
    vec2 uv;
    vec4 color;
} corner;

uniform vec4 light_source; // a place, or with w = 0 the direction to the light
uniform sampler2D solid_depth;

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

void main() {
    vec3 normal = normalize(gl_FrontFacing ? corner.normal : -corner.normal);
    vec3 to_light = normalize(light_source.xyz - corner.position * light_source.w);
    Hit hit = Hit(corner.position, normal, to_light, !gl_FrontFacing, vec2(0.0), vec3(0.0), vec3(0.0),
                  corner.color, 0.0, 0.0, false, 0.5);
    Surface surface = caster_surface(hit);
    // What stands in a solid shadow must not tint the things in front of it.
    if (TRAIT_CUTOUT ? surface.alpha < 0.5 : gl_FragCoord.z < texelFetch(solid_depth, 2 * ivec2(gl_FragCoord.xy), 0).x)
        discard;
    Bsdf bsdf = material_bsdf(hit, surface);
    transmittance_and_depth = vec4(TRAIT_CUTOUT ? vec3(0.0) : mix(vec3(1.0), bsdf.shadow_tint, bsdf.alpha), gl_FragCoord.z);
}
