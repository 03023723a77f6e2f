// A translucent core, and around it a see-through shell and an outline, each a drawable of its own.
#include <shading/base.glsl>
#include <shading/blinn.glsl>

Surface shell_surface(Hit hit) {
    Surface surface = blank_surface(hit);
    Texel texel = material_shell_texture(lookup_at(hit, hit.uv));
    surface.color = material.shell.color * texel.color.rgb;
    if (MATERIAL_SHELL_TEXTURE_HAS_NORMAL != 0)
        surface.normal = normal_from_tangent(hit, texel.normal);
    // Seen through its middle, a graded shell is clearer than towards its rim.
    float outward = sqrt(saturate(1.0 - square(dot(hit.normal, hit.view))));
    surface.alpha = material.shell.alpha * texel.color.a * mix(1.0, outward * outward, material.shell.grade);
    return surface;
}

Surface material_surface(Hit hit) {
    return DRAWABLE_ROLE == ROLE_SHELL     ? shell_surface(hit)
           : DRAWABLE_ROLE == ROLE_OUTLINE ? blank_surface(hit)
                                           : base_surface(hit);
}

vec3 subsurface_color(Surface surface) {
    float peak = max(max(surface.color.r, surface.color.g), max(surface.color.b, 1e-4));
    return HAS_MATERIAL_SUBSURFACE != 0 ? material.subsurface : pow(surface.color / peak, vec3(0.7));
}

// The share of the light that crosses the body. What its colour lacks is lost soonest.
vec3 body_transmittance(Hit hit, Surface surface) {
    float size = (object_size.x + object_size.y + object_size.z) / 3.0;
    vec3 color = subsurface_color(surface);
    return color * exp(-hit.measure / (material.depth * size) * (2.0 - min(color, 1.0)));
}

// Barré-Brisebois and Bouchard, "Approximating Translucency" (2011).
float translucency(Hit hit, Surface surface, vec3 to_light) {
    vec3 bent = normalize(to_light + surface.normal * material.distortion);
    return pow(max(dot(hit.view, -bent), 1e-6), material.power) * material.scale;
}

// Its wet skin shines as brightly where the body is faint, so alpha thins the body's lobes alone.
float wetness(Surface surface) {
    return float(surface.alpha > 0.0 || DRAWABLE_ROLE == ROLE_SHELL);
}

vec3 jelly_shadow(Hit hit, Surface surface) {
    float cosine = saturate(dot(hit.normal, hit.view));
    vec3 through = DRAWABLE_ROLE == ROLE_SHELL ? 0.5 * surface.color
                                               : subsurface_color(surface) * mix(0.25, 0.85, cosine * cosine);
    return TRAIT_REFRACTS ? through : mix(vec3(1.0), through, surface.alpha);
}

Bsdf material_bsdf(Hit hit, Surface surface) {
    if (DRAWABLE_ROLE == ROLE_OUTLINE)
        return emissive_bsdf(surface, material.outline_color);
    Bsdf bsdf = emissive_bsdf(surface, surface.emission * surface.alpha);
    bsdf.alpha = 1.0;
    bsdf.diffuse = 0.7 * surface.color * surface.alpha;
    if (material.bands > 0) {
        bsdf.diffuse_normal = vec3(0.0, 0.0, 1.0);
    } else {
        // The tracer follows the reflections of one that refracts.
        if (!TRAIT_REFRACTS)
            bsdf.clearcoat = wetness(surface) * fresnel_schlick(vec3(0.035), dot(surface.normal, hit.view));
        bsdf.clearcoat_roughness = material.roughness;
        if (DRAWABLE_ROLE == ROLE_SURFACE)
            bsdf.diffuse_transmission = body_transmittance(hit, surface) * surface.alpha;
        bsdf.transmission_normal = -hit.view;
    }
    bsdf.transparency = TRAIT_REFRACTS ? 1.0 : 1.0 - surface.alpha;
    if (TRAIT_REFRACTS)
        bsdf.transmission = (1.0 - surface.alpha) * sqrt(body_transmittance(hit, surface) * subsurface_color(surface));
    bsdf.shadow_tint = jelly_shadow(hit, surface);
    return bsdf;
}

vec3 backlight_glow(Hit hit, Surface surface, LightSample light) {
    if (DRAWABLE_ROLE != ROLE_SURFACE)
        return vec3(0.0);
    vec3 glow = body_transmittance(hit, surface) * translucency(hit, surface, light.direction);
    float peak = max(max(glow.r, glow.g), max(glow.b, 1e-6));
    return material.bands > 0 ? glow * banded(saturate(peak), material.bands, hit) / peak : glow;
}

vec3 wet_gloss(Hit hit, Surface surface, LightSample light) {
    if (material.bands == 0)
        return glint(surface.normal, hit.view, light, material.roughness, 1.45);
    float shininess = 2.0 / square(square(max(material.roughness, 0.25)));
    return vec3(0.5 * smoothstep(0.45, 0.55, blinn_highlight(surface.normal, hit.view, light.direction, shininess)));
}

vec3 material_evaluate(Hit hit, Surface surface, Bsdf bsdf, LightSample light) {
    if (DRAWABLE_ROLE == ROLE_OUTLINE)
        return vec3(0.0);
    // Light wraps a little around anything that it can enter.
    float facing = saturate((dot(surface.normal, light.direction) + 0.3) / 1.3);
    return bsdf.diffuse * banded(facing, material.bands, hit) + surface.alpha * backlight_glow(hit, surface, light) +
           wetness(surface) * wet_gloss(hit, surface, light);
}
