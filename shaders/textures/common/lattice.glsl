// The grids of <vitrine/grid.glsl>, with their corners read from src/textures/lattice.c's table.
#include <textures/common/cell_table.glsl>
#include <vitrine/grid.glsl>

// A cell's record starts with its corners and its motif's numbers.
const int RECORD_MOTIF = 3, RECORD_REST = 5, FLAT_RECORD = 9, SPHERE_RECORD = 7;

struct LatticeCell {
    GridCell grid;
    int record;
    vec2 extent; // cell widths across the texture
};

vec4 lattice_motif(sampler2D table, LatticeCell cell, int half_of_it) {
    return table_at(table, cell.record + RECORD_MOTIF + half_of_it);
}

GridCell recorded_cell(sampler2D table, int record, vec2 p, int sides, bool smoothed) {
    vec2 corners[6];
    for (int i = 0; i < 3; i++) {
        vec4 pair = table_at(table, record + i) - p.xyxy;
        corners[2 * i] = pair.xy;
        corners[2 * i + 1] = pair.zw;
    }
    return polygon_map(corners, sides, smoothed);
}

int flat_record(ivec2 index, ivec2 tiles) {
    return TABLE_FLAT + FLAT_RECORD * (index.y * tiles.x + index.x);
}

LatticeCell quad_lattice(sampler2D table, vec2 uv, ivec2 count, bool smoothed) {
    vec2 tiles = vec2(count), p = fract(uv) * tiles, nearest = floor(p + 0.5);
    int corner = flat_record(wrap_cell(nearest, tiles), count) + RECORD_REST;
    vec4 first = table_at(table, corner + 1), second = table_at(table, corner + 2);
    vec2 index = nearest + quad_about_corner(p - nearest - table_at(table, corner).xy, first.xy,
                                             first.zw, second.xy, second.zw);

    ivec2 wrapped = wrap_cell(index, tiles);
    int record = flat_record(wrapped, count);
    GridCell cell = recorded_cell(table, record, p - index, 4, smoothed);
    cell.index = wrapped;
    return LatticeCell(cell, record, tiles);
}

LatticeCell hex_lattice(sampler2D table, vec2 uv, ivec2 count, bool smoothed) {
    vec2 tiles = vec2(count.x, count.y + (count.y & 1));
    vec2 axial = hex_axial(uv, tiles), rhombus = floor(axial);
    float upper = step(1.0, dot(axial - rhombus, vec2(1.0)));
    int corner = flat_record(hex_index(rhombus, tiles), count) + RECORD_REST + 2 * int(upper);
    vec4 first = table_at(table, corner), second = table_at(table, corner + 1);
    vec2 index = rhombus + hex_about_corner(hex_position(axial - rhombus) - first.xy, upper,
                                            first.zw, second.xy, second.zw);

    ivec2 wrapped = hex_index(index, tiles);
    int record = flat_record(wrapped, count);
    GridCell cell = recorded_cell(table, record, hex_position(axial - index), 6, smoothed);
    cell.index = wrapped;
    return LatticeCell(cell, record, tiles * vec2(1.0, HEX_ROW));
}

// Each cell is seen from the sphere's centre on the plane that touches it, where its sides, which
// are arcs of great circles, are straight.
LatticeCell sphere_lattice(sampler2D table, vec2 uv, bool smoothed) {
    vec4 header = table_at(table, 0); // frequency, radius, first triangle, first cell
    mat3 frame = sphere_frame(uv);
    int corner = int(header.z) + 3 * geodesic_triangle(table, frame[2], header.x);
    vec4 a = table_at(table, corner), b = table_at(table, corner + 1);
    vec4 c = table_at(table, corner + 2);
    bvec3 past = greaterThanEqual(frame[2] * mat3(a.xyz, b.xyz, c.xyz), vec3(0.0));
    int number = int(past.x && !past.y ? a.w : past.y && !past.z ? b.w : c.w);

    int record = int(header.w) + SPHERE_RECORD * number;
    vec3 x = table_at(table, record + RECORD_REST).xyz;
    vec3 y = table_at(table, record + RECORD_REST + 1).xyz;
    mat3 seen = transpose(mat3(x, y, cross(x, y))) * frame;
    vec2 p = seen[2].xy / seen[2].z;
    GridCell cell = recorded_cell(table, record, p * header.y, 6, smoothed);
    cell.jacobian *= mat2(seen[0].xy - p * seen[0].z, seen[1].xy - p * seen[1].z) / seen[2].z;
    cell.index = sphere_cell_index(number);
    return LatticeCell(cell, record, header.y * vec2(TAU, PI));
}

LatticeCell lattice_cell(sampler2D table, Lookup at, ivec2 tiles, bool hex, bool smoothed) {
#if SURFACE_CELLS
    // Each of the surface's cells borrows the motif of one of the flat grid's.
    float scale = 0.86 / surface_cell.radius;
    int number = surface_cell.index.x + 256 * surface_cell.index.y;
    return LatticeCell(GridCell(surface_cell.index, (at.uv - 0.5) * scale, mat2(scale), 6),
                       TABLE_FLAT + FLAT_RECORD * (number % (tiles.x * tiles.y)), vec2(1.0));
#endif
    if (at.spherical)
        return sphere_lattice(table, at.uv, smoothed);
    if (hex)
        return hex_lattice(table, at.uv, tiles, smoothed);
    return quad_lattice(table, at.uv, tiles, smoothed);
}

#define LATTICE_CELL(pattern, at, table)                                                           \
    lattice_cell(table, at, pattern.tiles, pattern.grid == GRID_HEX,                               \
                 pattern.mapping == MAPPING_SMOOTH)

// A texel that knows its cell. The local coordinate is scaled to fit the unit square.
Texel lattice_texel(GridCell cell) {
    Texel texel = blank_texel();
    texel.cell = cell.index;
    texel.local = 0.5 + 0.5 * cell.local * (cell.sides == 6 ? HEX_ROW : 1.0);
    return texel;
}
