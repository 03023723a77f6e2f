// A holdout: the integrator covers the backdrop with this colour as far as there is shadow.
#include <shading/bsdf.glsl>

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

Bsdf material_bsdf(Hit hit, Surface surface) {
    Bsdf bsdf = emissive_bsdf(surface, material.color);
    bsdf.occlusion = 1.0 - material.contact * occlusion_at(hit.position.xz);
    // The shadow fades out before the ground ends, so that no edge shows.
    float outward = length(2.0 * (hit.position.xz - object_center.xz) / object_size.xz);
    bsdf.alpha = material.opacity * (1.0 - smoothstep(0.6, 1.0, outward));
    return bsdf;
}

vec3 material_evaluate(Hit hit, Surface surface, Bsdf bsdf, LightSample light) {
    return vec3(0.0);
}
