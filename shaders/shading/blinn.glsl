#include <shading/material.glsl>

// Blinn's highlight, faded out where the light sinks below the surface so that it ends in no edge.
float blinn_highlight(vec3 normal, vec3 view, vec3 to_light, float shininess) {
    float peak = pow(max(dot(normal, normalize(view + to_light + 1e-7)), 1e-6), shininess);
    return peak * saturate(8.0 * dot(normal, to_light));
}

// Rounds a brightness in [0, 1] to one of `bands` levels; 0 bands leave it smooth. The steps are a
// pixel wide on a surface as curved as the object is large.
float banded(float brightness, int bands, Hit hit) {
    if (bands == 0)
        return brightness;
    float steps = float(bands - 1), level = brightness * steps;
    float blur = clamp(2.0 * steps * hit.width / length(object_size), 1e-3, 0.5);
    float band = floor(level);
    return min((band + smoothstep(0.25 - blur, 0.25 + blur, level - band)) / steps, 1.0);
}
