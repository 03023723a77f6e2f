// colour(uv) = scene(uv + offset), from what lies behind the distorter alone.
#include <post/frame.glsl>

uniform sampler2D distortion; // the offset, the blur's radius and the distorter's depth

out vec4 result;

void main() {
    vec4 here = texelFetch(distortion, ivec2(gl_FragCoord.xy), 0);
    if (here.xy == vec2(0.0) || pixel_depth(ivec2(gl_FragCoord.xy)) < here.w)
        discard;
    // Bilinear filtering by hand, to leave out the pixels that stand in front. Where all four do,
    // what they hide is unknown, and the pixel keeps its own colour.
    vec2 place = floor(gl_FragCoord.xy) + here.xy * frame_size.y, blend = fract(place);
    // Beside a slanting pane, its own frame is a little further away than this pixel.
    float clearly_behind = here.w * (1.0 + 0.6 * length(here.xy));
    float total = 1e-6;
    vec4 sum = total * scene_pixel();
    for (int i = 0; i < 4; i++) {
        ivec2 side = ivec2(i & 1, i >> 1), pixel = frame_clamp(ivec2(floor(place)) + side);
        vec2 shares = mix(1.0 - blend, blend, bvec2(side));
        float nearest = texelFetch(distortion, pixel, 0).w > 0.0 ? here.w : clearly_behind;
        float share = pixel_depth(pixel) >= nearest ? shares.x * shares.y : 0.0;
        sum += share * texelFetch(frame_color, pixel, 0);
        total += share;
    }
    result = sum / total;
}
