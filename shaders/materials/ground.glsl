// A holdout: the integrator covers the backdrop with this colour as far as there is shadow.
#include <shading/bsdf.glsl>

uniform sampler2D contact_map;
uniform vec4 contact_area;
uniform mat4 pixels_from_world;
uniform vec2 faded_picture_size; // zero where shadows may run out of the picture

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

// A cut-off shadow would show the picture's rectangle on whatever it is laid over. The outermost
// pixels are quite clear, and the fade's outline is rounded.
float fade_before_edge(vec3 position) {
    if (faded_picture_size.x == 0.0)
        return 1.0;
    vec4 seen = pixels_from_world * vec4(position, 1.0);
    vec2 pixel = seen.xy / max(seen.w, 1e-20);
    vec2 inside = min(pixel, faded_picture_size - pixel) - 1.0;
    vec2 fade = smoothstep(0.0, 0.14 * min(faded_picture_size.x, faded_picture_size.y), inside);
    return fade.x * fade.y;
}

Bsdf material_bsdf(Hit hit, Surface surface) {
    Bsdf bsdf = emissive_bsdf(surface, material.color);
    bsdf.occlusion = 1.0 - material.contact * (TRACED ? 1.0 : occlusion_at(hit.position.xz));
    // The shadow fades out before the ground ends, so that no edge shows.
    float outward = length(2.0 * (hit.position.xz - object_center.xz) / object_size.xz);
    bsdf.alpha = material.opacity * (1.0 - smoothstep(0.6, 1.0, outward)) * fade_before_edge(hit.position);
    return bsdf;
}

vec3 material_evaluate(Hit hit, Surface surface, Bsdf bsdf, LightSample light) {
    return vec3(0.0);
}
