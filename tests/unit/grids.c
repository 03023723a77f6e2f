// The grids of the public library, and the patterns' tables, which must agree with them.
#include <stdlib.h>

#include "base/memory.h"
#include "params/block.h"
#include "support/gl.h"
#include "support/texels.h"
#include "support/unit.h"
#include "textures/cell_table.h"

enum { SIDE = 96, PIXELS = SIDE * SIDE };

static const char *const grid_names[] = {"quad", "hex"}, *const mapping_names[] = {"fan", "smooth"};
static const float HEX_ROW = 0.8660254f;

typedef struct {
    int hex, smoothed;
    float distortion;
    uint32_t seed;
    vec2s shift;
} GridCase;

typedef enum { SHOW_PLACE, SHOW_JACOBIAN } Show;

// 3 by 4 cells, 0.3 of the way through their cycle. A place is the local coordinate and the index.
static void draw_grid(const GridCase *grid, Show show, vec4s *pixels) {
    char *glsl = string_format(
        "#include <vitrine/grid.glsl>\n"
        "uniform float distortion;\nuniform vec2 shift;\nuniform int jacobian;\n"
        "vec4 probe(vec2 uv) {\n"
        "    GridCell cell = %s_grid(uv + shift, ivec2(3, 4), distortion, 0.3, bool(%d));\n"
        "    return jacobian == 1 ? vec4(cell.jacobian) : vec4(cell.local, cell.index);\n}\n",
        grid_names[grid->hex], grid->smoothed);
    glsl_use(glsl);
    free(glsl);
    uniform_uint("vitrine_seed", grid->seed);
    uniform_float("distortion", grid->distortion);
    uniform_vec2("shift", grid->shift);
    uniform_int("jacobian", show == SHOW_JACOBIAN);
    glsl_draw(SIDE, SIDE, pixels);
}

// 1 on the border of the regular polygon.
static float polygon_gauge(bool hex, float x, float y) {
    return maxf(fabsf(x), hex ? fabsf(x) / 2 + fabsf(y) * HEX_ROW : fabsf(y));
}

static vec4s place[PIXELS], jacobian[PIXELS], moved[PIXELS];

static void regular_grids_follow_their_formulas(void **state) {
    (void)state;
    glsl_run("#include <vitrine/grid.glsl>\nvec4 probe(vec2 uv) {\n"
             "    GridCell cell = square_grid(uv - 2.0, ivec2(3, 4));\n"
             "    return vec4(cell.local, cell.index);\n}\n",
             SIDE, SIDE, moved);
    for (int mode = 0; mode < 4; mode++) {
        GridCase grid = {.hex = mode / 2, .smoothed = mode % 2};
        draw_grid(&grid, SHOW_PLACE, place);
        for (int i = 0; i < PIXELS; i++) {
            vec2s uv = lookup_uv(&(Lookups){SIDE, SIDE}, i % SIDE, i / SIDE);
            vec2s center = {{place[i].z + 0.5f, place[i].w + 0.5f}};
            if (grid.hex)
                center = (vec2s){{place[i].z + fmodf(place[i].w, 2) / 2, place[i].w}};
            else
                assert_true(glms_vec4_distance(place[i], moved[i]) < 1e-3f);
            assert_near(place[i].x, 2 * remainderf(3 * uv.x - center.x, 3), 1e-3);
            assert_near(place[i].y,
                        2 * remainderf(4 * uv.y - center.y, 4) * (grid.hex ? HEX_ROW : 1), 1e-3);
        }
    }
}

// A pixel given to the wrong cell would fall outside its polygon, and a fold turns the mapping
// over.
static void no_cell_folds_and_every_pixel_has_one(void **state) {
    (void)state;
    for (uint32_t seed = 0; seed < 240; seed++) {
        GridCase grid = {seed % 4 >= 2, seed % 2 == 1, 0.24f, seed};
        draw_grid(&grid, SHOW_PLACE, place);
        draw_grid(&grid, SHOW_JACOBIAN, jacobian);
        for (int i = 0; i < PIXELS; i++) {
            assert_true(polygon_gauge(grid.hex, place[i].x, place[i].y) <= 1.001f);
            assert_true(place[i].z >= 0 && place[i].z < 3 && place[i].w >= 0 && place[i].w < 4);
            assert_true(jacobian[i].x * jacobian[i].w > jacobian[i].y * jacobian[i].z);
        }
    }
}

static void jacobian_is_the_derivative(void **state) {
    (void)state;
    const float step = 2e-4f;
    for (int mode = 0; mode < 8; mode++) {
        GridCase grid = {mode / 4, mode / 2 % 2, 0.2f, 5};
        int axis = mode % 2, wrong = 0;
        draw_grid(&grid, SHOW_PLACE, place);
        draw_grid(&grid, SHOW_JACOBIAN, jacobian);
        grid.shift.raw[axis] = step / (axis ? 4 * (grid.hex ? HEX_ROW : 1) : 3);
        draw_grid(&grid, SHOW_PLACE, moved);
        for (int i = 0; i < PIXELS; i++)
            for (int c = 0; c < 2; c++)
                wrong += !(fabsf((moved[i].raw[c] - place[i].raw[c]) / step -
                                 jacobian[i].raw[2 * axis + c]) < 0.03f);
        assert_in_range(wrong, 0, PIXELS / 100);
    }
}

// How often the Jacobian jumps over a tenth of a pixel, away from the cells' borders.
static int count_creases(GridCase grid) {
    draw_grid(&grid, SHOW_PLACE, place);
    draw_grid(&grid, SHOW_JACOBIAN, jacobian);
    grid.shift = (vec2s){{1e-3f, 0}};
    draw_grid(&grid, SHOW_JACOBIAN, moved);
    int creases = 0;
    for (int i = 0; i < PIXELS; i++)
        creases += polygon_gauge(grid.hex, place[i].x, place[i].y) < 0.8f &&
                   glms_vec4_distance(jacobian[i], moved[i]) > 0.1f;
    return creases;
}

static void only_the_fan_is_creased(void **state) {
    (void)state;
    for (int hex = 0; hex < 2; hex++) {
        assert_true(count_creases((GridCase){hex, false, 0.2f}) > 10);
        assert_int_equal(count_creases((GridCase){hex, true, 0.2f}), 0);
    }
}

static void corners_move_on_sines(void **state) {
    (void)state;
    vec3s random = cell_random((CellKey){2, 1, 0}, 0);
    vec4s corner =
        glsl_value("#include <vitrine/grid.glsl>\n", "quad_corner(vec2(5, 1), vec2(3), 0.2, 0.3)");
    assert_near(corner.x, 5 + 0.2 * sin(2 * M_PI * (0.3 + random.x)), 1e-5);
    assert_near(corner.y, 1 + 0.2 * sin(2 * M_PI * (0.3 + random.y)), 1e-5);
}

static void patterns_draw_on_the_library_s_grids(void **state) {
    (void)state;
    for (int mode = 0; mode < 4; mode++) {
        GridCase grid = {mode / 2, mode % 2, 0.24f, 9};
        draw_grid(&grid, SHOW_PLACE, place);
        // An odd count of hexagon rows is rounded up.
        Block *tiles = texture_of("{'type': 'tiles', 'grid': '%s', 'mapping': '%s', 'period': 10, "
                                  "'tiles': [3, %d], 'distortion': 0.24}",
                                  grid_names[grid.hex], mapping_names[grid.smoothed], 4 - grid.hex);
        Texel *texels = texels_of(tiles, &(Lookups){SIDE, SIDE, .moment = {.time = 3, .seed = 9}});
        float scale = grid.hex ? HEX_ROW / 2 : 0.5f;
        for (int i = 0; i < PIXELS; i++)
            for (int c = 0; c < 2; c++) {
                assert_near(texels[i].local.raw[c], 0.5f + scale * place[i].raw[c], 1e-3);
                assert_near(texels[i].cell[c], place[i].raw[2 + c], 0);
            }
        free(texels);
        block_free(tiles);
    }
}

static void sphere_is_covered_by_even_cells(void **state) {
    (void)state;
    enum { CELLS = 362, WIDTH = 400, HEIGHT = 200 }; // the nearest count to 24 · 14
    Block *tiles = texture_of("{'type': 'tiles', 'tiles': [24, 14], 'distortion': 0.24}");
    for (uint32_t seed = 0; seed < 8; seed++) {
        Lookups lookups = {WIDTH, HEIGHT, .spherical = true, .moment = {.seed = seed}};
        Texel *texels = texels_of(tiles, &lookups);
        double shares[CELLS] = {0};
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            vec2s local = glms_vec2_scale(glms_vec2_subs(texels[i].local, 0.5f), 2 / HEX_ROW);
            assert_true(polygon_gauge(true, local.x, local.y) < 1.002f);
            int cell = texels[i].cell[1] * 256 + texels[i].cell[0];
            assert_in_range(cell, 0, CELLS - 1);
            shares[cell] += sin(M_PI * lookup_uv(&lookups, 0, i / WIDTH).y) * M_PI_2;
        }
        for (int cell = 0; cell < CELLS; cell++)
            assert_near(shares[cell] * CELLS / (WIDTH * HEIGHT), 1, 0.65);
        free(texels);
    }
    block_free(tiles);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(regular_grids_follow_their_formulas),
        cmocka_unit_test(no_cell_folds_and_every_pixel_has_one),
        cmocka_unit_test(jacobian_is_the_derivative),
        cmocka_unit_test(only_the_fan_is_creased),
        cmocka_unit_test(corners_move_on_sines),
        cmocka_unit_test(patterns_draw_on_the_library_s_grids),
        cmocka_unit_test(sphere_is_covered_by_even_cells),
    };
    return cmocka_run_group_tests(tests, gl_setup, gl_teardown);
}
