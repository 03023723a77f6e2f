// Layers of ground, each over those before it wherever its heights and slopes apply.
#include <shading/bsdf.glsl>
#include <vitrine/noise.glsl>

// 1 within the range and 0 beyond it, with a soft edge of this half width.
float within(float value, vec2 range, float soft) {
    return smoothstep(range.x - soft, range.x + soft, value) - smoothstep(range.y - soft, range.y + soft, value);
}

void add_layer(inout Surface surface, inout vec3 bump, TerrainLayers layer, Texel texel, vec2 place, bool first) {
    float share = within(place.x, layer.height, material.blend * object_size.y) *
                  within(place.y, layer.slope + vec2(layer.slope.x > 0.0 ? 0.0 : -180.0, 0.0), material.blend * 90.0);
    share = first ? 1.0 : share;
    surface.color = mix(surface.color, layer.color * texel.color.rgb, share);
    surface.ao = mix(surface.ao, texel.ao, share);
    bump = mix(bump, texel.normal, share);
}

Surface material_surface(Hit hit) {
    Surface surface = blank_surface(hit);
    Lookup lookup = lookup_at(hit, hit.uv);
    // Noise frays the borders, which would otherwise be contour lines.
    float fray = material.fray * fractal_noise(24.0 * hit.position.xz / max(object_size.x, object_size.z), 3);
    vec2 place = vec2(hit.position.y + fray * object_size.y, degrees(acos(saturate(abs(hit.normal.y)))) + fray * 90.0);
    vec3 bump = vec3(0.0, 0.0, 1.0);
#define LAYER(i) add_layer(surface, bump, material.layers[i], material_layers_##i##_texture(lookup), place, i == 0);
    LAYER(0)
#if MATERIAL_LAYERS_COUNT > 1
    LAYER(1)
#endif
#if MATERIAL_LAYERS_COUNT > 2
    LAYER(2)
#endif
#if MATERIAL_LAYERS_COUNT > 3
    LAYER(3)
#endif
#if MATERIAL_LAYERS_COUNT > 4
    LAYER(4)
#endif
#if MATERIAL_LAYERS_COUNT > 5
    LAYER(5)
#endif
    surface.color *= hit.color.rgb;
    surface.normal = HIT_TEXTURED != 0 ? normal_from_tangent(hit, bump) : hit.normal;
    return surface;
}

Bsdf material_bsdf(Hit hit, Surface surface) {
    Bsdf bsdf = blank_bsdf(surface);
    bsdf.diffuse = surface.color;
    return bsdf;
}

vec3 material_evaluate(Hit hit, Surface surface, Bsdf bsdf, LightSample light) {
    return lambert(bsdf, light);
}
