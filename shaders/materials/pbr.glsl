#define COAT_ALPHA
#define COAT_RELIEF
#define COAT_GLOW
#define LIT_FROM_BEHIND (material.translucency > 0.0)
#include <shading/base.glsl>
#include <shading/microfacet.glsl>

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

// How the light from all around divides between the mirror lobe and the diffuse one. What a rough
// surface scatters more than once joins the diffuse, so that a white one loses no light
// (Fdez-Agüera, "A Multiple-Scattering Microfacet Model for Real-Time Image-Based Lighting", 2019).
struct Shares {
    vec3 f0, specular, rescattered, base;
};

Shares shares_of(Surface surface, float nv) {
    Shares shares;
    shares.f0 = mix(vec3(DIELECTRIC_REFLECTANCE), surface.color, surface.metallic);
    vec2 lobe = lobe_integral(nv, surface.roughness);
    shares.specular = shares.f0 * lobe.x + lobe.y;
    float lost = 1.0 - lobe.x - lobe.y;
    vec3 mean_fresnel = shares.f0 + (1.0 - shares.f0) / 21.0;
    shares.rescattered = shares.specular * mean_fresnel * lost / (1.0 - mean_fresnel * lost);
    shares.base = surface.color * (1.0 - surface.metallic) * (1.0 - shares.specular - shares.rescattered);
    return shares;
}

vec3 reflected_light(Hit hit, Surface surface, Shares shares, vec3 diffuse, Incident light) {
    vec3 specular = highlight(surface.normal, hit.view, light, surface.roughness) *
                    highlight_fresnel(shares.f0, hit.view, light);
    float facing = dot(surface.normal, light.direction);
    // A mapped normal may face a light that the mesh hides.
    float horizon = smoothstep(-0.1, 0.02, dot(hit.normal, light.direction));
    vec3 behind = surface.color * material.translucency * saturate(-facing);
    return light.color * relief_visibility(hit, surface, light.direction) *
           ((diffuse * saturate(facing) + specular) * horizon + behind);
}

Response material_respond(Hit hit, Surface surface) {
    Shares shares = shares_of(surface, saturate(dot(surface.normal, hit.view)));
    vec3 diffuse = shares.base * (1.0 - transmission_of(hit, surface)) + shares.rescattered;
    vec3 beyond = reflected_environment(surface.normal, hit.view, surface.roughness);
    vec3 light = diffuse * surrounding_light(surface.normal);
    if (!material.reflections)
        light += shares.specular * beyond;
    light = light * surface.ao + surface.emission;
#define ADD(setup) light += reflected_light(hit, surface, shares, diffuse, incident_light(setup, hit));
    EACH_LIGHT(ADD)

    Response response = blended_response(surface, light);
    response.mirrored = shares.specular * surface.alpha * surface.ao;
    response.beyond = beyond;
    if (HAS_MATERIAL_TRANSMISSION != 0) {
        response.tint = response.passing + surface.alpha * transmission_of(hit, surface) * shares.base;
        response.passing = 1.0;
    }
    return response;
}

vec3 material_transmittance(Hit hit, Surface surface) {
    return mix(vec3(1.0), transmission_of(hit, surface) * surface.color, surface.alpha);
}
