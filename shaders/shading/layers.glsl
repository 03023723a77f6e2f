// Coatings over a finished Bsdf. What each reflects does not reach the lobes below it.
#include <shading/bsdf.glsl>
#include <shading/thin_film.glsl>

void dim_lobes(inout Bsdf bsdf, float kept) {
    bsdf.diffuse *= kept;
    bsdf.diffuse_transmission *= kept;
    bsdf.specular *= kept;
    bsdf.f0 *= kept;
    bsdf.f90 *= kept;
    bsdf.film_reflectance *= kept;
    bsdf.sheen *= kept;
    bsdf.sheen_color *= kept;
    bsdf.shadow_tint *= kept;
    if (TRAIT_REFRACTS) // its reflection is part of what goes on
        bsdf.transparency *= kept;
    else
        bsdf.transmission *= kept;
}

// KHR_materials_sheen, with its albedo scaling.
void add_sheen(inout Bsdf bsdf, Hit hit, vec3 color, float roughness) {
    color = min(color, 1.0);
    vec3 albedo = color * sheen_albedo(saturate(dot(bsdf.normal, hit.view)), roughness);
    dim_lobes(bsdf, 1.0 - max(albedo.r, max(albedo.g, albedo.b)));
    bsdf.sheen = albedo;
    bsdf.sheen_color = color;
    bsdf.sheen_roughness = roughness;
}

// KHR_materials_clearcoat. It lies above the emission too.
void add_clearcoat(inout Bsdf bsdf, Hit hit, float cover, vec3 normal, float roughness) {
    bsdf.clearcoat = cover * fresnel_schlick(vec3(0.04), abs(dot(normal, hit.view)));
    bsdf.clearcoat_normal = normal;
    bsdf.clearcoat_roughness = roughness;
    dim_lobes(bsdf, 1.0 - bsdf.clearcoat.x);
    bsdf.emission *= 1.0 - bsdf.clearcoat.x;
}
