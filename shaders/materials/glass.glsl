// The tracer bends and tints the rays. This adds the lamps' glints, the textures and the shadow.
#include <shading/base.glsl>

uniform vec2 liquid_heights; // of its bottom and its top

// A texture with alpha is a label, and one without stains the glass.
const bool GLASS_LABELLED = MATERIAL_TEXTURE_HAS_ALPHA != 0 && DRAWABLE_ROLE == ROLE_SURFACE;

Surface material_surface(Hit hit) {
    Surface surface = base_surface(hit);
    vec4 color = material_texture(lookup_at(hit, surface.uv)).color * hit.color;
    surface.color = DRAWABLE_ROLE == ROLE_SURFACE ? color.rgb : vec3(1.0);
    surface.alpha = GLASS_LABELLED ? color.a : surface.alpha;
    return surface;
}

// A lens gathers light from its rim towards its middle; a thin wall hardly does.
float gathering(float cosine, float ior) {
    return mix(1.0, mix(0.45, 1.25, cosine * cosine), saturate(3.0 * (ior - 1.0)));
}

// The tint is that of half the way through: right for a specimen, and light for the floor.
vec3 glass_shadow(Hit hit, vec3 stain) {
    float cosine = clamp(dot(hit.normal, hit.view), 0.05, 1.0);
    if (IS_THIN)
        return stain * material.color * square(1.0 - fresnel_dielectric(cosine, material.ior));
    float chord = min(object_size.x, min(object_size.y, object_size.z)) * cosine;
    float in_glass = material.wall > 0.0 ? min(2.0 * material.wall / cosine, chord) : chord;
    vec3 left = stain * pow(max(material.color, 1e-4), vec3(0.5 * in_glass / material.depth));
    left *= 1.0 - 0.6 * (1.0 - square(1.0 - fresnel_dielectric(cosine, material.ior)));
    if (material.wall == 0.0)
        left *= gathering(cosine, material.ior);
#if HAS_MATERIAL_LIQUID
    // The light is taken to be in the liquid if it is so halfway through the jar.
    float halfway = hit.position.y - hit.view.y * chord / 2.0;
    if (halfway < liquid_heights.y && hit.position.y >= liquid_heights.x)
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
    float label = GLASS_LABELLED ? surface.alpha : 0.0;
    bsdf.diffuse = label * surface.color;
    bsdf.transparency = 1.0 - label;
    bsdf.transmission = GLASS_LABELLED ? vec3(1.0) : surface.color;
    bsdf.shadow_tint = bsdf.transparency * glass_shadow(hit, bsdf.transmission);
    return bsdf;
}

vec3 material_evaluate(Hit hit, Surface surface, Bsdf bsdf, LightSample light) {
    return lambert(bsdf, light) + bsdf.transparency * glint(bsdf.normal, hit.view, light, bsdf.roughness, material.ior);
}
