// Shades a run of hits that share a material.
#include <shading/records.glsl>
#include <generated>
#include <shading/projection.glsl>

// As Pass in render/renderer.h.
#define PASS_COLOR 0
#define PASS_NORMAL 2
#define PASS_DISTORTION 3
#define PASS_ALBEDO 4
#define PASS_UV 5

uniform uint object_number;

layout(location = 0) out vec4 light_and_passing;
#if OPTICS_DETAILED
layout(location = 1) out vec4 tint;
layout(location = 2) out vec4 normal_or_distortion;
layout(location = 3) out vec4 mirrored;
#endif

// What --pass shows in place of the light.
vec3 inner_value(Surface surface) {
    uvec3 bytes = (uvec3(object_number) >> uvec3(0, 8, 16)) & 255u;
    return PASS == PASS_NORMAL   ? surface.normal
           : PASS == PASS_ALBEDO ? surface.color
           : PASS == PASS_UV     ? vec3(fract(surface.uv), 0.0)
                                 : vec3(bytes) / 255.0;
}

void main() {
    int record = find_record(HIT_TEXELS);
    vec4 place = texelFetch(hit_records, record), facing = texelFetch(hit_records, record + 1);
    vec4 ray = texelFetch(hit_records, record + 2);
    vec4 color = HIT_COLORED != 0 ? texelFetch(hit_records, record + HIT_TEXELS - 1) : vec4(1.0);
    Hit hit = Hit(place.xyz, facing.xyz, -ray.xyz, facing.w < 0.0, vec2(0.0), vec3(0.0), vec3(0.0),
                  color, abs(place.w), ray.w, place.w < 0.0, fract(facing.w));
#if HIT_TEXTURED
    Surface surface = read_surface(hit, texelFetch(hit_records, record + 3), texelFetch(hit_records, record + 4));
#else
    Surface surface = material_surface(hit);
#endif

#if PASS == PASS_COLOR || PASS == PASS_DISTORTION
    Response response = material_respond(hit, surface);
#else
    surface.alpha = OPTICS_CUTOUT != 0 ? surface.alpha : 1.0;
    Response response = blended_response(surface, inner_value(surface));
#endif

    // One NaN would spread through every blur that follows.
    bool sound = all(lessThan(abs(response.light), vec3(1e30)));
    light_and_passing = vec4(sound ? response.light : vec3(0.0), response.passing);
#if OPTICS_DETAILED
    tint = vec4(response.tint, response.beyond.r);
    normal_or_distortion = vec4(OPTICS_DISTORTS != 0 ? response.distortion : response.normal, response.beyond.g);
    mirrored = vec4(response.mirrored, response.beyond.b);
#endif
}
