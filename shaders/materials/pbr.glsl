#include <shading/base.glsl>

const float DIELECTRIC_REFLECTANCE = 0.04; // head on, at an index of 1.5

Surface material_surface(Hit hit) {
    Surface surface = base_surface(hit);
    Lookup lookup = lookup_at(hit, surface.uv);
    vec3 packed_map = material_metallic_roughness_map(lookup).color.rgb;
    Texel rough = material_roughness_map(lookup);
    float mapped = MATERIAL_ROUGHNESS_MAP_HAS_ROUGHNESS != 0 ? rough.roughness : rough.color.g;
    bool has_map = HAS_MATERIAL_ROUGHNESS_MAP != 0 || HAS_MATERIAL_METALLIC_ROUGHNESS_MAP != 0;
    surface.roughness = HAS_MATERIAL_ROUGHNESS != 0     ? material.roughness * mapped * packed_map.g
                        : has_map                       ? mapped * packed_map.g
                        : MATERIAL_TEXTURE_HAS_ROUGHNESS != 0 ? surface.roughness
                                                        : 0.5;
    surface.metallic = material.metallic * packed_map.b;
    return surface;
}

float transmission_of(Hit hit, Surface surface) {
    float mapped = material_transmission_map(lookup_at(hit, surface.uv)).color.r;
    return material.transmission * mapped * (1.0 - surface.metallic);
}

// What a rough surface scatters more than once joins the diffuse lobe, so that a white one loses no
// light (Fdez-Agüera, "A Multiple-Scattering Microfacet Model for Real-Time Image-Based Lighting", 2019).
Bsdf material_bsdf(Hit hit, Surface surface) {
    Bsdf bsdf = blank_bsdf(surface);
    bsdf.f0 = mix(vec3(DIELECTRIC_REFLECTANCE), surface.color, surface.metallic);
    bsdf.f90 = vec3(1.0);
    bsdf.roughness = surface.roughness;
    vec2 lobe = lobe_integral(saturate(dot(surface.normal, hit.view)), surface.roughness);
    bsdf.specular = bsdf.f0 * lobe.x + lobe.y;

    float lost = 1.0 - lobe.x - lobe.y;
    vec3 mean_fresnel = bsdf.f0 + (1.0 - bsdf.f0) / 21.0;
    vec3 rescattered = bsdf.specular * mean_fresnel * lost / (1.0 - mean_fresnel * lost);
    vec3 base = surface.color * (1.0 - surface.metallic) * (1.0 - bsdf.specular - rescattered);
    float transmission = TRAIT_TINTS ? transmission_of(hit, surface) : 0.0;
    bsdf.diffuse = base * (1.0 - transmission) + rescattered;
    bsdf.transparency = float(TRAIT_TINTS);
    bsdf.transmission = transmission * base;
    bsdf.shadow_tint = transmission * surface.color;
    return bsdf;
}

vec3 material_evaluate(Hit hit, Surface surface, Bsdf bsdf, LightSample light) {
    float behind = saturate(-dot(surface.normal, light.direction));
    return bsdf_evaluate(hit, bsdf, light) + surface.color * material.translucency * behind;
}
