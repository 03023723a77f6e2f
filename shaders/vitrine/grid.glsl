// Grids of quads and hexagons whose shared corners move. A motif drawn in a cell's local
// coordinates works on any of them, and tiles:
//
//     GridCell cell = hex_grid(uv, ivec2(7, 8), 0.2, cycle(4.0));
//     float disc = step(length(cell.local), 0.8) * hash_float(cell.index);
//
// `distortion`, at most 0.24, is how far a corner moves along each axis, in side lengths; it goes
// once around its path as `phase` goes from 0 to 1.
#include <vitrine/hash.glsl>
#include <vitrine/polygon.glsl>

const float HEX_ROW = 0.8660254;  // the distance between rows of hexagons one unit wide
const float HEX_SIDE = 0.5773503; // and the length of their sides

// Where a corner or site is on its path, within -1 and 1 on each axis.
vec2 wobble(ivec3 key, float phase) {
    return sin(TAU * (phase + hash_vec2(key)));
}

// ---- Quads

// Which of the four cells about a corner holds the point. All are relative to that corner: the
// point, and the next corners to the right, above, to the left and below.
vec2 quad_about_corner(vec2 p, vec2 right, vec2 up, vec2 left, vec2 down) {
    bool past_right = cross2(right, p) >= 0.0, past_up = cross2(up, p) >= 0.0;
    bool past_left = cross2(left, p) >= 0.0, past_down = cross2(down, p) >= 0.0;
    return past_right && !past_up    ? vec2(0.0, 0.0)
           : past_up && !past_left   ? vec2(-1.0, 0.0)
           : past_left && !past_down ? vec2(-1.0, -1.0)
                                     : vec2(0.0, -1.0);
}

vec2 quad_corner(vec2 corner, vec2 tiles, float distortion, float phase) {
    return corner + distortion * wobble(ivec3(wrap_cell(corner, tiles), 0), phase);
}

GridCell quad_grid(vec2 uv, ivec2 count, float distortion, float phase, bool smoothed) {
    vec2 tiles = vec2(count), p = fract(uv) * tiles, nearest = floor(p + 0.5);
    vec2 middle = quad_corner(nearest, tiles, distortion, phase), around[4];
    const vec2 STEPS[4] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    for (int i = 0; i < 4; i++)
        around[i] = quad_corner(nearest + STEPS[i], tiles, distortion, phase) - middle;
    vec2 index =
        nearest + quad_about_corner(p - middle, around[0], around[1], around[2], around[3]);

    const vec2 CORNERS[4] = {{1, 1}, {0, 1}, {0, 0}, {1, 0}};
    vec2 corners[6];
    for (int i = 0; i < 4; i++)
        corners[i] = quad_corner(index + CORNERS[i], tiles, distortion, phase) - p;
    GridCell cell = polygon_map(corners, 4, smoothed);
    cell.index = wrap_cell(index, tiles);
    return cell;
}

GridCell quad_grid(vec2 uv, ivec2 count, float distortion, float phase) {
    return quad_grid(uv, count, distortion, phase, true);
}

GridCell square_grid(vec2 uv, ivec2 count) {
    vec2 p = fract(uv) * vec2(count);
    return GridCell(wrap_cell(floor(p), vec2(count)), 2.0 * fract(p) - 1.0, mat2(2.0), 4);
}

// ---- Hexagons
// They are counted in axial coordinates, along x and along the line at 60 degrees. Each owns two
// corners, in the middles of the lower and the upper triangle of the rhombus that starts at it.

vec2 hex_position(vec2 axial) {
    return vec2(axial.x + 0.5 * axial.y, HEX_ROW * axial.y);
}

vec2 hex_axial(vec2 uv, vec2 tiles) {
    vec2 p = fract(uv) * tiles;
    return vec2(p.x - 0.5 * p.y, p.y);
}

// The column and row. The count of rows must be even.
ivec2 hex_index(vec2 axial, vec2 tiles) {
    return wrap_cell(vec2(axial.x + floor(0.5 * axial.y), axial.y), tiles);
}

// Whether p lies counter-clockwise between two rays, which may be over half a turn apart.
bool between_rays(vec2 p, vec2 from, vec2 to) {
    bool past = cross2(from, p) >= 0.0, before = cross2(to, p) < 0.0;
    return cross2(from, to) >= 0.0 ? past && before : past || before;
}

// Which of the three cells about a corner of the rhombus holds the point. It is relative to the
// corner, as are the next corners: the rhombus's other one, then on counter-clockwise.
vec2 hex_about_corner(vec2 p, float upper, vec2 a, vec2 b, vec2 c) {
    vec2 lower = between_rays(p, a, b) ? vec2(0, 1) : between_rays(p, b, c) ? vec2(0) : vec2(1, 0);
    return mix(lower, 1.0 - lower, upper);
}

// `corner` is a rhombus, and 0 or 1 for its lower or upper corner.
vec2 hex_corner(vec3 corner, vec2 tiles, float distortion, float phase) {
    return hex_position(corner.xy + (1.0 + corner.z) / 3.0) +
           HEX_SIDE * distortion * wobble(ivec3(hex_index(corner.xy, tiles), corner.z), phase);
}

// An odd count of rows is rounded up, so that the grid tiles.
GridCell hex_grid(vec2 uv, ivec2 count, float distortion, float phase, bool smoothed) {
    vec2 tiles = vec2(count.x, count.y + (count.y & 1));
    vec2 axial = hex_axial(uv, tiles), rhombus = floor(axial), p = hex_position(axial);
    float upper = step(1.0, dot(axial - rhombus, vec2(1.0)));
    vec2 middle = hex_corner(vec3(rhombus, upper), tiles, distortion, phase), around[3];
    const vec2 STEPS[3] = {{0, 0}, {1, 0}, {0, 1}};
    for (int i = 0; i < 3; i++) {
        vec3 next = vec3(rhombus + (2.0 * upper - 1.0) * STEPS[i], 1.0 - upper);
        around[i] = hex_corner(next, tiles, distortion, phase) - middle;
    }
    vec2 index = rhombus + hex_about_corner(p - middle, upper, around[0], around[1], around[2]);

    const vec3 CORNERS[6] = {{0, 0, 0},   {-1, 0, 1}, {-1, 0, 0},
                             {-1, -1, 1}, {0, -1, 0}, {0, -1, 1}};
    vec2 corners[6];
    for (int i = 0; i < 6; i++)
        corners[i] = hex_corner(vec3(index, 0.0) + CORNERS[i], tiles, distortion, phase) - p;
    GridCell cell = polygon_map(corners, 6, smoothed);
    cell.index = hex_index(index, tiles);
    return cell;
}

GridCell hex_grid(vec2 uv, ivec2 count, float distortion, float phase) {
    return hex_grid(uv, count, distortion, phase, true);
}
