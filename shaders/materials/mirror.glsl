#define COAT_RELIEF
#include <shading/base.glsl>

Surface material_surface(Hit hit) {
    return base_surface(hit);
}

Response material_respond(Hit hit, Surface surface) {
    Response response = opaque_response(surface, surface.emission);
    response.mirrored = surface.color;
    return response;
}
