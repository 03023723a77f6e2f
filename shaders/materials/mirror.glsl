#include <shading/base.glsl>

Surface material_surface(Hit hit) {
    return base_surface(hit);
}

Bsdf material_bsdf(Hit hit, Surface surface) {
    Bsdf bsdf = blank_bsdf(surface);
    bsdf.occlusion = 1.0;
    bsdf.specular = bsdf.f0 = bsdf.f90 = surface.color;
    bsdf.roughness = 0.0;
    return bsdf;
}

// A lamp is too small to be met by a perfect reflection.
vec3 material_evaluate(Hit hit, Surface surface, Bsdf bsdf, LightSample light) {
    return vec3(0.0);
}
