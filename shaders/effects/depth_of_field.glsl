// Puts the blurred layers together with the sharp picture, and draws the smallest circles itself.
#include <vitrine/math.glsl>

uniform vec4 lens; // the focus, gain and limit of src/effects/focus_layers.h, and pixels to a texel
uniform sampler2D near_layer, near_cover, far_layer, behind_near;

// Negative in front of the focus.
float defocus(float depth) {
    float amount = depth_of_field.mode == DEFOCUS_BOKEH ? 1.0 - lens.x / depth : depth - lens.x;
    return clamp(lens.y * amount, -lens.z, lens.z);
}

// A disc of up to one and a half texels of a layer. A tap counts only if its own circle reaches
// this pixel, which keeps sharp neighbours out.
vec4 small_circle(float radius) {
    int taps = radius > 0.5 ? int(min(4.0 * ceil(radius), 24.0)) : 0;
    vec4 sum = scene_pixel();
    float total = 1.0, share = (PI * radius * radius - 0.25 * PI) / float(max(taps, 1));
    vec2 direction = vec2(1.0, 0.0);
    for (int i = 0; i < taps; i += 2) {
        float reach = sqrt(mix(0.25, radius * radius, float(i + 1) / float(taps)));
        for (int side = -1; side <= 1; side += 2) {
            vec2 place = gl_FragCoord.xy + float(side) * reach * direction;
            float own = abs(defocus(pixel_depth(ivec2(place)))) * lens.w;
            float weight = share * saturate(2.0 * own / reach - 1.0);
            sum += weight * scene_color(place / frame_size);
            total += weight;
        }
        direction = mat2(0.3623749, 0.9320324, -0.9320324, 0.3623749) * direction; // half of golden
    }
    return sum / total;
}

vec4 depth_of_field_effect(vec2 uv) {
    float amount = defocus(pixel_depth(ivec2(gl_FragCoord.xy))), layered = abs(amount);
    vec4 own = scene_pixel();
    if (depth_of_field.mode == DEFOCUS_BOKEH) {
        layered = saturate(2.0 * abs(amount) - 2.0);
        own = small_circle(layered < 1.0 ? abs(amount) * lens.w : 0.0);
    }
    uv = gl_FragCoord.xy / (lens.w * vec2(textureSize(far_layer, 0)));
    own = mix(own, textureLod(far_layer, uv, 0.0), amount > 0.0 ? layered : 0.0);

    // Where the foreground has spread thin, what it stood in front of shows through.
    float cover = textureLod(near_cover, uv, 0.0).r;
    float given_up = max(cover, amount < 0.0 ? layered : 0.0);
    return textureLod(near_layer, uv, 0.0) + (given_up - cover) * textureLod(behind_near, uv, 0.0) +
           (1.0 - given_up) * own;
}
