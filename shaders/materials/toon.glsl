#include <shading/base.glsl>
#include <shading/blinn.glsl>

Surface material_surface(Hit hit) {
    Surface surface = base_surface(hit);
    if (DRAWABLE_ROLE == ROLE_OUTLINE)
        surface = blank_surface(hit);
    return surface;
}

Bsdf material_bsdf(Hit hit, Surface surface) {
    if (DRAWABLE_ROLE == ROLE_OUTLINE)
        return emissive_bsdf(surface, material.outline_color);
    Bsdf bsdf = blank_bsdf(surface);
    bsdf.occlusion = 1.0;
    bsdf.diffuse = surface.color;
    bsdf.flat_tones = material.bands;
    return bsdf;
}

vec3 material_evaluate(Hit hit, Surface surface, Bsdf bsdf, LightSample light) {
    if (DRAWABLE_ROLE == ROLE_OUTLINE)
        return vec3(0.0);
    float level = banded(saturate(dot(bsdf.normal, light.direction)), material.bands, hit);
    float highlight = blinn_highlight(bsdf.normal, hit.view, light.direction, material.shininess);
    return bsdf.diffuse * level + material.specular * smoothstep(0.45, 0.55, highlight);
}
