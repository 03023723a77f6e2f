// Reads the textures that most materials share, as far as the material's table has their rows: see
// materials/base.h.
#include <shading/bsdf.glsl>
#include <shading/relief.glsl>

Surface base_surface(Hit hit) {
    Surface surface = blank_surface(hit);
    sink_into_relief(hit, surface);
    Lookup lookup = lookup_at(hit, surface.uv);
    texture_aspect = length(hit.dpdu) / max(length(hit.dpdv), 1e-20);
    Texel texel = material_texture(lookup);
#ifdef BASE_HAS_COVERAGE
    float minification = picture_minification;
#endif
    surface.color = material.color * texel.color.rgb * hit.color.rgb;
    surface.roughness = texel.roughness;
    surface.ao = texel.ao;
    if (MATERIAL_TEXTURE_HAS_METALLIC != 0)
        surface.metallic = texel.metallic;
#if BASE_HAS_ALPHA
    float alpha = material.alpha * texel.color.a * hit.color.a;
    Texel mask = material_alpha_map(lookup);
    alpha *= MATERIAL_ALPHA_MAP_HAS_ALPHA != 0 ? mask.color.a : saturate(mask.grey.x);
    surface.alpha = TRAIT_CUTOUT ? step(material.alpha_cutoff, alpha) : TRAIT_TRANSPARENT ? alpha : 1.0;
#ifdef BASE_HAS_COVERAGE
    // Holes that are too small to see apart let their share through: see textures/cutout.h.
    float uncut = step(material.alpha_cutoff * texel.color.a, alpha);
    surface.alpha = mix(surface.alpha, texel.color.a * uncut, minification);
#endif
    surface.alpha = material.alpha_mode == ALPHA_MODE_OPAQUE ? 1.0 : surface.alpha;
#endif
#if BASE_HAS_RELIEF
    surface.normal = relief_normal(hit, lookup, texel);
#endif
#if BASE_HAS_GLOW
    Texel occlusion = material_occlusion_map(lookup);
    float ao = MATERIAL_OCCLUSION_MAP_HAS_AO != 0 ? occlusion.ao : occlusion.color.r;
    // A picture of occlusion was baked from the mesh, which traced light finds for itself.
    ao = TRACED && MATERIAL_OCCLUSION_MAP_HAS_AO == 0 ? 1.0 : ao;
    surface.ao *= mix(1.0, ao, material.occlusion_strength);
    Texel glow = material_emission_map(lookup);
    surface.emission = material.emission * material.emission_strength *
                       (MATERIAL_EMISSION_MAP_HAS_EMISSION != 0                                ? glow.emission
                        : HAS_MATERIAL_EMISSION_MAP == 0 && MATERIAL_TEXTURE_HAS_EMISSION != 0 ? texel.emission
                                                                                               : glow.color.rgb);
#endif
    return surface;
}
