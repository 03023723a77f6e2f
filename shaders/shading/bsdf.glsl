// How a surface scatters light: what a material describes, and an integrator works with.
#include <shading/microfacet.glsl>

// Colours are albedos: the share of even light from all around that each lobe sends to the viewer.
// A lobe that is left at zero costs nothing.
struct Bsdf {
    float alpha; // the share of the ray that meets the surface at all, to which the rest applies
    vec3 normal;
    vec3 emission;
    float occlusion; // what the surface's own relief leaves of the light from all around

    vec3 diffuse;
    vec3 diffuse_normal;
    int flat_tones; // if not 0, the light from all around falls on it in this many bands

    vec3 diffuse_transmission; // of light that arrives from the side of `transmission_normal`
    vec3 transmission_normal;

    vec3 specular;
    vec3 f0, f90; // its Fresnel reflectance head on, and at grazing angles
    float roughness;
    float anisotropy; // how much rougher it is along `tangent`, which is at right angles to `normal`
    vec3 tangent;
    float iridescence; // the share in which a thin film's reflectance replaces Fresnel's
    vec3 film_reflectance;

    vec3 clearcoat; // a polished layer above the rest
    vec3 clearcoat_normal;
    float clearcoat_roughness;

    vec3 sheen;
    vec3 sheen_color; // of the fibres themselves; add_sheen() in layers.glsl sets all three
    float sheen_roughness;

    float transparency; // the share of the ray that goes on, straight or into the medium
    vec3 transmission;  // the colour that it takes on
    float scattering;   // how widely it is spread, in radians
    vec3 shadow_tint;   // what a lamp's light keeps through it, where hit.view is towards the lamp
    vec3 distortion;    // of the picture behind it: right, up and blur, in picture heights
};

// A black, opaque surface with the alpha, normal, emission and occlusion of its textures.
Bsdf blank_bsdf(Surface surface) {
    const vec3 NONE = vec3(0.0);
    vec3 n = surface.normal;
    return Bsdf(TRAIT_TRANSPARENT ? surface.alpha : 1.0, n, surface.emission, surface.ao,
                NONE, n, 0,
                NONE, -n,
                NONE, NONE, NONE, 1.0, 0.0, NONE, 0.0, NONE,
                NONE, n, 0.0,
                NONE, NONE, 1.0,
                0.0, vec3(1.0), 0.0, NONE, NONE);
}

Bsdf emissive_bsdf(Surface surface, vec3 emission) {
    Bsdf bsdf = blank_bsdf(surface);
    bsdf.emission = emission;
    return bsdf;
}

vec3 lambert(Bsdf bsdf, LightSample light) {
    return bsdf.diffuse * saturate(dot(bsdf.diffuse_normal, light.direction));
}

vec3 specular_lobe(Hit hit, Bsdf bsdf, LightSample light) {
    vec3 fresnel = mix(highlight_fresnel(bsdf.f0, bsdf.f90, hit.view, light), bsdf.film_reflectance, bsdf.iridescence);
    if (bsdf.anisotropy > 0.0)
        return fresnel * anisotropic_highlight(bsdf.normal, bsdf.tangent, hit.view, light, bsdf.roughness, bsdf.anisotropy);
    return fresnel * highlight(bsdf.normal, hit.view, light, bsdf.roughness);
}

// All the lobes as they are in nature, for material_evaluate().
vec3 bsdf_evaluate(Hit hit, Bsdf bsdf, LightSample light) {
    vec3 reflected = lambert(bsdf, light);
    if (bsdf.f90 != vec3(0.0))
        reflected += specular_lobe(hit, bsdf, light);
    if (bsdf.clearcoat != vec3(0.0))
        reflected += bsdf.clearcoat * highlight(bsdf.clearcoat_normal, hit.view, light, bsdf.clearcoat_roughness);
    if (bsdf.sheen_color != vec3(0.0))
        reflected += bsdf.sheen_color * sheen_lobe(bsdf.normal, hit.view, light, bsdf.sheen_roughness);
    // A mapped normal may face a light that the mesh hides.
    float horizon = smoothstep(-0.1, 0.02, dot(hit.normal, light.direction));
    return reflected * horizon + bsdf.diffuse_transmission * saturate(dot(bsdf.transmission_normal, light.direction));
}
