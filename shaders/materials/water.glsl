// The tracer reflects and refracts about the normal given here, and measures the way to the bed.
#include <deformers/swell.glsl>
#include <shading/bsdf.glsl>
#include <vitrine/noise.glsl>
#include <vitrine/time.glsl>

const int RIPPLE_COUNT = 9;

// Ripples too small for any mesh: sines of shrinking length, each turned and swayed by the last.
// The slope is in xy, and z follows the height. Those finer than the pixel fade out.
vec3 ripple_field(vec2 p, float pixel) {
    const mat2 TURN = mat2(-0.588, 0.809, -0.809, -0.588) * mat2(0.94, 0.342, -0.342, 0.94);
    vec2 heading = vec2(0.8, 0.6);
    float wavelength = material.ripple_size;
    vec3 field = vec3(0.0);
    for (int i = 0; i < RIPPLE_COUNT; i++, heading = TURN * heading, wavelength *= 0.8) {
        // On deep water, a wave's period goes with the root of its length.
        float period = material.ripple_period * sqrt(wavelength / material.ripple_size);
        float phase = TAU * (dot(p, heading) / wavelength - cycle(period)) + 2.4 * float(i);
        float resolved = 1.0 - smoothstep(0.15, 0.5, pixel / wavelength);
        field += resolved * vec3(heading * cos(phase), sin(phase) * wavelength / material.ripple_size);
        p += 0.11 * wavelength * vec2(-heading.y, heading.x) * sin(phase);
    }
    return field * material.ripples / sqrt(float(RIPPLE_COUNT));
}

Surface material_surface(Hit hit) {
    Surface surface = blank_surface(hit);
    float pixel = hit.width / sqrt(max(abs(dot(hit.view, hit.normal)), 0.02));
    vec2 slope = ripple_field(hit.position.xz, pixel).xy;
    surface.normal = normalize(hit.normal - vec3(slope.x, 0.0, slope.y) * hit.normal.y);
    surface.color = material.deep;
    return surface;
}

// It gathers where the bed is near, in lace that drifts with the ripples.
float foam_at(Hit hit) {
    float nearness = 1.0 - saturate((hit.measure + 1e-9) / max(material.foam, 1e-9));
    vec3 place = vec3(hit.position.xz / material.ripple_size * 5.0, 3.0 * nearness);
    float lace = abs(noise_slope(place, cycle(2.0 * material.ripple_period)).x);
    return smoothstep(0.0, 0.25, nearness * nearness - 1.6 * lace) * saturate(3.0 * nearness);
}

// Not a simulation, but the look of one: threads of light run where the ripples' heights cross zero.
vec3 ripple_caustics(Hit hit) {
    float height = ripple_field(hit.position.xz, hit.width).z / max(material.ripples, 1e-6);
    float gathered = 0.65 + 0.12 / (0.07 + 12.0 * square(height));
    return vec3(mix(1.0, gathered, material.caustics));
}

Bsdf material_bsdf(Hit hit, Surface surface) {
    float depth = hit.measure / material.clarity, seen = exp(-depth), foam = max(foam_at(hit), swell_foam);
    float entering = 1.0 - fresnel_dielectric(saturate(dot(surface.normal, hit.view)), material.ior);
    Bsdf bsdf = blank_bsdf(surface);
    bsdf.diffuse = mix(material.deep * (1.0 - seen) * entering, material.foam_color, foam);
    bsdf.diffuse_normal = hit.normal;
    bsdf.f0 = vec3(square((material.ior - 1.0) / (material.ior + 1.0)));
    bsdf.f90 = vec3(1.0);
    bsdf.roughness = swell_variance > 0.0 ? sqrt(sqrt(square(square(material.roughness)) + swell_variance)) : material.roughness;
    bsdf.transparency = 1.0 - foam;
    bsdf.transmission = seen * pow(max(material.shallow, 1e-4), vec3(min(2.0 * depth, 50.0)));
    bsdf.shadow_tint = ripple_caustics(hit);
    return bsdf;
}

vec3 material_evaluate(Hit hit, Surface surface, Bsdf bsdf, LightSample light) {
    return lambert(bsdf, light) + bsdf.transparency * glint(bsdf.normal, hit.view, light, bsdf.roughness, material.ior);
}
