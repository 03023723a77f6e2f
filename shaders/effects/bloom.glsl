uniform sampler2D bloom_source; // what the last stage drew
uniform sampler2D bloom_level;  // a halving as large as the target
uniform vec4 bloom_step;        // shrinking: the threshold; growing: the weights of level and source

// The part of a colour that is above the threshold, in the same hue.
vec3 bloom_excess(vec3 color, float threshold) {
    color = clamp(color, 0.0, 1e4);
    float peak = max(color.r, max(color.g, color.b));
    return color * max(peak - threshold, 0.0) / max(peak, 1e-9);
}

// Four bilinear taps `reach` texels of the target from its centre.
vec3 bloom_taps(vec2 uv, float reach, float threshold) {
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 4; i++) {
        vec2 corner = vec2(i & 1, i >> 1) * 2.0 - 1.0;
        sum += bloom_excess(textureLod(bloom_source, uv + corner * reach / target_size, 0.0).rgb,
                            threshold);
    }
    return sum / 4.0;
}

// A box of 4 by 4 texels of the source.
vec4 bloom_shrink(vec2 uv) {
    return vec4(bloom_taps(uv, 0.5, bloom_step.x), 0.0);
}

vec4 bloom_grow(vec2 uv) {
    vec3 level = texelFetch(bloom_level, ivec2(gl_FragCoord.xy), 0).rgb;
    return vec4(bloom_step.x * level + bloom_step.y * bloom_taps(uv, 1.0, 0.0), 0.0);
}

vec4 bloom_effect(vec2 uv) {
    vec4 color = scene_pixel();
    vec3 glow = bloom.intensity * textureLod(bloom_source, uv, 0.0).rgb;
    // Over a transparent background, the glow needs coverage of its own to show.
    float cover = min(max(glow.r, max(glow.g, glow.b)), 1.0);
    return vec4(color.rgb + glow, mix(color.a, 1.0, cover));
}
