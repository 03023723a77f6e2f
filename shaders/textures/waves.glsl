// Noise times a sum of sines. Each vec3 is a value and its gradient, in texture widths.
#include <textures/common/pattern.glsl>

// `turns` counts crests, and `width` is the pixel's in crests.
vec3 wave_sine(vec3 turns, float width) {
    float shown = 1.0 - unresolved(width);
    return shown * vec3(sin(TAU * turns.x), TAU * cos(TAU * turns.x) * turns.yz);
}

// Rings at this offset from their centre. They die out at `reach`.
vec3 wave_rings(vec3 offset, PatternPoint point, float reach, float rings, vec3 lag, float width) {
    float away = sqrt(dot(offset, offset) + 1e-4); // rounds the cone at the centre
    vec3 radius = vec3(away, offset * point.axes / away);
    return slope_product(slope_step(reach, 0.0, radius),
                         wave_sine(rings * radius + lag, rings * width));
}

Texel waves_texel(WavesTexture waves, Lookup at) {
    PatternPoint point = pattern_point(at, vec2(1.0));
    float width = footprint_width(at, point.extent);
    vec3 noise = waves.unevenness * surface_noise(at, ivec2(4), point.extent, 1, 0.0);
    noise *= 1.0 - unresolved(4.0 * width);
    vec3 lag = 0.8 * noise - vec3(cycle(waves.period), 0.0, 0.0);

    vec3 heading = vec3(waves.crests, 0.0);
    vec3 turns = vec3(dot(heading, point.position), heading * point.axes) + lag;
    vec3 swell = wave_sine(turns, length(heading) * width), rings = vec3(0.0);
    if (at.spherical) {
        float radius = length(point.position);
        vec3 offset = point.position - radius * sphere_frame(waves.center)[2];
        rings = wave_rings(offset, point, 2.5 * radius, waves.rings, lag, width);
    } else {
        // The rings of the four nearest copies of the texture, so that it tiles.
        vec2 p = fract(at.uv - waves.center);
        for (int i = 0; i < 4; i++)
            rings +=
                wave_rings(vec3(p - vec2(i & 1, i >> 1), 0.0), point, 0.75, waves.rings, lag, width);
    }
    vec3 calm = vec3(1.0 - 0.4 * waves.unevenness, 0.0, 0.0) + 0.55 * noise;
    vec3 height = vec3(0.5, 0.0, 0.0) + 0.5 * slope_product(calm, mix(swell, rings, waves.balance));

    Texel texel = blank_texel();
    texel.height = saturate(height.x);
    texel.color.rgb = mix(waves.colors[0], waves.colors[1], square(texel.height));
    set_relief(texel, at, height.yz, waves.depth, point.extent);
    texel.roughness = 0.12;
    texel.ao = mix(0.8, 1.0, texel.height);
    texel.local = fract(at.uv);
    return texel;
}
