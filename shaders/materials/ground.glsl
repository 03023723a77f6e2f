#define SHADOW_EFFORT 2.5
#include <light/lights.glsl>
#include <vitrine/color.glsl>

uniform sampler2D contact_map;
uniform vec4 contact_area;

Surface material_surface(Hit hit) {
    return blank_surface(hit);
}

float occlusion_at(vec2 place) {
    vec2 uv = (place - contact_area.xy) * contact_area.zw, texel = 1.0 / vec2(textureSize(contact_map, 0));
    float sum = 0.0;
    for (int i = 0; i < 4; i++)
        sum += textureLod(contact_map, uv + (vec2(i & 1, i >> 1) - 0.5) * texel, 0.0).x;
    return sum / 4.0;
}

// Adds what the ground would receive to x, and what it does receive to y.
void receive(inout vec2 received, Hit hit, Incident light) {
    received += saturate(dot(hit.normal, light.direction)) * vec2(luminance(light.unshaded), luminance(light.color));
}

Response material_respond(Hit hit, Surface surface) {
    float hidden = material.contact * occlusion_at(hit.position.xz);
    // Without any light from around, a ground still shows where things touch it.
    vec2 received = max(luminance(surrounding_light(hit.normal)), 1e-3) * vec2(1.0, 1.0 - hidden);
#define ADD(setup) receive(received, hit, incident_light(setup, hit));
    EACH_LIGHT(ADD)

    // The shadow fades out before the ground ends, so that no edge shows.
    float outward = length(2.0 * (hit.position.xz - object_center.xz) / object_size.xz);
    float shade = saturate(1.0 - received.y / received.x);
    surface.alpha = material.opacity * shade * (1.0 - smoothstep(0.6, 1.0, outward));
    return blended_response(surface, material.color);
}
