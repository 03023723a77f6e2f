// The layers are those of glTF 2.0 and its KHR_materials extensions, from the bottom up. Conditions
// on HAS_ are constant, so a lobe that the material does not ask for is not compiled.
#include <shading/base.glsl>
#include <shading/layers.glsl>

// A projected material is read along up to three axes, the strongest first. The lobes' own maps
// are read along that one.
Hit strongest_projection;
bool has_projection = false;

Surface material_surface(Hit hit) {
    if (HIT_PROJECTED != 0 && !has_projection)
        strongest_projection = hit;
    has_projection = true;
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
    if (material.has_glossiness)
        surface.roughness = 1.0 - material.glossiness * material_specular_glossiness_map(lookup).color.a;
    surface.metallic *= material.metallic * packed_map.b;
    return surface;
}

// How a non-metal reflects head on, before `specular` scales it.
vec3 dielectric_f0(Lookup at) {
    vec3 tint = (material.has_specular_color ? material.specular_color : vec3(1.0)) *
                material_specular_color_map(at).color.rgb;
    if (material.has_glossiness)
        return min(tint * material_specular_glossiness_map(at).color.rgb, 1.0);
    return min(tint * (material.has_ior ? f0_from_ior(material.ior) : 0.04), 1.0);
}

void set_anisotropy(inout Bsdf bsdf, Hit hit, Lookup at) {
#if HAS_MATERIAL_ANISOTROPY
    vec3 mapped = material_anisotropy_map(at).color.rgb;
    vec2 along = HAS_MATERIAL_ANISOTROPY_MAP != 0 ? 2.0 * mapped.xy - 1.0 + vec2(1e-6, 0.0) : vec2(1.0, 0.0);
    float turn = radians(material.anisotropy_rotation);
    along = mat2(cos(turn), sin(turn), -sin(turn), cos(turn)) * normalize(along);
    vec3 tangent = normal_from_tangent(hit, vec3(along, 1e-3));
    bsdf.tangent = normalize(cross(cross(bsdf.normal, tangent), bsdf.normal) + 1e-9);
    bsdf.anisotropy = material.anisotropy * mapped.b;
#endif
}

void set_thin_film(inout Bsdf bsdf, Surface surface, Lookup at, vec3 f0, float specular, float cosine) {
#if HAS_MATERIAL_IRIDESCENCE
    float thickness = mix(material.iridescence_thickness_min, material.iridescence_thickness_max,
                          material_iridescence_thickness_map(at).color.g);
    bsdf.iridescence = thickness > 0.0 ? material.iridescence * material_iridescence_map(at).color.r : 0.0;
    bsdf.film_reflectance = mix(specular * fresnel_thin_film(f0, material.iridescence_ior, thickness, cosine),
                                fresnel_thin_film(surface.color, material.iridescence_ior, thickness, cosine),
                                surface.metallic);
#endif
}

// Presets without any of these keys keep the rougher fit, and with it their pictures.
vec2 reflection_integral(Bsdf bsdf, float cosine) {
    if (!(material.has_ior || material.has_specular_color || material.has_glossiness || material.has_anisotropy ||
          material.has_iridescence))
        return lobe_integral(cosine, bsdf.roughness);
    float alpha = square(bsdf.roughness), along = mix(alpha, 1.0, square(bsdf.anisotropy));
    return accurate_lobe_integral(cosine, sqrt((alpha * alpha + along * along) / 2.0));
}

// Sets the specular lobe, and returns the share of the light that gets below it. What a rough
// surface scatters more than once joins the diffuse lobe, so that a white one loses no light
// (Fdez-Agüera, "A Multiple-Scattering Microfacet Model for Real-Time Image-Based Lighting", 2019).
vec3 set_reflection(inout Bsdf bsdf, Hit hit, Surface surface, Lookup at) {
    float cosine = saturate(dot(surface.normal, hit.view));
    float specular = (material.has_specular ? material.specular : 1.0) * material_specular_map(at).color.a;
    vec3 f0 = dielectric_f0(at);
    bsdf.f0 = mix(f0 * specular, surface.color, surface.metallic);
    bsdf.f90 = vec3(specular + (1.0 - specular) * surface.metallic);
    bsdf.roughness = surface.roughness;
    set_anisotropy(bsdf, hit, at);
    set_thin_film(bsdf, surface, at, f0, specular, cosine);

    vec2 lobe = reflection_integral(bsdf, cosine);
    bsdf.specular = mix(bsdf.f0 * lobe.x + bsdf.f90 * lobe.y, bsdf.film_reflectance * (lobe.x + lobe.y), bsdf.iridescence);
    float lost = 1.0 - lobe.x - lobe.y;
    vec3 mean_fresnel = mix(bsdf.f0 + (bsdf.f90 - bsdf.f0) / 21.0, bsdf.film_reflectance, bsdf.iridescence);
    bsdf.diffuse = bsdf.specular * mean_fresnel * lost / (1.0 - mean_fresnel * lost);

    // A tinted reflection must not leave its complement in the base.
    vec3 below = 1.0 - bsdf.specular - bsdf.diffuse;
    // The path tracer's lobe has its further bounces in it.
    if (TRACED) {
        bsdf.specular += bsdf.diffuse;
        bsdf.diffuse = vec3(0.0);
    }
    bool tinted = material.has_specular_color || material.has_glossiness || material.has_iridescence ||
                  HAS_MATERIAL_SPECULAR_COLOR_MAP != 0;
    return (tinted ? vec3(min(below.r, min(below.g, below.b))) : below) * (1.0 - surface.metallic);
}

// What the volume leaves of white over its stated thickness.
vec3 attenuation(Lookup at) {
    if (!material.has_thickness)
        return vec3(1.0);
    float lengths = material.thickness * material_thickness_map(at).color.g / material.attenuation_distance;
    return pow(clamp(material.attenuation_color, 1e-4, 1.0), vec3(lengths));
}

// Shares the light that gets below the reflection between the diffuse lobes and transmission.
void set_base(inout Bsdf bsdf, Surface surface, Lookup at, vec3 below) {
    float transmission = TRAIT_TINTS ? material.transmission * material_transmission_map(at).color.r : 0.0;
    float clear = transmission * (1.0 - surface.metallic);
    vec3 scattered = below * (1.0 - transmission);
    if (TRAIT_REFRACTS) {
        // The tracer shares the clear part between reflection and refraction, and attenuates it.
        bsdf.specular *= 1.0 - clear;
        bsdf.diffuse *= 1.0 - clear;
        bsdf.transparency = clear;
        bsdf.transmission = IS_THIN ? surface.color * attenuation(at) : surface.color;
        bsdf.shadow_tint = clear * surface.color * attenuation(at);
    } else {
        bsdf.transparency = float(TRAIT_TINTS);
        bsdf.transmission = transmission * below * surface.color;
        bsdf.shadow_tint = clear * surface.color;
    }
    // A facet's slope is about the square of the roughness, and bends a ray by as much as the index does.
    if (material.frosted)
        bsdf.scattering = square(surface.roughness) * (material.has_ior ? saturate(2.0 * material.ior - 2.0) : 1.0);
    if (material.has_diffuse_transmission) {
        float share = material.diffuse_transmission * material_diffuse_transmission_map(at).color.a;
        bsdf.diffuse_transmission = scattered * share * material.diffuse_transmission_color *
                                    material_diffuse_transmission_color_map(at).color.rgb * attenuation(at);
        scattered *= 1.0 - share;
    }
    bsdf.diffuse += scattered * surface.color;
}

vec3 clearcoat_normal(Hit hit, Lookup at) {
    if (HAS_MATERIAL_CLEARCOAT_NORMAL_MAP == 0)
        return hit.normal;
    vec3 n = material_clearcoat_normal_map(at).normal;
    return normal_from_tangent(hit, vec3(n.xy * material.clearcoat_normal_strength, max(n.z, 1e-3)));
}

Bsdf material_bsdf(Hit hit, Surface surface) {
    if (HIT_PROJECTED != 0)
        hit = strongest_projection;
    Lookup at = lookup_at(hit, HIT_PROJECTED != 0 ? hit.uv : surface.uv);
    Bsdf bsdf = blank_bsdf(surface);
    vec3 below = set_reflection(bsdf, hit, surface, at);
    set_base(bsdf, surface, at, below);
    if (material.has_sheen_color)
        add_sheen(bsdf, hit, material.sheen_color * material_sheen_color_map(at).color.rgb,
                  material.sheen_roughness * material_sheen_roughness_map(at).color.a);
    if (material.has_clearcoat)
        add_clearcoat(bsdf, hit, material.clearcoat * material_clearcoat_map(at).color.r, clearcoat_normal(hit, at),
                      material.clearcoat_roughness * material_clearcoat_roughness_map(at).color.g);
    return bsdf;
}

vec3 material_evaluate(Hit hit, Surface surface, Bsdf bsdf, LightSample light) {
    float behind = saturate(-dot(surface.normal, light.direction));
    return bsdf_evaluate(hit, bsdf, light) + surface.color * material.translucency * behind;
}
