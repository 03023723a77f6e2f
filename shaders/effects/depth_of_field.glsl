// Puts the blurred layers together with the sharp picture, and draws the smallest circles itself.
#include <vitrine/math.glsl>

uniform vec4 lens; // the focus, gain and limit of src/effects/focus_layers.h, and pixels to a texel
uniform sampler2D near_layer, near_cover, far_layer, behind_near;
uniform sampler2D soft_layer;   // gaussian: the blur of what is nearly sharp, without its background
uniform sampler2D small_radius; // bokeh: of the widest circle nearby that is too small for a layer

// Negative in front of the focus.
float defocus(vec2 place) {
    float depth = pixel_depth(ivec2(place));
    float amount = depth_of_field.mode == DEFOCUS_BOKEH ? 1.0 - lens.x / depth : depth - lens.x;
    return clamp(lens.y * amount, -lens.z, lens.z);
}

// How much of a pixel went into the far layer; negate `amount` for the near one.
float far_share(float amount) {
    return saturate(depth_of_field.mode == DEFOCUS_BOKEH ? 2.0 * amount - 2.0 : amount);
}

// A pixel on a silhouette has its subject's depth, but holds some of the background too. Its colour
// lies between those of its neighbours, which tells how much to exchange for the blurred one.
vec4 without_sharp_background(float own_share, vec4 far) {
    vec2 place = gl_FragCoord.xy, outward = vec2(0.0), slope = vec2(0.0);
    float jump = 0.0;
    for (int i = 0; i < 4; i++) {
        vec2 side = vec2(i & 1, ~i & 1) * float(1 - (i & 2));
        float rise = far_share(defocus(place + side)) - own_share;
        outward = rise > jump ? side : outward;
        jump = max(jump, rise);
        slope += side * max(rise, 0.0);
    }
    vec4 inner = texelFetch(frame_color, frame_clamp(ivec2(place - outward)), 0);
    vec4 outer = texelFetch(frame_color, frame_clamp(ivec2(place + outward)), 0);
    vec4 own = scene_pixel(), span = outer - inner;
    float background = saturate(dot(own - inner, span) / (dot(span, span) + 1e-6));
    float exchanged = saturate(2.0 * jump - 1.0);
    vec4 color = max(own + background * exchanged * (far - outer), 0.0);
    // A patterned background differs from pixel to pixel, and would leave specks of itself or of its
    // opposite. The right colour lies between the subject's, further in, and the blurred one.
    vec2 within = place - 2.0 * round(slope / max(length(slope), 1e-6));
    vec4 subject = texelFetch(frame_color, frame_clamp(ivec2(within)), 0);
    bool solid = depth_of_field.mode == DEFOCUS_BOKEH && far_share(defocus(within)) < own_share + 0.25;
    vec4 bounded = clamp(color, min(subject, far), max(subject, far));
    return mix(color, bounded, solid ? exchanged : 0.0);
}

// A disc of up to one and a half texels of a layer, in opposite pairs of taps on a spiral. A tap
// counts only if its own circle reaches this pixel, which keeps sharp neighbours out.
vec4 small_circle(vec4 center, float radius, vec4 far) {
    int taps = radius > 0.5 ? int(min(4.0 * ceil(radius), 24.0)) : 0;
    vec4 sum = center;
    float total = 1.0, share = PI * (radius * radius - 0.25) / float(max(taps, 1));
    vec2 direction = vec2(1.0, 0.0);
    for (int i = 0; i < taps; i += 2) {
        float reach = sqrt(mix(0.25, radius * radius, float(i + 1) / float(taps)));
        for (int side = -1; side <= 1; side += 2) {
            vec2 place = gl_FragCoord.xy + float(side) * reach * direction;
            float amount = defocus(place);
            float weight = share * saturate(2.0 * abs(amount) * lens.w / reach - 1.0);
            sum += weight * mix(scene_color(place / frame_size), far, far_share(amount));
            total += weight;
        }
        direction = mat2(0.3623749, 0.9320324, -0.9320324, 0.3623749) * direction; // half golden
    }
    return sum / total;
}

vec4 depth_of_field_effect(vec2 uv) {
    vec2 texel = gl_FragCoord.xy / lens.w;
    uv = texel / vec2(textureSize(far_layer, 0));
    float amount = defocus(gl_FragCoord.xy);
    vec4 far = textureLod(far_layer, uv, 0.0);
    vec4 blurred = far;
    if (depth_of_field.mode == DEFOCUS_GAUSSIAN)
        blurred = mix(textureLod(soft_layer, uv, 0.0), far, square(far_share(amount)));
    vec4 own = mix(without_sharp_background(far_share(amount), far), blurred, far_share(amount));
    if (depth_of_field.mode == DEFOCUS_BOKEH) {
        float radius = far_share(abs(amount)) < 1.0 ? abs(amount) : texelFetch(small_radius, ivec2(texel), 0).r;
        own = small_circle(own, radius * lens.w, far);
    }
    // Where the foreground has spread thin, what it stood in front of shows through. A small
    // shortfall is no gap, though: circles of unequal sizes do not add up to exactly 1.
    vec4 near = textureLod(near_layer, uv, 0.0);
    float cover = textureLod(near_cover, uv, 0.0).r, given_up = max(cover, far_share(-amount));
    float gap = smoothstep(0.02, 0.1, 1.0 - cover / max(given_up, 1e-6));
    vec4 behind = mix(near / max(cover, 1e-6), textureLod(behind_near, uv, 0.0), gap);
    return near + (given_up - cover) * behind + (1.0 - given_up) * own;
}
