#include "textures/lattice.h"

#include <stdlib.h>

#define HEX_ROW 0.8660254f
#define HEX_SIDE 0.5773503f

const Choices grid_choices = {"grid", (const char *const[]){"quad", "hex", NULL}};
const Choices mapping_choices = {"mapping", (const char *const[]){"smooth", "fan", NULL}};

typedef struct {
    const TextureUse *use;
    const Lattice *lattice;
    CellTable *table;
    int columns, rows;
    vec2s *moves; // of the flat grid's corners, two for each cell
    float phase;
} Layout;

// A corner, named from some cell: the steps to its owner, and which of a hexagon's two it is.
typedef struct {
    int x, y, upper;
} Corner;

// How every record starts.
static void add_cell(const Layout *layout, CellKey cell, const vec2s corners[6]) {
    for (int i = 0; i < 6; i += 2)
        cell_table_add_pair(layout->table, corners[i], corners[i + 1]);
    float numbers[MOTIF_NUMBERS] = {0};
    if (layout->lattice->motif)
        layout->lattice->motif(layout->use, cell, numbers);
    for (const float *n = numbers; n < numbers + MOTIF_NUMBERS; n += 4)
        cell_table_add(layout->table, v3(n[0], n[1], n[2]), n[3]);
}

// ---- Flat grids, as in <vitrine/grid.glsl>. A record ends with the cell's own corners, each with
// the sides that leave it.

static vec2s corner_position(const Layout *layout, CellKey cell, Corner corner) {
    vec2s rest = {{(float)corner.x, (float)corner.y}};
    int column = cell.x + corner.x, row = cell.y + corner.y;
    if (layout->lattice->grid == GRID_HEX) {
        rest = glms_vec2_adds(rest, (float)(1 + corner.upper) / 3);
        rest = (vec2s){{rest.x + rest.y / 2, rest.y * HEX_ROW}};
        column += (row + 2) / 2 - (cell.y + 2) / 2;
    }
    int owner =
        wrap_index(row, layout->rows) * layout->columns + wrap_index(column, layout->columns);
    return glms_vec2_add(rest, layout->moves[2 * owner + corner.upper]);
}

static vec2s side_to(const Layout *layout, CellKey cell, vec2s from, Corner corner) {
    return glms_vec2_sub(corner_position(layout, cell, corner), from);
}

static void add_quad(const Layout *layout, CellKey cell) {
    static const Corner around[4] = {{1, 1, 0}, {0, 1, 0}, {0, 0, 0}, {1, 0, 0}};
    vec2s corners[6] = {0}, unused = {0};
    for (int i = 0; i < 4; i++)
        corners[i] = corner_position(layout, cell, around[i]);
    add_cell(layout, cell, corners);

    cell_table_add_pair(layout->table, corners[2], unused);
    for (int way = 1; way >= -1; way -= 2)
        cell_table_add_pair(layout->table, side_to(layout, cell, corners[2], (Corner){way, 0, 0}),
                            side_to(layout, cell, corners[2], (Corner){0, way, 0}));
    cell_table_add_pair(layout->table, unused, unused);
}

static void add_hexagon(const Layout *layout, CellKey cell) {
    static const Corner around[6] = {{0, 0, 0},   {-1, 0, 1}, {-1, 0, 0},
                                     {-1, -1, 1}, {0, -1, 0}, {0, -1, 1}};
    vec2s corners[6];
    for (int i = 0; i < 6; i++)
        corners[i] = corner_position(layout, cell, around[i]);
    add_cell(layout, cell, corners);

    for (int upper = 0; upper < 2; upper++) {
        int way = 2 * upper - 1;
        vec2s own = corner_position(layout, cell, (Corner){0, 0, upper});
        cell_table_add_pair(layout->table, own, side_to(layout, cell, own, (Corner){0, 0, !upper}));
        cell_table_add_pair(layout->table, side_to(layout, cell, own, (Corner){way, 0, !upper}),
                            side_to(layout, cell, own, (Corner){0, way, !upper}));
    }
}

static void add_flat_grid(Layout *layout) {
    bool hex = layout->lattice->grid == GRID_HEX;
    int count = layout->columns * layout->rows;
    float reach = layout->lattice->distortion * (hex ? HEX_SIDE : 1);
    layout->moves = mem_alloc(2 * (size_t)count, sizeof *layout->moves);
    for (int i = 0; i < 2 * count; i++) {
        CellKey key = {i / 2 % layout->columns, i / 2 / layout->columns, i % 2};
        layout->moves[i] =
            glms_vec2_scale(cell_wobble(key, layout->use->seed, layout->phase), reach);
    }
    for (int i = 0; i < count; i++)
        (hex ? add_hexagon : add_quad)(layout,
                                       (CellKey){i % layout->columns, i / layout->columns, 0});
    free(layout->moves);
}

// ---- The sphere. The cells' corners are the middles of the geodesic's triangles.

static vec3s sphere_corner(const Layout *layout, size_t triangle) {
    const Geodesic *sphere = &layout->table->sphere;
    vec3s sum = {0};
    for (int i = 0; i < 3; i++)
        sum = v3_add(sum, sphere->cells.items[sphere->triangles.items[triangle].cells[i]].center);
    // The sphere's cells are uneven already, and have less room to move.
    float reach = 0.8f * HEX_SIDE * layout->lattice->distortion;
    vec2s move = cell_wobble(sphere_cell_key(triangle), layout->use->seed, layout->phase);
    return sphere_nudge(sphere, v3_normalize(sum), glms_vec2_scale(move, reach));
}

// The planes of the three sides that leave a corner, each with the cell on its left. The widest
// cell comes last: the shader takes it without a test, so it may span over half a turn.
static void add_sphere_corner(CellTable *table, const vec3s *corners, size_t index) {
    const GeodesicTriangle *triangle = &table->sphere.triangles.items[index];
    vec3s planes[3];
    for (int i = 0; i < 3; i++)
        planes[i] = v3_normalize(v3_cross(corners[index], corners[triangle->across[(i + 2) % 3]]));
    int widest = 0;
    for (int i = 1; i < 3; i++)
        if (v3_dot(v3_cross(planes[i], planes[(i + 1) % 3]), corners[index]) <= 0)
            widest = i;
    for (int i = widest + 1; i <= widest + 3; i++)
        cell_table_add(table, planes[i % 3], (float)triangle->cells[i % 3]);
}

// A record ends with the axes of the plane that its corners are in.
static void add_sphere_cell(const Layout *layout, const vec3s *corners, uint32_t number) {
    const Geodesic *sphere = &layout->table->sphere;
    const GeodesicCell *cell = &sphere->cells.items[number];
    vec3s x = v3_normalize(v3_cross(corners[cell->triangle], cell->center));
    vec3s y = v3_cross(cell->center, x);

    vec2s flat[6] = {0};
    uint32_t at = cell->triangle;
    int count = 0;
    do {
        vec3s corner = v3_scale(corners[at], sphere->radius / v3_dot(corners[at], cell->center));
        flat[count++] = (vec2s){{v3_dot(corner, x), v3_dot(corner, y)}};
        const GeodesicTriangle *triangle = &sphere->triangles.items[at];
        at = triangle->across[(geodesic_slot(triangle, number) + 2) % 3];
    } while (at != cell->triangle && count < 6);
    if (count == 5) // a pentagon passes for a hexagon with one straight corner
        flat[5] = glms_vec2_scale(glms_vec2_add(flat[4], flat[0]), 0.5f);

    add_cell(layout, sphere_cell_key(number), flat);
    cell_table_add(layout->table, x, 0);
    cell_table_add(layout->table, y, 0);
}

static void add_sphere(const Layout *layout) {
    const Geodesic *sphere = &layout->table->sphere;
    vec3s *corners = mem_alloc(sphere->triangles.count, sizeof *corners);
    for (size_t i = 0; i < sphere->triangles.count; i++)
        corners[i] = sphere_corner(layout, i);
    cell_table_mark_triangles(layout->table);
    for (size_t i = 0; i < sphere->triangles.count; i++)
        add_sphere_corner(layout->table, corners, i);
    cell_table_mark_cells(layout->table);
    for (uint32_t i = 0; i < sphere->cells.count; i++)
        add_sphere_cell(layout, corners, i);
    free(corners);
}

bool lattice_prepare(const TextureUse *use, const Lattice *lattice, Sampled *result, Error *error) {
    int rows = lattice->tiles[1];
    Layout layout = {.use = use,
                     .lattice = lattice,
                     .table = use->state,
                     .columns = lattice->tiles[0],
                     .rows = lattice->grid == GRID_HEX ? rows + rows % 2 : rows,
                     .phase = (float)moment_cycle(use->moment, lattice->period)};
    cell_table_begin(layout.table, layout.columns * layout.rows);
    add_flat_grid(&layout);
    add_sphere(&layout);
    return cell_table_upload(layout.table, result, error);
}
