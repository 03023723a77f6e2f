uniform sampler2D bloom_source; // what the last stage drew
uniform sampler2D bloom_level;  // a halving as large as the target
uniform vec4 bloom_weights;     // of the level and of the source

// One of four bilinear taps, `reach` texels of the target from its centre.
vec3 bloom_tap(vec2 uv, int corner, float reach) {
    vec2 side = vec2(corner & 1, corner >> 1) * 2.0 - 1.0;
    return textureLod(bloom_source, uv + side * reach / target_size, 0.0).rgb;
}

vec3 bloom_mean(vec2 uv, float reach) {
    return (bloom_tap(uv, 0, reach) + bloom_tap(uv, 1, reach) + bloom_tap(uv, 2, reach) +
            bloom_tap(uv, 3, reach)) / 4.0;
}

// What is above the threshold, in its own hue. Each pixel is judged before any averaging, or a
// small highlight would flicker as it crosses the texels.
vec4 bloom_extract(vec2 uv) {
    vec3 sum = vec3(0.0);
    for (int corner = 0; corner < 4; corner++) {
        vec3 color = clamp(bloom_tap(uv, corner, 0.25), 0.0, 1e4);
        float peak = max(color.r, max(color.g, color.b));
        sum += color * max(peak - bloom.threshold, 0.0) / max(peak, 1e-9);
    }
    return vec4(sum / 4.0, 0.0);
}

vec4 bloom_shrink(vec2 uv) {
    return vec4(bloom_mean(uv, 0.5), 0.0);
}

vec4 bloom_grow(vec2 uv) {
    vec3 level = texelFetch(bloom_level, ivec2(gl_FragCoord.xy), 0).rgb;
    return vec4(bloom_weights.x * level + bloom_weights.y * bloom_mean(uv, 1.0), 0.0);
}

vec4 bloom_effect(vec2 uv) {
    vec4 color = scene_pixel();
    vec3 glow = bloom.intensity * textureLod(bloom_source, uv, 0.0).rgb;
    // Over a transparent background, the glow needs coverage of its own to show.
    float cover = min(max(glow.r, max(glow.g, glow.b)), 1.0);
    return vec4(color.rgb + glow, mix(color.a, 1.0, cover));
}
