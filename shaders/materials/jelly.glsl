// A translucent core, and around it a see-through shell and an outline, each a body of its own.
#define COAT_ALPHA
#define COAT_RELIEF
#define LIT_FROM_BEHIND true
#include <shading/base.glsl>
#include <shading/blinn.glsl>
#include <shading/microfacet.glsl>

// Then the tracer follows its reflections too.
const bool REFRACTS = OPTICS_DETAILED != 0;

#if ROLE == ROLE_SHELL && HAS_MATERIAL_SHELL

Surface material_surface(Hit hit) {
    Surface surface = blank_surface(hit);
    Texel texel = material_shell_texture(lookup_at(hit, hit.uv));
    surface.color = material.shell.color * texel.color.rgb;
    if (MATERIAL_SHELL_TEXTURE_HAS_NORMAL != 0)
        surface.normal = normal_from_tangent(hit, texel.normal);
    // Seen through its middle, a graded shell is clearer than towards its rim.
    float outward = sqrt(saturate(1.0 - square(dot(hit.normal, hit.view))));
    surface.alpha = material.shell.alpha * texel.color.a * mix(1.0, outward * outward, material.shell.grade);
    return surface;
}

#else

Surface material_surface(Hit hit) {
    return ROLE == ROLE_OUTLINE ? blank_surface(hit) : base_surface(hit);
}

#endif

vec3 subsurface_color(Surface surface) {
    float peak = max(max(surface.color.r, surface.color.g), max(surface.color.b, 1e-4));
    return HAS_MATERIAL_SUBSURFACE != 0 ? material.subsurface : pow(surface.color / peak, vec3(0.7));
}

// The share of the light that crosses the body. What its colour lacks is lost soonest.
vec3 crossing(Hit hit, Surface surface) {
    float size = (object_size.x + object_size.y + object_size.z) / 3.0;
    vec3 color = subsurface_color(surface);
    return color * exp(-hit.measure / (material.depth * size) * (2.0 - min(color, 1.0)));
}

// Barré-Brisebois and Bouchard, "Approximating Translucency" (2011).
float translucency(Hit hit, Surface surface, vec3 to_light) {
    vec3 bent = normalize(to_light + surface.normal * material.distortion);
    return pow(max(dot(hit.view, -bent), 1e-6), material.power) * material.scale;
}

vec3 lit_by(Hit hit, Surface surface, Incident light) {
    // Light wraps a little around anything that it can enter.
    float facing = saturate((dot(surface.normal, light.direction) + 0.3) / 1.3);
    vec3 glow = ROLE == ROLE_SURFACE
                    ? crossing(hit, surface) * translucency(hit, surface, light.direction)
                    : vec3(0.0);
    if (material.bands > 0) {
        float peak = max(max(glow.r, glow.g), max(glow.b, 1e-6));
        glow *= banded(saturate(peak), material.bands, hit) / peak;
    }
    return light.untinted * (surface.color * banded(facing, material.bands, hit) * 0.7 + glow);
}

vec3 gloss_of(Hit hit, Surface surface, Incident light) {
    if (material.bands == 0)
        return glint(surface.normal, hit.view, light, material.roughness, 1.45);
    float shininess = 2.0 / square(square(max(material.roughness, 0.25)));
    float highlight = blinn_highlight(surface.normal, hit.view, light.direction, shininess);
    return 0.5 * light.untinted * smoothstep(0.45, 0.55, highlight);
}

void add_light(inout vec3 body, inout vec3 gloss, Hit hit, Surface surface, Incident light) {
    body += lit_by(hit, surface, light) * relief_visibility(hit, surface, light.direction);
    gloss += gloss_of(hit, surface, light);
}

Response material_respond(Hit hit, Surface surface) {
    if (ROLE == ROLE_OUTLINE)
        return opaque_response(surface, material.outline_color);
    bool flat_tones = material.bands > 0;
    vec3 body = 0.7 * surface.color * surface.ao * surrounding_light(flat_tones ? vec3(0.0, 0.0, 1.0) : surface.normal);
    vec3 gloss = vec3(0.0);
    if (!flat_tones) {
        if (!REFRACTS)
            gloss = fresnel_schlick(vec3(0.035), dot(surface.normal, hit.view)) *
                    environment_radiance(reflect(-hit.view, surface.normal), material.roughness);
        if (ROLE == ROLE_SURFACE)
            body += crossing(hit, surface) * surrounding_light(-hit.view);
    }
#define ADD(setup) add_light(body, gloss, hit, surface, incident_light(setup, hit));
    EACH_LIGHT(ADD)
    Response response = blended_response(surface, body + surface.emission);
    response.light += gloss * float(surface.alpha > 0.0 || ROLE == ROLE_SHELL);
    if (REFRACTS) {
        response.tint = response.passing * sqrt(crossing(hit, surface) * subsurface_color(surface));
        response.passing = 1.0;
    }
    return response;
}

vec3 material_transmittance(Hit hit, Surface surface) {
    float cosine = saturate(dot(hit.normal, hit.view));
    vec3 through = ROLE == ROLE_SHELL ? 0.5 * surface.color
                                           : subsurface_color(surface) * mix(0.25, 0.85, cosine * cosine);
    return REFRACTS ? through : mix(vec3(1.0), through, surface.alpha);
}
