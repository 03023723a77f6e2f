// The surface projection: even cells of a given size, in the sites, the picture and the relief.
#include "support/unit.h"

#include <stdlib.h>

#include "base/file.h"
#include "mesh/surface_cells.h"
#include "support/geometry_fixture.h"
#include "support/gl.h"
#include "support/meshes.h"
#include "support/render.h"

#define BUNNY "/usr/share/glmark2/models/bunny.obj"
#define DOTS                                                                                       \
    "{'type': 'voronoi', 'colors': ['#fff', '#fff', '#fff'], 'line_color': '#000', 'border': 0, "  \
    "'dots': 0.25}"

// Gives each triangle, which must be far smaller than a cell, to the site nearest to its middle.
static void assert_even_cells(const Mesh *source, vec3s stretch, float size) {
    SurfaceCells cells;
    assert_true(surface_cells_create(&cells, source, 1, stretch, size, 0));
    Mesh mesh = mesh_copy(source);
    mat4s to_cells = glms_scale_make(cells.scale);
    mesh_transform(&mesh, &to_cells);
    mesh_subdivide(&mesh, v3(0.25f, 0.25f, 0.25f));
    double *areas = mem_alloc(cells.sites.count, sizeof *areas), mean = 0, variance = 0;
    ARRAY_EACH (const Triangle, triangle, mesh.triangles) {
        const Vertex *v = mesh.vertices.items;
        const uint32_t *at = triangle->corners;
        Vertex middle =
            vertex_blend(&v[at[0]], &v[at[1]], &v[at[2]], glms_vec3_broadcast(1.0f / 3));
        uint32_t site;
        assert_true(
            surface_cells_near(&cells, (SurfaceSample){middle.position, middle.normal}, &site, 1));
        areas[site] += v3_length(mesh_face(&mesh, triangle)) / 2;
    }
    double count = (double)cells.sites.count;
    for (size_t i = 0; i < cells.sites.count; i++)
        mean += areas[i] / count;
    size_t outliers = 0;
    for (size_t i = 0; i < cells.sites.count; i++) {
        variance += pow(areas[i] / mean - 1, 2) / count;
        outliers += fabs(areas[i] / mean - 1) > 0.25;
    }
    assert_near(mean, sqrt(3) / 2, 0.1);
    assert_near(sqrt(variance), 0, 0.1);
    assert_near((double)outliers / count, 0, 0.02);
    free(areas);
    mesh_free(&mesh);
    surface_cells_free(&cells);
}

static void cells_are_even_on_any_shape_however_it_is_stretched(void **state) {
    static const char *const shapes[] = {"sphere", "box", "cylinder", "torus"};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        geometry_fixture_open("{'shape': '%s'}", shapes[i]);
        assert_even_cells(geometry_fixture_mesh(), v3(1, 2, 0.7f), 0.3f);
    }
}

static void cells_are_even_on_the_bunny(void **state) {
    if (!file_exists(BUNNY))
        skip();
    geometry_fixture_open("{'shape': {'type': 'model', 'file': '" BUNNY "', 'fit': 1.8}}");
    assert_even_cells(geometry_fixture_mesh(), v3(1, 1, 1), 0.12f);
}

static Image dotted_plane(const char *object) {
    return RENDER("{" BARE FROM_ABOVE
                  "'objects': [{%s, 'material': {'type': 'unlit', 'projection': 'surface',"
                  "'cell_size': 0.6, 'texture': " DOTS "}}]}",
                  object);
}

// Marks the dark pixels that are joined to this one, and counts them.
static int claim_dot(const Image *picture, bool seen[64][64], int x, int y) {
    if (x < 0 || x > 63 || y < 0 || y > 63 || seen[y][x] || pixel_linear(picture, x, y).x > 0.3f)
        return 0;
    seen[y][x] = true;
    return 1 + claim_dot(picture, seen, x - 1, y) + claim_dot(picture, seen, x + 1, y) +
           claim_dot(picture, seen, x, y - 1) + claim_dot(picture, seen, x, y + 1);
}

static void the_picture_has_a_dot_for_each_cell_of_that_size_in_the_world(void **state) {
    Image picture = dotted_plane("'shape': {'type': 'plane', 'size': 1}, 'scale': [4, 1, 12]");
    int dots = 0;
    bool seen[64][64] = {0};
    for (int i = 0; i < 64 * 64; i++)
        dots += claim_dot(&picture, seen, i % 64, i / 64) > 6;
    assert_near(dots, 16 / (0.36 * sqrt(3) / 2), 8);
    image_free(&picture);
}

// Lines a fifth of a cell wide leave four fifths of its width.
static void borders_have_their_width(void **state) {
    static const char *const patterns[] = {"'type': 'voronoi', 'border': 0.2, 'line_color': '#000'",
                                           "'type': 'tiles', 'grout': 0.2, 'grout_color': '#000'"};
    for (size_t i = 0; i < COUNT_OF(patterns); i++) {
        Image picture = RENDER(
            "{" BARE FROM_ABOVE
            "'objects': [{'shape': {'type': 'plane', 'size': 6}, 'material': {'type': 'unlit',"
            "'projection': 'surface', 'cell_size': 1, 'texture': {%s, 'colors': ['#fff', '#fff', "
            "'#fff']}}}]}",
            patterns[i]);
        int lit = 0;
        for (int pixel = 0; pixel < 64 * 64; pixel++)
            lit += pixel_linear(&picture, pixel % 64, pixel / 64).x > 0.45f;
        assert_near(lit / 4096.0, 0.8 * 0.8, 0.06);
        image_free(&picture);
    }
}

static void cells_stay_on_a_surface_that_a_deformer_moves(void **state) {
    Image still = dotted_plane("'shape': {'type': 'plane', 'size': 4}");
    Image lifted = dotted_plane(
        "'shape': {'type': 'plane', 'size': 4}, 'detail': 8, 'deform': {'type': 'wobble',"
        "'amplitude': 0.5, 'wavelength': 1000, 'pulse': 0, 'swell': 0}");
    assert_int_equal(pixels_apart(&still, &lifted, 100), 0);
    image_free(&still);
    image_free(&lifted);
}

static void displacement_follows_the_materials_cells(void **state) {
    Image picture = dotted_plane("'shape': {'type': 'plane', 'size': 4}");
    geometry_fixture_open(
        "{'shape': {'type': 'plane', 'size': 4}, 'detail': 96, 'material': {'texture': 'voronoi', "
        "'projection': 'surface',"
        "'cell_size': 0.6}, 'deform': {'type': 'displace', 'texture': 'voronoi', 'amount': 1}}");
    int peaks = 0;
    ARRAY_EACH (const Vertex, vertex, geometry_fixture_mesh()->vertices) {
        vec3s p = vertex->position;
        if (p.y > 0.99f && maxf(fabsf(p.x), fabsf(p.z)) < 1.9f) {
            assert_near(seen_at(&picture, p.x, -p.z).x, 0, 0.2);
            peaks++;
        }
    }
    assert_true(peaks > 50);
    image_free(&picture);
}

static void too_many_cells_and_moved_textures_are_refused(void **state) {
    assert_true(geometry_fixture_fails(
        "{'material': {'texture': 'pores', 'projection': 'surface', 'cell_size': 0.001}}",
        "raise \"cell_size\""));
    assert_true(geometry_fixture_refuses(
        "{'material': {'texture': {'type': 'pores', 'repeat': 2}, 'projection': 'surface'}}",
        "cannot be moved"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cells_are_even_on_any_shape_however_it_is_stretched),
        cmocka_unit_test(cells_are_even_on_the_bunny),
        cmocka_unit_test(the_picture_has_a_dot_for_each_cell_of_that_size_in_the_world),
        cmocka_unit_test(borders_have_their_width),
        cmocka_unit_test(cells_stay_on_a_surface_that_a_deformer_moves),
        cmocka_unit_test(displacement_follows_the_materials_cells),
        cmocka_unit_test(too_many_cells_and_moved_textures_are_refused),
    };
    return cmocka_run_group_tests(tests, gl_setup, geometry_fixture_teardown);
}
