// One direction of the Gaussian blur behind distorters. Its radius is two standard deviations.
#include <post/frame.glsl>

uniform sampler2D distortion; // the offset, the blur's radius and the distorter's depth
uniform vec2 axis;

out vec4 result;

const float MOST_TAPS = 32.0; // on each side

void main() {
    ivec2 center = ivec2(gl_FragCoord.xy);
    vec4 here = texelFetch(distortion, center, 0);
    if (here.z <= 0.0 || pixel_depth(center) < here.w)
        discard;
    float deviation = 0.5 * here.z * frame_size.y, reach = ceil(3.0 * deviation);
    // Sparse taps fall on the same pixels for all neighbours, or fine lines would show as a comb.
    float stride = ceil(reach / MOST_TAPS), along = dot(vec2(center), axis), total = 1e-6;
    vec4 sum = total * scene_pixel();
    for (float step = stride * ceil((along - reach) / stride) - along; step <= reach; step += stride) {
        ivec2 pixel = frame_clamp(center + ivec2(step * axis));
        bool behind = texelFetch(distortion, pixel, 0).z > 0.0 && pixel_depth(pixel) >= here.w;
        float weight = behind ? exp(-0.5 * step * step / max(deviation * deviation, 1e-6)) : 0.0;
        sum += weight * texelFetch(frame_color, pixel, 0);
        total += weight;
    }
    result = sum / total;
}
