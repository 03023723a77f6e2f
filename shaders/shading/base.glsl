// Reads the textures that most materials share: see materials/base.h. The material says which parts
// it has by defining COAT_ALPHA, COAT_RELIEF and COAT_GLOW.
#include <shading/material.glsl>

#ifdef COAT_RELIEF
#include <shading/relief.glsl>
#endif

Surface base_surface(Hit hit) {
    Surface surface = blank_surface(hit);
#ifdef COAT_RELIEF
    sink_into_relief(hit, surface);
#endif
    Lookup lookup = lookup_at(hit, surface.uv);
    texture_aspect = length(hit.dpdu) / max(length(hit.dpdv), 1e-20);
    Texel texel = material_texture(lookup);
    surface.color = material.color * texel.color.rgb * hit.color.rgb;
    surface.roughness = texel.roughness;
    surface.ao = texel.ao;
#ifdef COAT_ALPHA
    float alpha = material.alpha * texel.color.a * hit.color.a;
    surface.alpha = OPTICS_CUTOUT != 0 ? step(material.alpha_cutoff, alpha) : OPTICS_PASSES != 0 ? alpha : 1.0;
    surface.alpha = material.alpha_mode == ALPHA_MODE_OPAQUE ? 1.0 : surface.alpha;
#endif
#ifdef COAT_RELIEF
    surface.normal = relief_normal(hit, lookup, texel);
#endif
#ifdef COAT_GLOW
    Texel occlusion = material_occlusion_map(lookup);
    float ao = MATERIAL_OCCLUSION_MAP_HAS_AO != 0 ? occlusion.ao : occlusion.color.r;
    surface.ao *= mix(1.0, ao, material.occlusion_strength);
    surface.emission = material.emission * material.emission_strength * material_emission_map(lookup).color.rgb;
#endif
    return surface;
}
