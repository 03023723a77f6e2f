#include <deformers/point.glsl>
#include <vitrine/time.glsl>

vec3 deform(SurfacePoint point) {
    // Swelling goes by the thinnest side, so that a slender shape does not balloon.
    float unit = deformer.relative ? 0.5 * shape_longest_side() : 1.0;
    float girth = deformer.relative ? 0.5 * min(shape_size.x, min(shape_size.y, shape_size.z)) : 1.0;
    float ripple = TAU * (cycle(deformer.period) + point.position.x / (unit * deformer.wavelength));
    float breath = TAU * cycle(deformer.swell_period);

    vec3 shift = (point.position - shape_center) * deformer.pulse * sin(2.0 * breath);
    shift += point.normal * girth * deformer.swell * max(sin(breath), 0.0);
    shift.y += unit * deformer.amplitude * dot(normalize(vec2(4.0, 5.0)), vec2(sin(ripple), cos(ripple)));

    float height = 0.5 + (point.rest.y - shape_center.y) / max(shape_size.y, 1e-20);
    return point.position + shift * mix(1.0, smoothstep(0.0, 1.0, height), deformer.anchor);
}
