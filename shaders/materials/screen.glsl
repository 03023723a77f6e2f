#include <effects/tube.glsl>
#include <shading/bsdf.glsl>

Lookup picture_lookup;

vec4 tube_picture(vec2 uv) {
    picture_lookup.uv = uv;
    vec4 color = material_texture(picture_lookup).color;
    return vec4(color.rgb * color.a, color.a);
}

Surface material_surface(Hit hit) {
    picture_lookup = lookup_at(hit, hit.uv);
    Tube tube = Tube(material.lines, material.scanlines, material.mask, material.curvature, material.fringe,
                     material.moire, length(hit.dpdu) / max(length(hit.dpdv), 1e-20));
    Surface surface = blank_surface(hit);
    surface.color = material.color * tube_color(tube, hit.uv, abs(picture_lookup.dx) + abs(picture_lookup.dy)).rgb;
    surface.color *= float(!hit.back);
    return surface;
}

// The picture glows whatever the lighting; only its glass mirrors the surroundings.
Bsdf material_bsdf(Hit hit, Surface surface) {
    Bsdf bsdf = emissive_bsdf(surface, surface.color * material.brightness);
    bsdf.clearcoat = material.gloss * fresnel_schlick(vec3(0.04), dot(hit.normal, hit.view));
    bsdf.clearcoat_roughness = 0.15;
    return bsdf;
}

vec3 material_evaluate(Hit hit, Surface surface, Bsdf bsdf, LightSample light) {
    return vec3(0.0);
}
