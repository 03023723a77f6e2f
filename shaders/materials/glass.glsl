// The tracer bends and tints the rays. This adds the lamps' glints, the textures and the shadow.
#include <shading/base.glsl>

uniform float fill_height;

Surface material_surface(Hit hit) {
    Surface surface = base_surface(hit);
    surface.color = material_texture(lookup_at(hit, surface.uv)).color.rgb * hit.color.rgb;
    return surface;
}

// A lens gathers light from its rim towards its middle; a thin wall hardly does.
float gathering(float cosine, float ior) {
    return mix(1.0, mix(0.45, 1.25, cosine * cosine), saturate(3.0 * (ior - 1.0)));
}

// The tint is that of half the way through: right for a specimen, and light for the floor.
vec3 glass_shadow(Hit hit, Surface surface) {
    float cosine = clamp(dot(hit.normal, hit.view), 0.05, 1.0);
    if (IS_THIN)
        return surface.color * material.color * square(1.0 - fresnel_dielectric(cosine, material.ior));
    float chord = min(object_size.x, min(object_size.y, object_size.z)) * cosine;
    float in_glass = material.wall > 0.0 ? min(2.0 * material.wall / cosine, chord) : chord;
    vec3 left = surface.color * pow(max(material.color, 1e-4), vec3(0.5 * in_glass / material.depth));
    left *= 1.0 - 0.6 * (1.0 - square(1.0 - fresnel_dielectric(cosine, material.ior)));
    if (material.wall == 0.0)
        left *= gathering(cosine, material.ior);
#if HAS_MATERIAL_LIQUID
    // The light is taken to be in the liquid if it is so halfway through the jar.
    if (hit.position.y - hit.view.y * chord / 2.0 < fill_height)
        left *= gathering(cosine, material.liquid.ior) *
                pow(max(material.liquid.color, 1e-4), vec3(0.5 * (chord - in_glass) / material.liquid.depth));
#endif
    return left;
}

Bsdf material_bsdf(Hit hit, Surface surface) {
    Bsdf bsdf = blank_bsdf(surface);
    bsdf.f0 = vec3(square((material.ior - 1.0) / (material.ior + 1.0)));
    bsdf.f90 = vec3(1.0);
    bsdf.roughness = material.roughness;
    bsdf.transparency = 1.0;
    bsdf.transmission = surface.color;
    bsdf.shadow_tint = glass_shadow(hit, surface);
    return bsdf;
}

vec3 material_evaluate(Hit hit, Surface surface, Bsdf bsdf, LightSample light) {
    return glint(bsdf.normal, hit.view, light, bsdf.roughness, material.ior);
}
