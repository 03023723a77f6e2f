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

    vec3 clearcoat; // a polished layer above the rest
    vec3 clearcoat_normal;
    float clearcoat_roughness;

    vec3 sheen;
    float sheen_roughness;

    float transparency; // the share of the ray that goes on, straight or into the medium
    vec3 transmission;  // the colour that it takes on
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
                NONE, NONE, NONE, 1.0,
                NONE, n, 0.0,
                NONE, 1.0,
                0.0, vec3(1.0), NONE, NONE);
}

Bsdf emissive_bsdf(Surface surface, vec3 emission) {
    Bsdf bsdf = blank_bsdf(surface);
    bsdf.emission = emission;
    return bsdf;
}

vec3 lambert(Bsdf bsdf, LightSample light) {
    return bsdf.diffuse * saturate(dot(bsdf.diffuse_normal, light.direction));
}

// All the lobes as they are in nature, for material_evaluate().
vec3 bsdf_evaluate(Hit hit, Bsdf bsdf, LightSample light) {
    vec3 reflected = lambert(bsdf, light);
    if (bsdf.f90 != vec3(0.0))
        reflected += highlight(bsdf.normal, hit.view, light, bsdf.roughness) *
                     highlight_fresnel(bsdf.f0, bsdf.f90, hit.view, light);
    if (bsdf.clearcoat != vec3(0.0))
        reflected += bsdf.clearcoat * highlight(bsdf.clearcoat_normal, hit.view, light, bsdf.clearcoat_roughness);
    if (bsdf.sheen != vec3(0.0))
        reflected += bsdf.sheen * sheen_lobe(bsdf.normal, hit.view, light, bsdf.sheen_roughness);
    // A mapped normal may face a light that the mesh hides.
    float horizon = smoothstep(-0.1, 0.02, dot(hit.normal, light.direction));
    return reflected * horizon + bsdf.diffuse_transmission * saturate(dot(bsdf.transmission_normal, light.direction));
}
