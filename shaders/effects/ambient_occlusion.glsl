// At half size, each texel of a 4 by 4 tile looks along its own spiral; a 4 by 4 mean then leaves
// no noise. Everything is weighed by distance in the scene, so nothing far behind gets a halo.
#include <vitrine/math.glsl>

uniform sampler2D occlusion; // how hidden the surface is, and its depth

const int OCCLUSION_TAPS = 12;
const float OCCLUSION_BIAS = 0.15; // the sine below which a neighbour is the surface's own facet

vec3 view_point(ivec2 pixel) {
    float depth = pixel_depth(pixel);
    return vec3((vec2(pixel) + 0.5 - frame_size / 2.0) / frame_size.y * scene_height(depth), -depth);
}

// The step to the neighbour on the same surface: the one that is nearer in depth.
vec3 surface_step(vec3 point, ivec2 pixel, ivec2 step) {
    ivec2 next = pixel + step, last = pixel - step;
    vec3 ahead = view_point(next) - point, behind = point - view_point(last);
    bool forward = last != frame_clamp(last) || (next == frame_clamp(next) && abs(ahead.z) < abs(behind.z));
    return normalize(forward ? ahead : behind);
}

float scene_radius(float depth) {
    return ambient_occlusion.radius * scene_height(depth);
}

vec4 occlusion_estimate(vec2 uv) {
    ivec2 texel = ivec2(gl_FragCoord.xy), pixel = 2 * texel;
    vec3 point = view_point(pixel);
    vec3 normal = normalize(cross(surface_step(point, pixel, ivec2(2, 0)),
                                  surface_step(point, pixel, ivec2(0, 2))));
    int turn = (texel.x & 3) * 4 + (texel.y & 3);
    float angle = TAU * float(turn) / 16.0, start = (float(turn * 7 & 15) + 0.5) / 16.0;
    vec2 direction = vec2(cos(angle), sin(angle));
    float reach = ambient_occlusion.radius * frame_size.y, range = 2.0 * scene_radius(-point.z);
    float hidden = 0.0;
    for (int i = 0; i < OCCLUSION_TAPS; i++) {
        vec2 step = direction * (1.0 + reach * (float(i) + start) / float(OCCLUSION_TAPS));
        vec3 toward = view_point(frame_clamp(pixel + ivec2(round(step)))) - point;
        float gap = length(toward) + 1e-9;
        hidden += saturate(dot(normal, toward) / gap - OCCLUSION_BIAS) * saturate(1.0 - square(gap / range));
        direction = mat2(-0.7373688, 0.6754903, -0.6754903, -0.7373688) * direction; // golden angle
    }
    return vec4(hidden / float(OCCLUSION_TAPS), -point.z, 0.0, 0.0);
}

// Adds a texel to a mean, as far as it lies on the surface at `depth`.
void occlusion_add(ivec2 texel, float depth, float weight, inout vec2 sum) {
    vec2 other = texelFetch(occlusion, clamp(texel, ivec2(0), (ivec2(frame_size) - 1) / 2), 0).xy;
    sum += vec2(other.x, 1.0) * weight * saturate(1.0 - abs(other.y - depth) / scene_radius(depth));
}

vec4 occlusion_smooth(vec2 uv) {
    ivec2 texel = ivec2(gl_FragCoord.xy);
    float depth = texelFetch(occlusion, texel, 0).y;
    vec2 sum = vec2(0.0);
    for (int i = 0; i < 16; i++)
        occlusion_add(texel + ivec2(i & 3, i >> 2) - 2, depth, 1.0, sum);
    return vec4(sum.x / sum.y, depth, 0.0, 0.0);
}

vec4 ambient_occlusion_effect(vec2 uv) {
    // The mean above is centred half a texel before its own.
    vec2 place = floor(gl_FragCoord.xy) / 2.0 + 0.5, blend = fract(place), sum = vec2(0.0, 1e-4);
    float depth = pixel_depth(ivec2(gl_FragCoord.xy));
    for (int i = 0; i < 4; i++) {
        ivec2 side = ivec2(i & 1, i >> 1);
        vec2 shares = mix(1.0 - blend, blend, bvec2(side)) + 0.01;
        occlusion_add(ivec2(place) + side, depth, shares.x * shares.y, sum);
    }
    vec4 color = scene_pixel();
    return vec4(color.rgb * exp(-4.0 * ambient_occlusion.strength * sum.x / sum.y), color.a);
}
