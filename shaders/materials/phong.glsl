#include <shading/base.glsl>
#include <shading/blinn.glsl>

Surface material_surface(Hit hit) {
    return base_surface(hit);
}

Bsdf material_bsdf(Hit hit, Surface surface) {
    Bsdf bsdf = blank_bsdf(surface);
    bsdf.diffuse = surface.color * (1.0 - material.reflectivity);
    if (HAS_MATERIAL_REFLECTIVITY != 0)
        bsdf.clearcoat = vec3(material.reflectivity);
    return bsdf;
}

vec3 material_evaluate(Hit hit, Surface surface, Bsdf bsdf, LightSample light) {
    float highlight = blinn_highlight(bsdf.normal, hit.view, light.direction, material.shininess);
    return lambert(bsdf, light) + material.specular * highlight * (1.0 - material.reflectivity);
}
