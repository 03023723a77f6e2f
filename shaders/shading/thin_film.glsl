// Interference in a thin film, as KHR_materials_iridescence defines it after Belcour and Barla,
// "A Practical Extension to Microfacet Theory for the Modeling of Varying Iridescence" (2017).
#include <shading/microfacet.glsl>

// The colour of one order of interference: the Fourier transform of the eye's three sensitivities,
// each fitted with Gaussians, at a path difference in nanometres. No difference gives white.
vec3 interference_color(float path_difference, vec3 phase_shift) {
    const vec4 CENTERS = vec4(1.6810, 1.7953, 2.2084, 2.2399); // x, y, z and x's second peak, in waves a micrometre
    const vec4 VARIANCES = vec4(4.3278e-3, 9.3046e-3, 6.6121e-3, 4.5282e-3);
    const vec4 AREAS = vec4(5.4856, 4.4201, 5.2481, 0.97470) * sqrt(TAU * VARIANCES) / 1.0685;
    const mat3 RGB_FROM_XYZ = mat3(3.2404542, -0.9692660, 0.0556434, -1.5371385, 1.8760108, -0.2040259,
                                   -0.4985314, 0.0415560, 1.0572252);
    float phase = TAU * path_difference / 1000.0;
    vec4 peaks = AREAS * cos(CENTERS * phase + phase_shift.xyzx) * exp(-VARIANCES * phase * phase);
    return RGB_FROM_XYZ * vec3(peaks.x + peaks.w, peaks.yz);
}

// What a base that reflects `base_f0` in air reflects under a film. `thickness` is in nanometres.
vec3 fresnel_thin_film(vec3 base_f0, float film_ior, float thickness, float cosine) {
    film_ior = mix(1.0, film_ior, smoothstep(0.0, 0.03, thickness));
    float inner_cosine = sqrt(saturate(1.0 - (1.0 - cosine * cosine) / square(film_ior)));
    vec3 root = sqrt(clamp(base_f0, 0.0, 0.9999)), base_ior = (1.0 + root) / (1.0 - root);
    vec3 contrast = (base_ior - film_ior) / (base_ior + film_ior);

    float top = fresnel_schlick(vec3(f0_from_ior(film_ior)), cosine).x;
    vec3 bottom = fresnel_schlick(contrast * contrast, inner_cosine);
    vec3 round_trip = clamp(top * bottom, 1e-5, 0.9999);
    vec3 from_within = square(1.0 - top) * bottom / (1.0 - round_trip);

    // A wave turns over where it meets a denser medium; from within, the top is never one.
    vec3 phase_shift = PI + PI * vec3(lessThan(base_ior, vec3(film_ior)));
    float path_difference = 2.0 * film_ior * thickness * inner_cosine;
    vec3 reflectance = top + from_within, weight = from_within - (1.0 - top);
    for (float order = 1.0; order <= 2.0; order++) {
        weight *= sqrt(round_trip);
        reflectance += 2.0 * weight * interference_color(order * path_difference, order * phase_shift);
    }
    return clamp(reflectance, 0.0, 1.0);
}
