#include <textures/common/pattern.glsl>

Texel scanlines_texel(ScanlinesTexture scanlines, Lookup at) {
    vec2 cells = vec2(max(scanlines.triads, 1), scanlines.lines);
    vec2 p = at.uv * cells, width = footprint_box(at, cells);

    // The edges are as soft as they can be without the lines running together.
    float across = fract(p.y) - 0.5, edge = 0.5 * scanlines.thickness, soft = min(edge, 0.5 - edge);
    vec3 line = slope_step(edge + soft, edge - soft, vec3(abs(across), 0.0, sign(across)));
    line = mix(line, vec3(scanlines.thickness, 0.0, 0.0), unresolved(1.2 * width.y));

    float roll = TAU * (at.uv.y + cycle(scanlines.period) - 0.5), near = 0.5 + 0.5 * cos(roll);
    vec3 bar = near * near * vec3(near, 0.0, -3.0 * PI * sin(roll) / cells.y);
    bar = mix(bar, vec3(0.3125, 0.0, 0.0), unresolved(2.0 * width.y / cells.y));
    vec3 height = slope_product(line, mix(vec3(1.0, 0.0, 0.0), bar, scanlines.bar));

    // Stripes take light from one channel and give it to another, so far away they vanish.
    float stripes = scanlines.triads > 0 ? 1.0 - unresolved(1.2 * width.x) : 0.0;
    vec3 mask = 1.0 + 0.9 * stripes * cos(TAU * (p.x - vec3(1.0, 3.0, 5.0) / 6.0));

    Texel texel = blank_texel();
    texel.color.rgb = mix(scanlines.colors[0], scanlines.colors[1] * mask, height.x);
    texel.height = height.x;
    set_relief(texel, at, height.yz, scanlines.depth, cells.yy);
    texel.roughness = mix(0.5, 0.2, line.x);
    texel.ao = mix(0.7, 1.0, line.x);
    texel.local = fract(p);
    texel.cell = wrap_cell(floor(p), cells);
    return texel;
}
