// Reflection from rough surfaces, as in appendix B of the glTF 2.0 specification.
#include <shading/material.glsl>

vec3 fresnel_schlick(vec3 f0, vec3 f90, float cosine) {
    float grazing = 1.0 - saturate(cosine);
    return f0 + (f90 - f0) * grazing * square(square(grazing));
}

vec3 fresnel_schlick(vec3 f0, float cosine) {
    return fresnel_schlick(f0, vec3(1.0), cosine);
}

float f0_from_ior(float ior) {
    return square((ior - 1.0) / (ior + 1.0));
}

// The exact share that a smooth boundary into a medium of this index reflects.
float fresnel_dielectric(float cosine, float ior) {
    float refracted = sqrt(max(1.0 - (1.0 - cosine * cosine) / (ior * ior), 0.0));
    float across = (cosine - ior * refracted) / (cosine + ior * refracted + 1e-7);
    float along = (ior * cosine - refracted) / (ior * cosine + refracted + 1e-7);
    return (across * across + along * along) / 2.0;
}

// GGX's alpha, squared, as a lamp of this width sees it.
float widened_alpha2(float alpha, LightSample light) {
    return min(square(max(alpha, 0.0036)) + square(light.spread / 6.0), 1.0);
}

// The GGX lobe with Smith's height-correlated masking, times pi and the cosine: the unit in which a
// white Lambert surface that faces the light gives 1. A wide lamp widens the highlight.
float highlight(vec3 normal, vec3 view, LightSample light, float roughness) {
    vec3 halfway = normalize(view + light.direction + 1e-7);
    float nh = saturate(dot(normal, halfway)), nl = saturate(dot(normal, light.direction));
    float nv = max(dot(normal, view), 1e-4);
    float a2 = widened_alpha2(square(roughness), light);
    float lobe = a2 / square(nh * nh * (a2 - 1.0) + 1.0);
    float masking = 0.5 / (nl * sqrt(nv * nv * (1.0 - a2) + a2) + nv * sqrt(nl * nl * (1.0 - a2) + a2));
    return lobe * masking * nl;
}

// The same, roughened along `tangent` as in KHR_materials_anisotropy.
float anisotropic_highlight(vec3 normal, vec3 tangent, vec3 view, LightSample light, float roughness, float anisotropy) {
    mat3 frame = mat3(tangent, cross(normal, tangent), normal);
    vec3 v = view * frame, l = light.direction * frame, halfway = normalize(v + l + 1e-7);
    float alpha = square(roughness);
    vec3 widths = sqrt(vec3(widened_alpha2(mix(alpha, 1.0, square(anisotropy)), light), widened_alpha2(alpha, light), 1.0));
    vec3 stretched = halfway / widths;
    float lobe = 1.0 / (widths.x * widths.y * square(dot(stretched, stretched)));
    float nl = saturate(l.z), nv = max(v.z, 1e-4);
    return lobe * nl * 0.5 / (nl * length(v * widths) + nv * length(l * widths));
}

vec3 highlight_fresnel(vec3 f0, vec3 f90, vec3 view, LightSample light) {
    return fresnel_schlick(f0, f90, sqrt(saturate(0.5 + 0.5 * dot(view, light.direction))));
}

// A lamp as a clear surface of this index mirrors it.
vec3 glint(vec3 normal, vec3 view, LightSample light, float roughness, float ior) {
    vec3 f0 = vec3(f0_from_ior(ior));
    return highlight(normal, view, light, roughness) * highlight_fresnel(f0, vec3(1.0), view, light);
}

// How much fibres hide of each other from a direction: Smith's lambda, as Estevez and Kulla fit it.
float sheen_masking(float cosine, float alpha) {
    float smoothness = square(1.0 - alpha);
    vec4 fit = mix(vec4(21.5473, 3.82987, 0.19823, -1.97760), vec4(25.3245, 3.32435, 0.16801, -1.27393), smoothness);
    vec2 x = vec2(max(min(cosine, 1.0 - cosine), 1e-9), 0.5);
    vec2 curve = fit.x / (1.0 + fit.y * pow(x, fit.zz)) + fit.w * x + mix(-4.32054, -4.85967, smoothness);
    return exp(cosine < 0.5 ? curve.x : 2.0 * curve.y - curve.x);
}

// Fibres that stand up from the surface, in the unit of highlight() (Estevez and Kulla, "Production
// Friendly Microfacet Sheen BRDF", 2017).
float sheen_lobe(vec3 normal, vec3 view, LightSample light, float roughness) {
    float nh = dot(normal, normalize(view + light.direction + 1e-7));
    float nl = saturate(dot(normal, light.direction)), nv = clamp(dot(normal, view), 1e-4, 1.0);
    float alpha = square(max(roughness, 0.07));
    float lobe = (1.0 + 0.5 / alpha) * pow(max(1.0 - nh * nh, 1e-7), 0.5 / alpha);
    return lobe * min(nl, 0.25 / (nv * (1.0 + sheen_masking(nv, alpha) + sheen_masking(nl, alpha))));
}

// That lobe's integral: a least-squares fit, within 0.05 of it where the cosine is 0.1 or more.
float sheen_albedo(float nv, float roughness) {
    float r = max(roughness, 0.07);
    float exponent = 0.7818 + r * (1.5575 * r - 2.6061) + sqrt(nv) * (3.636 * r - 3.068) +
                     nv * (0.2286 / r - 4.4093 + r * (11.6681 - 10.0223 * r)) +
                     nv * nv * ((1.9305 - 0.3952 / r) / r - 6.3684 + 5.2047 * r);
    return exp(min(exponent, 0.0));
}

// The lobe's integral as a scale and a bias of the head-on reflectance: Karis's fit, from
// "Physically Based Shading on Mobile" (2014).
vec2 lobe_integral(float nv, float roughness) {
    vec4 fit = roughness * vec4(-1.0, -0.0275, -0.572, 0.022) + vec4(1.0, 0.0425, 1.04, -0.04);
    float edge = min(fit.x * fit.x, exp2(-9.28 * nv)) * fit.x + fit.y;
    return max(vec2(-1.04, 1.04) * edge + fit.zw, 0.0);
}

// The same from MaterialX's rational fit. Karis's falls up to 0.2 short for half-rough surfaces,
// which lamps then light twice: with the whole lobe, and with what is taken to be lost from it.
vec2 accurate_lobe_integral(float nv, float alpha) {
    mat3x4 by_alpha = mat3x4(
        vec4(0.1003, 0.9345, 1.0, 1.0) + nv * (vec4(-0.6303, -2.323, -1.765, 0.2281) + nv * vec4(29.34, 1.424, 28.96, 13.08)),
        vec4(9.748, 2.229, 8.263, 15.94) + nv * (vec4(-2.038, -3.748, 11.53, -55.83) + nv * vec4(-26.44, 1.436, -36.11, 54.9)),
        vec4(-8.245, -0.7684, -7.507, 41.26) + nv * (vec4(19.99, 0.2913, 15.86, 300.2) + nv * vec4(-5.448, 0.6286, 33.37, -285.1)));
    vec4 fit = by_alpha * vec3(1.0, alpha, alpha * alpha);
    vec2 parts = max(fit.xy / fit.zw, 0.0);
    return parts / max(parts.x + parts.y, 1.0);
}
