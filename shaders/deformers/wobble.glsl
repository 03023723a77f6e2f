#include <deformers/point.glsl>
#include <vitrine/time.glsl>

vec3 deform(SurfacePoint point) {
    float ripple = TAU * (cycle(deformer.period) + point.position.x / deformer.wavelength);
    float breath = TAU * cycle(deformer.swell_period);

    vec3 shift = (point.position - shape_center) * deformer.pulse * sin(2.0 * breath);
    shift += point.normal * deformer.swell * max(sin(breath), 0.0);
    shift.y += deformer.amplitude * dot(normalize(vec2(4.0, 5.0)), vec2(sin(ripple), cos(ripple)));

    float height = 0.5 + (point.rest.y - shape_center.y) / max(shape_size.y, 1e-20);
    return point.position + shift * mix(1.0, smoothstep(0.0, 1.0, height), deformer.anchor);
}
