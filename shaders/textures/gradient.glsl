#include <textures/common/pattern.glsl>

Texel gradient_texel(GradientTexture gradient, Lookup at) {
    vec2 line = gradient.to - gradient.from, offset = fract(at.uv) - gradient.from;
    float span = max(length(line), 1e-6);
    vec3 value = vec3(dot(offset, line), line) / square(span);
    if (gradient.form == GRADIENT_FORM_RADIAL) {
        offset -= round(offset); // from the nearest copy of the centre, so that it tiles
        value = vec3(length(offset), offset / max(length(offset), 1e-9)) / span;
    }
    if (value.x != saturate(value.x))
        value = vec3(saturate(value.x), 0.0, 0.0);
    if (gradient.mirror)
        value = value.x < 0.5 ? 2.0 * value : vec3(2.0, 0.0, 0.0) - 2.0 * value;

    at.spherical = false;
    return grey_texel(at, value, gradient.depth, vec2(1.0));
}
