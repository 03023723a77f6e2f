// colour(uv) = scene(uv + offset), from what lies behind the distorter alone.
#include <post/frame.glsl>

uniform sampler2D distortion; // offset, blur radius, and the distorter's depth

out vec4 result;

const int BLUR_TAPS = 24;
const float GOLDEN_ANGLE = 2.39996323;

// Adds a bilinear sample at `place`, in pixels, without the texels nearer than `nearest`.
void gather(vec2 place, float nearest, float weight, inout vec4 sum, inout float total) {
    vec2 corner = floor(place - 0.5), blend = place - 0.5 - corner;
    for (int i = 0; i < 4; i++) {
        ivec2 side = ivec2(i & 1, i >> 1), pixel = frame_clamp(ivec2(corner) + side);
        vec2 shares = mix(1.0 - blend, blend, bvec2(side));
        float share = pixel_depth(pixel) >= nearest ? weight * shares.x * shares.y : 0.0;
        sum += share * texelFetch(frame_color, pixel, 0);
        total += share;
    }
}

void main() {
    vec4 here = texelFetch(distortion, ivec2(gl_FragCoord.xy), 0), sum = vec4(0.0);
    float total = 0.0;
    gather(gl_FragCoord.xy + here.xy * frame_size.y, here.w, 1.0, sum, total);
    result = total > 0.0 && here.xyz != vec3(0.0) ? sum / total : scene_pixel();
}
