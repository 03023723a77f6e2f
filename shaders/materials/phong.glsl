#define COAT_ALPHA
#define COAT_RELIEF
#define COAT_GLOW
#include <shading/base.glsl>
#include <shading/blinn.glsl>

Surface material_surface(Hit hit) {
    return base_surface(hit);
}

vec3 reflected_light(Hit hit, Surface surface, Incident light) {
    float specular = material.specular * blinn_highlight(surface.normal, hit.view, light.direction, material.shininess);
    return light.color * relief_visibility(hit, surface, light.direction) *
           (surface.color * saturate(dot(surface.normal, light.direction)) + specular);
}

Response material_respond(Hit hit, Surface surface) {
    vec3 light = surface.color * surface.ao * surrounding_light(surface.normal);
#define ADD(setup) light += reflected_light(hit, surface, incident_light(setup, hit));
    EACH_LIGHT(ADD)
    if (HAS_MATERIAL_REFLECTIVITY != 0)
        light = mix(light, environment_radiance(reflect(-hit.view, surface.normal), 0.0), material.reflectivity);
    return blended_response(surface, light + surface.emission);
}

vec3 material_transmittance(Hit hit, Surface surface) {
    return vec3(1.0 - surface.alpha);
}
