// Reflection from rough surfaces, as in appendix B of the glTF 2.0 specification.
#include <shading/material.glsl>

vec3 fresnel_schlick(vec3 f0, vec3 f90, float cosine) {
    float grazing = 1.0 - saturate(cosine);
    return f0 + (f90 - f0) * grazing * square(square(grazing));
}

vec3 fresnel_schlick(vec3 f0, float cosine) {
    return fresnel_schlick(f0, vec3(1.0), cosine);
}

// The exact share that a smooth boundary into a medium of this index reflects.
float fresnel_dielectric(float cosine, float ior) {
    float refracted = sqrt(max(1.0 - (1.0 - cosine * cosine) / (ior * ior), 0.0));
    float across = (cosine - ior * refracted) / (cosine + ior * refracted + 1e-7);
    float along = (ior * cosine - refracted) / (ior * cosine + refracted + 1e-7);
    return (across * across + along * along) / 2.0;
}

// The GGX lobe with Smith's height-correlated masking, times pi and the cosine: the unit in which a
// white Lambert surface that faces the light gives 1. A wide lamp widens the highlight.
float highlight(vec3 normal, vec3 view, LightSample light, float roughness) {
    vec3 halfway = normalize(view + light.direction + 1e-7);
    float nh = saturate(dot(normal, halfway)), nl = saturate(dot(normal, light.direction));
    float nv = max(dot(normal, view), 1e-4);
    float a2 = min(square(square(max(roughness, 0.06))) + square(light.spread / 6.0), 1.0);
    float lobe = a2 / square(nh * nh * (a2 - 1.0) + 1.0);
    float masking = 0.5 / (nl * sqrt(nv * nv * (1.0 - a2) + a2) + nv * sqrt(nl * nl * (1.0 - a2) + a2));
    return lobe * masking * nl;
}

vec3 highlight_fresnel(vec3 f0, vec3 f90, vec3 view, LightSample light) {
    return fresnel_schlick(f0, f90, sqrt(saturate(0.5 + 0.5 * dot(view, light.direction))));
}

// A lamp as a clear surface of this index mirrors it.
vec3 glint(vec3 normal, vec3 view, LightSample light, float roughness, float ior) {
    vec3 f0 = vec3(square((ior - 1.0) / (ior + 1.0)));
    return highlight(normal, view, light, roughness) * highlight_fresnel(f0, vec3(1.0), view, light);
}

// Fibres that stand up from the surface, in the unit of highlight(): the distribution of Estevez and
// Kulla (2017), with the visibility of Neubelt and Pettineo (2013).
float sheen_lobe(vec3 normal, vec3 view, LightSample light, float roughness) {
    float nh = dot(normal, normalize(view + light.direction + 1e-7));
    float nl = saturate(dot(normal, light.direction)), nv = max(dot(normal, view), 1e-4);
    float power = 1.0 / square(max(roughness, 0.07));
    return (1.0 + 0.5 * power) * pow(max(1.0 - nh * nh, 1e-7), 0.5 * power) * nl / (4.0 * (nl + nv - nl * nv));
}

// The lobe's integral as a scale and a bias of the head-on reflectance: Karis's fit, from
// "Physically Based Shading on Mobile" (2014).
vec2 lobe_integral(float nv, float roughness) {
    vec4 fit = roughness * vec4(-1.0, -0.0275, -0.572, 0.022) + vec4(1.0, 0.0425, 1.04, -0.04);
    float edge = min(fit.x * fit.x, exp2(-9.28 * nv)) * fit.x + fit.y;
    return max(vec2(-1.04, 1.04) * edge + fit.zw, 0.0);
}
