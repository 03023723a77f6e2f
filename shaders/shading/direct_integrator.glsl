// Lights a Bsdf with the lamps, through their shadow maps, and with the prefiltered environment.
// It is the only code that knows of either.
#include <light/lights.glsl>
#include <shading/blinn.glsl>
#include <shading/bsdf.glsl>
#include <shading/relief.glsl>
#include <vitrine/color.glsl>

// What a hit sends along its ray, and how the ray goes on.
struct ShadeResult {
    vec3 radiance;
    float transparency; // the share of the ray that goes on
    vec3 transmission;
    vec3 normal; // longer than 1 by the Bsdf's `scattering`; or a distorter's offset and blur
    vec3 reflectance;
    vec3 blurred_environment; // what a rough reflection shows where no object is near
};

uniform vec3 ambient_light;

// What a white Lambert surface shows of the light that comes from all around.
vec3 surrounding_light(vec3 normal) {
    return ambient_light + environment_irradiance(normal);
}

// For flat tones the surroundings count as one lamp overhead, or as even light beside real lamps.
vec3 diffuse_surroundings(Hit hit, Bsdf bsdf) {
    if (bsdf.flat_tones == 0)
        return surrounding_light(bsdf.diffuse_normal);
    float level = LIGHT_COUNT > 0 ? 0.5 : banded(saturate(0.4 + 0.6 * bsdf.normal.y), bsdf.flat_tones, hit);
    return mix(surrounding_light(vec3(0.0, -1.0, 0.0)), surrounding_light(vec3(0.0, 1.0, 0.0)), level);
}

// A rough lobe leans from the mirror's direction towards the normal.
vec3 mirrored_environment(Hit hit, vec3 normal, float roughness) {
    return environment_radiance(normalize(mix(reflect(-hit.view, normal), normal, square(square(roughness)))), roughness);
}

// A drawn-out lobe is a row of round ones, at the quantiles of GGX's slopes along the tangent.
vec3 brushed_environment(Hit hit, Bsdf bsdf) {
    const int TAPS = 12;
    float alpha = square(bsdf.roughness), along = mix(alpha, 1.0, square(bsdf.anisotropy));
    float spread = sqrt(max(along * along - alpha * alpha, 0.0));
    float roughness = sqrt(max(alpha, 1.5 * spread / float(TAPS))); // so that no gaps show between them
    vec4 sum = vec4(0.0);
    for (int i = 0; i < TAPS; i++) {
        float share = float(2 * i + 1) / float(TAPS) - 1.0;
        vec3 facet = bsdf.normal + bsdf.tangent * (spread * share * inversesqrt(1.0 - share * share));
        sum += max(dot(facet, hit.view), 1e-4) * vec4(mirrored_environment(hit, normalize(facet), roughness), 1.0);
    }
    return sum.rgb / sum.a;
}

vec3 specular_surroundings(Hit hit, Bsdf bsdf) {
    if (bsdf.anisotropy > 0.0)
        return ambient_light + brushed_environment(hit, bsdf);
    return ambient_light + mirrored_environment(hit, bsdf.normal, bsdf.roughness);
}

vec3 image_based_light(Hit hit, Bsdf bsdf) {
    vec3 light = bsdf.diffuse * diffuse_surroundings(hit, bsdf);
    if (!TRAIT_REFLECTS && bsdf.specular != vec3(0.0))
        light += bsdf.specular * specular_surroundings(hit, bsdf);
    if (bsdf.sheen != vec3(0.0))
        light += bsdf.sheen * surrounding_light(bsdf.normal);
    light *= bsdf.occlusion;
    if (bsdf.diffuse_transmission != vec3(0.0))
        light += bsdf.diffuse_transmission * surrounding_light(bsdf.transmission_normal);
    if (bsdf.clearcoat != vec3(0.0))
        light += bsdf.clearcoat *
                 environment_radiance(reflect(-hit.view, bsdf.clearcoat_normal), bsdf.clearcoat_roughness);
    return light;
}

vec3 lamp_light(Hit hit, Surface surface, Bsdf bsdf, Incident lamp) {
    return (TRAIT_UNTINTED ? lamp.untinted : lamp.color) * relief_visibility(hit, surface, lamp.light.direction) *
           material_evaluate(hit, surface, bsdf, lamp.light);
}

// What a lamp would bring to the hit, and what it does bring.
vec2 lamp_received(Hit hit, Incident lamp) {
    return saturate(dot(hit.normal, lamp.light.direction)) * vec2(luminance(lamp.unshadowed), luminance(lamp.color));
}

// The share of all light that other things keep from a holdout.
float caught_shadow(Hit hit, Bsdf bsdf) {
    // Without any light from around, a ground still shows where things touch it.
    vec2 received = max(luminance(surrounding_light(hit.normal)), 1e-3) * vec2(1.0, bsdf.occlusion);
#define RECEIVE(setup) received += lamp_received(hit, incident_light(setup, hit));
    EACH_LIGHT(RECEIVE)
    return saturate(1.0 - received.y / received.x);
}

// `radiance` is that of the part of the ray that meets the surface.
ShadeResult shade_result(Hit hit, Bsdf bsdf, vec3 radiance) {
    float missed = 1.0 - bsdf.alpha, through = bsdf.alpha * bsdf.transparency;
    return ShadeResult(radiance * bsdf.alpha, missed + through,
                       (missed + through * bsdf.transmission) / max(missed + through, 1e-20),
                       TRAIT_DISTORTS ? bsdf.distortion : bsdf.normal * (1.0 + bsdf.scattering),
                       bsdf.specular * bsdf.alpha * bsdf.occlusion,
                       TRAIT_BLURS ? specular_surroundings(hit, bsdf) : vec3(0.0));
}

ShadeResult integrate_direct(Hit hit, Surface surface, Bsdf bsdf) {
    if (TRAIT_HOLDOUT) {
        bsdf.alpha *= caught_shadow(hit, bsdf);
        return shade_result(hit, bsdf, bsdf.emission);
    }
    vec3 radiance = bsdf.emission + image_based_light(hit, bsdf);
#define ADD_LAMP(setup) radiance += lamp_light(hit, surface, bsdf, incident_light(setup, hit));
    EACH_LIGHT(ADD_LAMP)
    return shade_result(hit, bsdf, radiance);
}
