#define COAT_ALPHA
#include <shading/base.glsl>

Surface material_surface(Hit hit) {
    return base_surface(hit);
}

Response material_respond(Hit hit, Surface surface) {
    return blended_response(surface, surface.color * material.brightness + surface.emission);
}

vec3 material_transmittance(Hit hit, Surface surface) {
    return vec3(1.0 - surface.alpha);
}
