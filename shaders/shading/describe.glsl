// For traced lighting: writes a Bsdf out for the path tracer, which brings all light from around.
// Only the lamps are evaluated here, without shadows, so that each material keeps its own response.
// render/integrator/description.h reads it.
#include <shading/direct_integrator.glsl>

// The hit is on a ray of the path tracer, which may be a shadow ray, and not on the camera's.
uniform bool for_transport;

vec3 unshadowed_lamps(Hit hit, Surface surface, Bsdf bsdf) {
    vec3 radiance = vec3(0.0);
#define ADD_UNSHADOWED(setup) radiance += lamp_light(hit, surface, bsdf, incident_light(setup, hit));
    EACH_LIGHT(ADD_UNSHADOWED)
    return radiance;
}

vec4[DESCRIPTION_OUTPUTS] describe(Hit hit, Surface surface, Bsdf bsdf) {
    ShadeResult result = shade_result(hit, bsdf, bsdf.emission);
    float exposed = bsdf.alpha * bsdf.occlusion;
    vec3 diffuse = (bsdf.diffuse + bsdf.sheen) * exposed, specular = bsdf.specular * exposed;
    vec3 ambient = for_transport ? vec3(0.0) : ambient_light * (diffuse + specular);
    vec3 lamps = for_transport ? mix(vec3(1.0), bsdf.shadow_tint, bsdf.alpha)
                               : bsdf.alpha * unshadowed_lamps(hit, surface, bsdf);
    vec4 described[DESCRIPTION_OUTPUTS];
    described[DESCRIBED_EMISSION] = vec4(result.radiance + ambient, result.transparency);
    described[DESCRIBED_DIFFUSE] = vec4(diffuse, bsdf.roughness);
    described[DESCRIBED_SPECULAR] = vec4(specular, luminance(bsdf.clearcoat) * bsdf.alpha);
    described[DESCRIBED_NORMAL] = vec4(result.normal, bsdf.clearcoat_roughness);
    described[DESCRIBED_LAMPS] = vec4(lamps, 0.0);
    described[DESCRIBED_TRANSMISSION] = vec4(result.transmission, 0.0);
    described[DESCRIBED_DIFFUSE_TRANSMISSION] = vec4(bsdf.diffuse_transmission * bsdf.alpha, hit.measure);
    // A holdout lets all through, and tells its shadow's colour, alpha and contact.
    if (TRAIT_HOLDOUT) {
        described[DESCRIBED_EMISSION] = vec4(0.0, 0.0, 0.0, 1.0);
        described[DESCRIBED_DIFFUSE].rgb = result.radiance;
        described[DESCRIBED_SPECULAR].rgb = vec3(bsdf.alpha, 1.0 - bsdf.occlusion, luminance(ambient_light));
    }
    return described;
}
