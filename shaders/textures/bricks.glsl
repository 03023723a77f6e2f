#include <textures/common/pattern.glsl>

Texel bricks_texel(BricksTexture bricks, Lookup at) {
    at.spherical = false; // courses run around a sphere, as they do in a dome
    vec2 tiles = vec2(bricks.tiles), p = fract(at.uv) * tiles;
    p.x -= fract(bricks.shift * floor(p.y));
    ivec2 cell = wrap_cell(floor(p), tiles);
    vec3 random = hash_vec3(ivec3(cell, 2));

    // From here on the unit is the height of a course.
    vec2 size = vec2(bricks.has_proportion ? bricks.proportion : tiles.y / tiles.x, 1.0);
    vec2 extent = tiles * size, inside = (fract(p) - 0.5) * size;
    vec2 width = footprint_box(at, extent);
    float widest = footprint_width(at, extent), far = unresolved(0.7 * widest);
    vec3 stain = surface_noise(at, ivec2(ceil(2.0 * extent)), extent, 1, 0.0);
    vec3 grit = surface_noise(at, ivec2(ceil(11.0 * extent)), extent, 2, 0.0);
    stain *= bricks.wear * (1.0 - unresolved(2.0 * widest));
    grit *= bricks.wear * (1.0 - unresolved(11.0 * widest));

    // How far in from the middle of the nearest joint, each way. Wear eats at the edges.
    vec3 bite = bricks.mortar * (0.45 * stain + 0.25 * grit);
    vec3 in_x = vec3(0.5 * size.x - abs(inside.x), -sign(inside.x), 0.0) - bite;
    vec3 in_y = vec3(0.5 - abs(inside.y), 0.0, -sign(inside.y)) - bite;
    float edge = 0.5 * bricks.mortar;
    vec3 top = slope_product(slope_step(edge, edge + max(bricks.bevel, width.x), in_x),
                             slope_step(edge, edge + max(bricks.bevel, width.y), in_y));
    vec3 face = vec3(0.75 - 0.35 * bricks.wear * random.y, 0.0, 0.0) + 0.15 * stain;
    vec3 height = vec3(0.1, 0.0, 0.0) + slope_product(top, face) + 0.1 * grit;

    // Once the courses blur together, their staggered upright joints must too.
    vec2 blurred = vec2(unresolved(width.x / size.x), unresolved(0.7 * width.y));
    vec2 joints = vec2(groove_cover(in_x.x, bricks.mortar, width.x),
                       groove_cover(in_y.x, bricks.mortar, width.y));
    joints = mix(joints, min(bricks.mortar / size, 1.0), max(blurred, blurred.y));
    float clay = (1.0 - joints.x) * (1.0 - joints.y);
    vec2 raised = max(1.0 - (bricks.mortar + bricks.bevel) / size, 0.0);
    vec3 color = palette(bricks.colors, random.x + 0.7 * stain.x);
    color = mix(color, palette_mean(bricks.colors), far);

    Texel texel = blank_texel();
    texel.color.rgb = mix(bricks.mortar_color, color, clay) * (1.0 + 0.7 * grit.x);
    texel.height = saturate(mix(height.x, 0.1 + 0.65 * raised.x * raised.y, far));
    set_relief(texel, at, (1.0 - far) * height.yz, bricks.depth, extent);
    texel.roughness = mix(0.95, 0.7 + 0.15 * mix(random.z, 0.5, far), clay);
    texel.ao = mix(0.55, 1.0, mix(top.x, raised.x * raised.y, far));
    texel.local = fract(p);
    texel.cell = cell;
    return texel;
}
