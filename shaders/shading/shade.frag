// Shades a run of hits that share a material.
#include <shading/records.glsl>
#include <generated>
#include <shading/describe.glsl>
#include <shading/projection.glsl>
#include <shared/aov.h>

uniform uint object_number;

layout(location = 0) out vec4 outputs[OUTPUT_COUNT];

// What an AOV shows in place of the light.
vec3 aov_value(Surface surface) {
    if (SHOWN_AOV == AOV_UNGRADED)
        return vec3(TRAIT_UNGRADED);
    uvec3 bytes = (uvec3(object_number) >> uvec3(0, 8, 16)) & 255u;
    return SHOWN_AOV == AOV_NORMAL   ? surface.normal
           : SHOWN_AOV == AOV_ALBEDO ? surface.color
           : SHOWN_AOV == AOV_UV     ? vec3(fract(surface.uv), 0.0)
                                     : vec3(bytes) / 255.0;
}

void write_result(ShadeResult result) {
    vec4 all_outputs[SHADING_OUTPUTS];
    // One NaN would spread through every blur that follows.
    bool sound = all(lessThan(abs(result.radiance), vec3(1e30)));
    all_outputs[OUTPUT_RADIANCE] = vec4(sound ? result.radiance : vec3(0.0), result.transparency);
    all_outputs[OUTPUT_TRANSMISSION] = vec4(result.transmission, result.blurred_environment.r);
    all_outputs[OUTPUT_NORMAL] = vec4(result.normal, result.blurred_environment.g);
    all_outputs[OUTPUT_REFLECTANCE] = vec4(result.reflectance, result.blurred_environment.b);
    for (int i = 0; i < outputs.length(); i++)
        outputs[i] = all_outputs[i % SHADING_OUTPUTS];
}

void write_description(vec4 described[DESCRIPTION_OUTPUTS]) {
    for (int i = 0; i < outputs.length(); i++)
        outputs[i] = mix(vec4(0.0), described[i], lessThan(abs(described[i]), vec4(1e30)));
}

void main() {
    HitRecord record = read_hit_record();
    int bits = int(record.bits);
    Hit hit = Hit(record.position, record.normal, -record.direction, (bits & HIT_BACK) != 0,
                  vec2(record.u, record.v), record.dpdu, record.dpdv,
                  HIT_COLORED != 0 ? vec4(record.color, record.alpha) : vec4(1.0), record.width, record.measure,
                  TRAIT_GLINTS_ONLY || (bits & HIT_FAINT) != 0,
                  float(bits >> HIT_FLAG_BITS) / float(1 << HIT_RANDOM_BITS));
#ifdef HIT_EXTRA_UVS
    set_extra_lookups(record);
#endif
    Surface surface = read_surface(hit, record.rest, record.rest_normal);
    if (TRACED)
        write_description(describe(hit, surface, material_bsdf(hit, surface)));
    else if (SHOWN_AOV == AOV_COLOR || SHOWN_AOV == AOV_DISTORTION)
        write_result(integrate_direct(hit, surface, material_bsdf(hit, surface)));
    else
        write_result(shade_result(hit, blank_bsdf(surface), aov_value(surface)));
}
