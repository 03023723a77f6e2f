#include <effects/tube.glsl>
#include <shading/microfacet.glsl>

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
Response material_respond(Hit hit, Surface surface) {
    vec3 gloss = fresnel_schlick(vec3(0.04), dot(hit.normal, hit.view)) *
                 environment_radiance(reflect(-hit.view, hit.normal), 0.15);
    return opaque_response(surface, surface.color * material.brightness + material.gloss * gloss);
}
