#include <shading/bsdf.glsl>
#include <vitrine/time.glsl>

uniform vec3 camera_right, camera_up;

vec2 on_picture(vec3 direction) {
    return vec2(dot(direction, camera_right), dot(direction, camera_up));
}

// The colour carries the map's red and green.
Surface material_surface(Hit hit) {
    Surface surface = blank_surface(hit);
    Lookup lookup = lookup_at(hit, hit.uv);
    surface.color = material_texture(lookup).color.rgb;
#if HAS_MATERIAL_HEIGHT_MAP || HAS_MATERIAL_NORMAL_MAP
    Texel relief = HAS_MATERIAL_HEIGHT_MAP != 0 ? material_height_map(lookup) : material_normal_map(lookup);
    surface.normal = normal_from_tangent(hit, relief.normal);
#endif
    return surface;
}

// n_z n_xy, in the frame whose z is `axis`.
vec2 lean_offset(vec3 normal, vec3 axis) {
    float along = dot(normal, axis);
    return along * on_picture(normal - along * axis);
}

// Eight bits cannot hold one half, so 127 and 128 both mean no offset.
vec2 map_offset(vec2 red_green) {
    vec2 offset = red_green - 0.5;
    return sign(offset) * max(abs(offset) - 0.6 / 255.0, 0.0);
}

// It falls to 0 where a curved surface turns away, and at the sides of a flat one's box.
float heat_fade(Hit hit) {
    vec2 extent = vec2(dot(abs(camera_right), object_size), dot(abs(camera_up), object_size)) / 2.0;
    vec2 across = on_picture(hit.position - object_center) / max(extent, 1e-20);
    vec2 inside = max(1.0 - across * across, 0.0);
    return inside.x * inside.y * dot(hit.normal, hit.view);
}

// Ripples that rise, each wavering across the other.
vec2 heat_offset(Hit hit) {
    vec2 p = TAU * on_picture(hit.position - object_center) / material.wavelength;
    float phase = TAU * cycle(material.period);
    vec2 waver = sin(vec2(0.7, 0.45) * p.x + vec2(0.3, -0.6) * p.y + vec2(-1.0, 2.0) * phase);
    vec2 ripples = sin(vec2(1.0, 1.4) * p.y + 1.5 * waver - vec2(3.0, 4.0) * phase);
    return ripples * vec2(1.0, 0.5);
}

Bsdf material_bsdf(Hit hit, Surface surface) {
    float fade = material.mode == DISTORT_HEAT ? heat_fade(hit) : 1.0;
    vec2 offset = material.mode == DISTORT_CLOAK  ? lean_offset(hit.normal, hit.view)
                  : material.mode == DISTORT_HEAT ? heat_offset(hit)
                  : HAS_MATERIAL_TEXTURE != 0     ? map_offset(surface.color.rg)
                                                  : 0.5 * lean_offset(surface.normal, hit.normal);
    Bsdf bsdf = blank_bsdf(surface);
#if HAS_MATERIAL_GLOSS
    bsdf.clearcoat = fade * material.gloss * fresnel_schlick(vec3(0.04), abs(dot(surface.normal, hit.view)));
    bsdf.clearcoat_roughness = 0.1;
#endif
    bsdf.transparency = 1.0;
    bsdf.distortion = fade * vec3(material.strength * offset, material.blur);
    return bsdf;
}

vec3 material_evaluate(Hit hit, Surface surface, Bsdf bsdf, LightSample light) {
    return vec3(0.0);
}
