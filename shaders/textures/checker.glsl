#include <textures/common/pattern.glsl>

// The mean, over `width`, of the wave that is 1 in even cells and -1 in odd ones. Its integral is a
// triangle wave.
vec2 checker_wave(vec2 p, vec2 width) {
    vec2 before = abs(fract(0.5 * (p - 0.5 * width)) - 0.5);
    vec2 after = abs(fract(0.5 * (p + 0.5 * width)) - 0.5);
    vec2 point = 1.0 - 4.0 * fract(0.5 * floor(p));
    return mix(clamp(2.0 * (before - after) / width, -1.0, 1.0), point,
               lessThan(width, vec2(1e-4)));
}

Texel checker_texel(CheckerTexture checker, Lookup at) {
    vec2 tiles = vec2(checker.tiles), p = at.uv * tiles, width = footprint_box(at, tiles);
    vec2 wave = checker_wave(p, width);

    Texel texel = blank_texel();
    texel.color.rgb = mix(checker.colors[1], checker.colors[0], 0.5 + 0.5 * wave.x * wave.y);
    texel.local = fract(p);
    texel.cell = ivec2(fract(at.uv) * tiles);

    // The relief is the same wave, with its steps spread over the bevel.
    vec2 bevel = max(vec2(checker.bevel), width), side = checker_wave(p, vec2(0.0));
    vec2 border = 0.5 - abs(texel.local - 0.5), inward = sign(0.5 - texel.local);
    vec2 reach = min(0.5 * bevel, 0.5);
    vec2 x = smooth_ramp(-reach.x, reach.x, border.x), y = smooth_ramp(-reach.y, reach.y, border.y);
    vec2 level = side * (2.0 * vec2(x.x, y.x) - 1.0), rise = side * inward * 2.0 * vec2(x.y, y.y);
    float amplitude = 0.5 * (1.0 - unresolved(0.5 * max(width.x, width.y)));
    float depth = checker.has_depth ? checker.depth : 0.05;
    texel.height = 0.5 + amplitude * level.x * level.y;
    set_relief(texel, at, amplitude * rise * level.yx, depth, tiles);
    texel.grey = grey_between(checker.colors[1], checker.colors[0], texel);
    texel.roughness = mix(0.7, 0.3, texel.height);
    texel.ao = mix(0.8, 1.0, texel.height);
    return texel;
}
