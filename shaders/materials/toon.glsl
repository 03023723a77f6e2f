#define COAT_ALPHA
#define COAT_RELIEF
#include <shading/base.glsl>
#include <shading/blinn.glsl>

Surface material_surface(Hit hit) {
    Surface surface = base_surface(hit);
    if (ROLE == ROLE_OUTLINE)
        surface = blank_surface(hit);
    return surface;
}

vec3 reflected_light(Hit hit, Surface surface, Incident light) {
    float level = banded(saturate(dot(surface.normal, light.direction)), material.bands, hit);
    float spot = blinn_highlight(surface.normal, hit.view, light.direction, material.shininess);
    return light.color * relief_visibility(hit, surface, light.direction) *
           (surface.color * level + material.specular * smoothstep(0.45, 0.55, spot));
}

Response material_respond(Hit hit, Surface surface) {
    if (ROLE == ROLE_OUTLINE)
        return opaque_response(surface, material.outline_color);
    // The surroundings count as one lamp overhead, so that they too give flat tones.
    vec3 above = surrounding_light(vec3(0.0, 1.0, 0.0)), below = surrounding_light(vec3(0.0, -1.0, 0.0));
    float level = LIGHT_COUNT > 0 ? 0.5 : banded(saturate(0.4 + 0.6 * surface.normal.y), material.bands, hit);
    vec3 light = surface.color * mix(below, above, level);
#define ADD(setup) light += reflected_light(hit, surface, incident_light(setup, hit));
    EACH_LIGHT(ADD)
    return blended_response(surface, light + surface.emission);
}

vec3 material_transmittance(Hit hit, Surface surface) {
    return vec3(1.0 - surface.alpha);
}
