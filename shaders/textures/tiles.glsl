#include <textures/common/lattice.glsl>

// The top of a tile, as the product of a ramp in from each pair of sides, which rounds the corners.
// It has its gradient in local units.
vec3 tile_top(GridCell cell, float from, float to) {
    vec3 top = vec3(1.0, 0.0, 0.0);
    for (int i = 0; i < cell.sides / 2; i++) {
        float angle = TAU * float(i) / float(cell.sides);
        vec2 axis = vec2(cos(angle), sin(angle));
        float along = dot(cell.local, axis);
        top = slope_product(top, slope_step(from, to, vec3(1.0 - abs(along), -sign(along) * axis)));
    }
    return top;
}

Texel tiles_texel(TilesTexture tiles, Lookup at, sampler2D table, int role) {
    // Plain squares, as on most walls and floors, need no search for their corners.
    bool plain = !tiles.has_distortion && tiles.grid == GRID_QUAD && !at.spherical && SURFACE_CELLS == 0;
    LatticeCell cell = plain ? LatticeCell(square_grid(at.uv, tiles.tiles), 0, vec2(tiles.tiles))
                             : LATTICE_CELL(tiles, at, table);
    vec3 random = hash_vec3(ivec3(cell.grid.index, 2));
    float width = footprint_width(at, cell.extent), far = unresolved(width);

    // Local units are half a tile.
    float from = max(tiles.grout - width, 0.0), to = tiles.grout + 2.0 * max(tiles.bevel, width);
#if SURFACE_CELLS
    vec3 first = surface_border(at.uv, 0), second = surface_border(at.uv, 1);
    vec3 half_tiles = vec3(2.0, vec2(2.0 / cell.grid.jacobian[0].x));
    vec3 top = slope_product(slope_step(from, to, first * half_tiles), slope_step(from, to, second * half_tiles));
    float to_border = min(first.x, second.x);
#else
    vec3 top = tile_top(cell.grid, from, to);
    float to_border = 0.5 * border_distance(cell.grid);
#endif
    vec2 tilt = 0.1 * (random.yz - 0.5); // no tile is laid quite level
    vec3 height = slope_product(top, vec3(0.9 + dot(tilt, cell.grid.local), tilt));

    float mean_top = square(max(1.0 - tiles.grout - tiles.bevel, 0.0));
    float glaze = 1.0 - groove_cover(to_border, tiles.grout, width);
    glaze = mix(glaze, square(1.0 - tiles.grout), far);
    vec3 color = mix(palette(tiles.colors, random.x), palette_mean(tiles.colors), far);

    Texel texel = lattice_texel(cell.grid);
    texel.color.rgb = mix(tiles.grout_color, color, glaze);
    texel.height = mix(height.x, 0.9 * mean_top, far);
    set_relief(texel, at, (1.0 - far) * height.yz * cell.grid.jacobian, tiles.depth, cell.extent);
    texel.roughness = mix(0.9, 0.22, glaze);
    texel.ao = mix(0.55, 1.0, mix(top.x, mean_top, far));
    return texel;
}
