#include <textures/common/pattern.glsl>

// One octave with its gradient, folded as the style asks, and 0 on average.
vec3 styled_octave(vec3 octave, int style) {
    if (style == NOISE_STYLE_SMOOTH)
        return octave;
    float folded = sqrt(octave.x * octave.x + 1e-4); // abs(), with a crease that can be shaded
    vec3 billow = 1.6 * vec3(folded - 0.145, octave.x / folded * octave.yz);
    return style == NOISE_STYLE_BILLOWY ? billow : -billow;
}

Texel noise_texel(NoiseTexture noise, Lookup at) {
    const float DEVIATION = 0.17; // of its value, at a contrast of 1
    vec2 tiles = vec2(noise.tiles), extent = pattern_point(at, tiles).extent;
    float width = footprint_width(at, extent), phase = cycle(noise.period);

    vec3 sum = vec3(0.0);
    float weight = 1.0, power = 0.0, kept_power = 0.0;
    for (int i = 0; i < noise.octaves; i++, weight *= noise.gain) {
        vec3 octave = surface_noise(at, noise.tiles << i, extent, i + 1, phase);
        float kept = weight * (1.0 - unresolved(width * float(1 << i)));
        sum += kept * styled_octave(octave, noise.style);
        kept_power += kept * kept;
        power += weight * weight;
    }
    // An S-curve keeps it within 0 and 1 without flattening the peaks.
    sum *= 2.4 * noise.contrast * inversesqrt(power);
    float squeeze = inversesqrt(1.0 + sum.x * sum.x);
    vec3 height = 0.5 * squeeze * vec3(sum.x, square(squeeze) * sum.yz) + vec3(0.5, 0.0, 0.0);

    Texel texel = blank_texel();
    texel.color.rgb = mix(noise.colors[0], noise.colors[1], height.x);
    texel.height = height.x;
    set_relief(texel, at, height.yz, noise.depth, extent);
    texel.grey = grey_between(noise.colors[0], noise.colors[1], texel);
    // While the three coarsest octaves show, crisp outlines look better than their true mean.
    texel.variance = square(DEVIATION * min(noise.contrast, 2.0) * luminance(noise.colors[1] - noise.colors[0])) *
                     (1.0 - kept_power / power) * unresolved(4.0 * width);
    texel.roughness = mix(0.9, 0.5, height.x);
    texel.ao = mix(0.6, 1.0, height.x);
    texel.local = fract(at.uv * tiles);
    texel.cell = wrap_cell(floor(at.uv * tiles), tiles);
    return texel;
}
