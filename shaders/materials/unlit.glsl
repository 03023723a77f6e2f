#include <shading/base.glsl>

Surface material_surface(Hit hit) {
    return base_surface(hit);
}

Bsdf material_bsdf(Hit hit, Surface surface) {
    return emissive_bsdf(surface, surface.color * material.brightness + surface.emission);
}

vec3 material_evaluate(Hit hit, Surface surface, Bsdf bsdf, LightSample light) {
    return vec3(0.0);
}
