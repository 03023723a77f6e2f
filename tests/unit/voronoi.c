// Voronoi cells against a search of every site.
#include <stdlib.h>
#include <string.h>

#include "params/block.h"
#include "support/gl.h"
#include "support/texels.h"
#include "support/unit.h"
#include "textures/cell_table.h"

enum { SIDE = 48, PIXELS = SIDE * SIDE, COLUMNS = 7, ROWS = 6, REACH = 3 };
typedef enum { EUCLIDEAN, MANHATTAN, RAILWAY } Metric;

static const char *const metric_names[] = {"euclidean", "manhattan", "railway"};
static const vec2s HUB = {{0.4f * COLUMNS, 0.7f * ROWS}};

typedef struct {
    int cell[2];
    vec2s offset;
    float distance, second;
    bool far; // outside the 3×3 cells about the point
} Nearest;

static float metric_distance(Metric metric, vec2s a, vec2s b) {
    if (metric == MANHATTAN)
        return fabsf(a.x - b.x) + fabsf(a.y - b.y);
    if (metric == EUCLIDEAN)
        return glms_vec2_distance(a, b);
    float turn = atan2f(a.y - HUB.y, a.x - HUB.x) - atan2f(b.y - HUB.y, b.x - HUB.x);
    if (fabsf(remainderf(turn, GLM_PIf)) <= glm_rad(5))
        return glms_vec2_distance(a, b);
    return glms_vec2_distance(a, HUB) + glms_vec2_distance(b, HUB);
}

static vec2s sites[ROWS][COLUMNS];

static void place_sites(uint32_t seed) {
    for (int y = 0; y < ROWS; y++)
        for (int x = 0; x < COLUMNS; x++) {
            vec3s random = cell_random((CellKey){x, y, 0}, seed);
            for (int c = 0; c < 2; c++)
                sites[y][x].raw[c] = 0.5f + 0.5f * sinf(2 * GLM_PIf * (0.25f + random.raw[c]));
        }
}

static Nearest search(Metric metric, int pixel) {
    vec2s uv = lookup_uv(&(Lookups){SIDE, SIDE}, pixel % SIDE, pixel / SIDE);
    vec2s p = {{uv.x * COLUMNS, uv.y * ROWS}};
    int margin = metric == RAILWAY ? 0 : REACH;
    Nearest nearest = {.distance = INFINITY, .second = INFINITY};
    for (int y = -margin; y < ROWS + margin; y++)
        for (int x = -margin; x < COLUMNS + margin; x++) {
            int column = wrap_index(x, COLUMNS), row = wrap_index(y, ROWS);
            vec2s site = glms_vec2_add(sites[row][column], (vec2s){{(float)x, (float)y}});
            float distance = metric_distance(metric, p, site);
            if (distance < nearest.distance)
                nearest = (Nearest){{column, row},
                                    glms_vec2_sub(p, site),
                                    distance,
                                    nearest.distance,
                                    abs(x - (int)p.x) > 1 || abs(y - (int)p.y) > 1};
            else
                nearest.second = minf(nearest.second, distance);
        }
    return nearest;
}

static Texel *pattern_texels(Metric metric, uint32_t seed) {
    Block *voronoi =
        texture_of("{'type': 'voronoi', 'metric': '%s', 'tiles': [%d, %d], 'period': 4,"
                   "'hub': [0.4, 0.7], 'angle': 5, 'dots': 0.2, 'border': 0, "
                   "'line_color': [9, 9, 9]}",
                   metric_names[metric], COLUMNS, ROWS);
    Texel *texels = texels_of(voronoi, &(Lookups){SIDE, SIDE, .moment = {.time = 1, .seed = seed}});
    block_free(voronoi);
    return texels;
}

static void library_cells(Metric metric, uint32_t seed, vec4s *pixels) {
    char *glsl = string_format("#include <vitrine/voronoi.glsl>\nvec4 probe(vec2 uv) {\n"
                               "    VoronoiCell cell = voronoi(uv, ivec2(%d, %d), 0.25, %d);\n"
                               "    return vec4(cell.index, cell.distance, cell.second);\n}\n",
                               COLUMNS, ROWS, metric);
    glsl_use(glsl);
    free(glsl);
    uniform_uint("vitrine_seed", seed);
    glsl_draw(SIDE, SIDE, pixels);
}

static void agrees_with_a_full_search(void **state) {
    (void)state;
    static vec4s library[PIXELS];
    for (Metric metric = EUCLIDEAN; metric <= MANHATTAN; metric++) {
        int far = 0;
        for (uint32_t seed = 0; seed < 20; seed++) {
            place_sites(seed);
            Texel *texels = pattern_texels(metric, seed);
            library_cells(metric, seed, library);
            for (int i = 0; i < PIXELS; i++) {
                Nearest nearest = search(metric, i);
                far += nearest.far;
                assert_near(library[i].z, nearest.distance, 1e-4);
                assert_near(minf(library[i].w, 1.5f), minf(nearest.second, 1.5f), 1e-4);
                for (int c = 0; c < 2 && nearest.second - nearest.distance > 1e-4f; c++) {
                    assert_int_equal(texels[i].cell[c], nearest.cell[c]);
                    assert_near(library[i].raw[c], nearest.cell[c], 0);
                    assert_near(texels[i].local.raw[c],
                                clampf(0.5f + 0.35f * nearest.offset.raw[c], 0, 1), 1e-4);
                }
            }
            free(texels);
        }
        assert_true(far > 0); // or these seeds would pass a 3×3 search
    }
}

static void railway_agrees_with_a_full_search(void **state) {
    (void)state;
    for (uint32_t seed = 0; seed < 4; seed++) {
        place_sites(seed);
        Texel *texels = pattern_texels(RAILWAY, seed);
        int wrong = 0;
        for (int i = 0; i < PIXELS; i++) {
            Nearest nearest = search(RAILWAY, i);
            wrong += texels[i].cell[0] != nearest.cell[0] || texels[i].cell[1] != nearest.cell[1];
        }
        assert_in_range(wrong, 0, 2);
        free(texels);
    }
}

static void dots_mark_the_sites(void **state) {
    (void)state;
    place_sites(3);
    Texel *texels = pattern_texels(EUCLIDEAN, 3);
    for (int i = 0; i < PIXELS; i++) {
        float distance = search(EUCLIDEAN, i).distance;
        if (fabsf(distance - 0.2f) > 1e-3f)
            assert_int_equal(texels[i].color.r > 8, distance < 0.2f);
    }
    free(texels);
}

static void sphere_agrees_with_a_full_search(void **state) {
    (void)state;
    Geodesic sphere = {0};
    geodesic_fit(&sphere, 90);
    Block *voronoi = texture_of("{'type': 'voronoi', 'tiles': [10, 9]}");
    Lookups lookups = {2 * SIDE, SIDE, .spherical = true, .moment = {.seed = 2}};
    Texel *texels = texels_of(voronoi, &lookups);
    vec3s moved[92];
    assert_int_equal(sphere.cells.count, COUNT_OF(moved));
    for (size_t n = 0; n < COUNT_OF(moved); n++)
        moved[n] = sphere_nudge(&sphere, sphere.cells.items[n].center,
                                glms_vec2_scale(cell_wobble(sphere_cell_key(n), 2, 0), 0.22f));

    for (int i = 0; i < 2 * PIXELS; i++) {
        vec2s uv = lookup_uv(&lookups, i % lookups.width, i / lookups.width);
        float around = 2 * GLM_PIf * uv.x, ring = sinf(GLM_PIf * uv.y);
        vec3s direction = v3(-ring * sinf(around), -cosf(GLM_PIf * uv.y), -ring * cosf(around));
        for (size_t n = 0; n < COUNT_OF(moved); n++)
            assert_true(v3_dot(direction, moved[texels[i].cell[0]]) >
                        v3_dot(direction, moved[n]) - 1e-5f);
    }
    free(texels);
    block_free(voronoi);
    geodesic_free(&sphere);
}

static void caustics_shine_on_the_borders_of_cells(void **state) {
    (void)state;
    Block *caustics = texture_of("{'type': 'caustics', 'tiles': 3, 'swirl': 0}");
    Block *voronoi = texture_of("{'type': 'voronoi', 'tiles': 3, 'jitter': 0.8, 'dots': 0}");
    Texel *light = texels_of(caustics, &(Lookups){SIDE, SIDE});
    Texel *cells = texels_of(voronoi, &(Lookups){SIDE, SIDE});
    double sums[2] = {0}, counts[2] = {0};
    for (int i = 0; i < PIXELS; i++) {
        assert_true(same_cell(&light[i], &cells[i]));
        assert_near(glms_vec2_distance(light[i].local, cells[i].local), 0, 1e-5);
        bool on_border = cells[i].roughness > 0.6f;
        sums[on_border] += light[i].height;
        counts[on_border]++;
    }
    assert_true(sums[1] / counts[1] > 2 * sums[0] / counts[0]);
    free(light);
    free(cells);
    block_free(caustics);
    block_free(voronoi);
}

static void railway_normal_is_the_gradient(void **state) {
    (void)state;
    const float step = 1e-4f;
    Block *voronoi = texture_of("{'type': 'voronoi', 'metric': 'railway', 'tiles': 4, 'depth': 1}");
    Texel *here = texels_of(voronoi, &(Lookups){SIDE, SIDE});
    Texel *above = texels_of(voronoi, &(Lookups){SIDE, SIDE, {{0, step}}});
    int wrong = 0;
    for (int i = 0; i < PIXELS; i++) {
        float slope = (above[i].height - here[i].height) / (4 * step);
        wrong += !(fabsf(slope + here[i].normal.y / here[i].normal.z) < 0.03f);
    }
    assert_in_range(wrong, 0, PIXELS / 50);
    free(here);
    free(above);
    block_free(voronoi);
}

static void railway_refuses_too_many_sites(void **state) {
    (void)state;
    Error error = {0};
    const char *json = "{\"type\": \"voronoi\", \"metric\": \"railway\", \"tiles\": [8, 33]}";
    assert_null(block_parse(&texture_family, json, NULL, &error));
    assert_non_null(strstr(text_string(&error.message), "at most 32"));
    error_clear(&error);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agrees_with_a_full_search),
        cmocka_unit_test(railway_agrees_with_a_full_search),
        cmocka_unit_test(dots_mark_the_sites),
        cmocka_unit_test(sphere_agrees_with_a_full_search),
        cmocka_unit_test(caustics_shine_on_the_borders_of_cells),
        cmocka_unit_test(railway_normal_is_the_gradient),
        cmocka_unit_test(railway_refuses_too_many_sites),
    };
    return cmocka_run_group_tests(tests, gl_setup, gl_teardown);
}
