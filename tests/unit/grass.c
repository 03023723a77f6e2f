#include "support/unit.h"

#include "support/geometry_fixture.h"
#include "support/gl.h"
#include "support/meshes.h"
#include "support/render.h"

#define LAWN "{'shape': {'type': 'plane', 'size': 4}, 'children': [{'shape': {'type': 'grass', "

static size_t blade_count(const Mesh *mesh) {
    return mesh->vertices.count / 7;
}

// The middle of a blade's row, from 0 at the root to 3 at the tip.
static vec3s row_center(const Mesh *mesh, size_t blade, int row) {
    const Vertex *left = &mesh->vertices.items[7 * blade + 2 * (size_t)row];
    return row < 3 ? v3_scale(v3_add(left[0].position, left[1].position), 0.5f) : left->position;
}

static void a_hundred_thousand_blades_have_their_form(void **state) {
    geometry_fixture_open(
        LAWN "'density': 6250, 'patchiness': 0, 'variation': 0, 'curl': 0, 'height': 0.4,"
             "'width': 0.03, 'root_color': [1, 0, 0], 'tip_color': [0, 1, 0]}}]}");
    const Mesh *mesh = geometry_fixture_mesh();
    assert_near(blade_count(mesh), 100000, 1000);
    assert_int_equal(mesh->triangles.count, 5 * blade_count(mesh));
    assert_true(mesh->colored && !mesh->closed);
    assert_near(mesh_normal_error(mesh), 0, 1);
    const Vertex *blade = mesh->vertices.items;
    assert_near(glms_vec3_distance(blade[0].position, blade[1].position), 0.03, 1e-5);
    for (int row = 0; row < 4; row++) {
        double share = (double[]){0, 1, 3, 4}[row] / 4;
        assert_near(row_center(mesh, 0, row).y, 0.4 * share, 1e-5);
        assert_near(blade[2 * row].color[1], share, 1e-5);
    }
}

static void rows_sway_in_proportion_and_the_sway_loops(void **state) {
    geometry_fixture_open(LAWN "'density': 5, 'wind': {'period': 1.7}}}]}");
    Mesh first = mesh_copy(geometry_fixture_mesh());
    const Mesh *mesh = geometry_fixture_at(0.6);
    float largest = 0;
    for (size_t blade = 0; blade < blade_count(mesh); blade++) {
        vec3s tip = v3_sub(row_center(mesh, blade, 3), row_center(&first, blade, 3));
        largest = maxf(largest, v3_length(tip));
        for (int row = 0; row < 3; row++) {
            vec3s expected =
                v3_madd(row_center(&first, blade, row), tip, (float[]){0, 1, 3}[row] / 4);
            assert_near(glms_vec3_distance(row_center(mesh, blade, row), expected), 0, 1e-5);
        }
    }
    assert_true(largest > 0.05f);
    mesh = geometry_fixture_at(3.99999);
    for (size_t blade = 0; blade < blade_count(mesh); blade++)
        assert_near(glms_vec3_distance(row_center(mesh, blade, 3), row_center(&first, blade, 3)), 0,
                    1e-4);
    mesh_free(&first);
}

static void a_steady_wind_leans_it_and_costs_nothing(void **state) {
    GeometryFixture *fixture =
        geometry_fixture_open(LAWN "'density': 5, 'curl': 0, 'wind': {'strength': 0, 'offset': 0.5,"
                                   "'direction': [0, 0, 2]}}}]}");
    uint64_t revision = fixture->drawables.items[1].revision;
    const Mesh *mesh = geometry_fixture_at(1);
    vec3s stem = v3_sub(row_center(mesh, 0, 3), row_center(mesh, 0, 0));
    assert_near(stem.z / stem.y, 0.5, 1e-4);
    assert_int_equal(fixture->drawables.items[1].revision, revision);
}

static void it_grows_on_the_deformed_ground_within_its_range(void **state) {
    geometry_fixture_open(
        LAWN
        "'range': [0.1, 0.4], 'slope': 90}}], 'deform': [{'type': 'waves', 'noise': 0, 'rings': [],"
        "'directional': [{'direction': [1, 0, 0], 'amplitude': 0.5, 'wavelength': 4, 'chop': "
        "0}]}]}");
    const Mesh *mesh = geometry_fixture_mesh();
    assert_true(blade_count(mesh) > 400);
    for (size_t blade = 0; blade < blade_count(mesh); blade++) {
        vec3s root = row_center(mesh, blade, 0);
        assert_near(root.y, 0.5 * sin(GLM_PI_2 * root.x), 2e-3);
        assert_near(root.y, 0.25, 0.1501);
    }
}

static void it_is_as_dense_on_any_slope_that_it_may_take(void **state) {
    for (int slope = 60; slope <= 180; slope += 120) {
        geometry_fixture_open(
            "{'children': [{'shape': {'type': 'grass', 'patchiness': 0, 'density': 1000,"
            "'slope': %d}}], 'shape': 'sphere'}",
            slope);
        assert_near(blade_count(geometry_fixture_mesh()) /
                        (2000 * GLM_PI * (1 - cos(GLM_PI * slope / 180))),
                    1, 0.04);
    }
}

// A grid would show as a strong response at its own frequency.
static void no_grid_shows(void **state) {
    geometry_fixture_open(LAWN "'density': 400, 'patchiness': 0}}]}");
    const Mesh *mesh = geometry_fixture_mesh();
    for (int step = 20; step < 400; step++) {
        double sine = 0, cosine = 0;
        for (size_t blade = 0; blade < blade_count(mesh); blade++) {
            double angle = 2 * GLM_PI * step / 8 * row_center(mesh, blade, 0).x;
            sine += sin(angle);
            cosine += cos(angle);
        }
        assert_near(hypot(sine, cosine) / blade_count(mesh), 0, 0.05);
    }
}

static void blades_stay_put_when_the_ground_is_cut_anew(void **state) {
    GeometryFixture *fixture =
        geometry_fixture_open(LAWN "'density': 50}}], 'tessellation': {'distance': 12}}");
    Drawable before = fixture->drawables.items[0];
    size_t count = blade_count(geometry_fixture_mesh());
    Bounds bounds = geometry_fixture_mesh()->bounds;
    fixture->eye = v3(1, 1, 0);
    assert_int_equal(blade_count(geometry_fixture_at(0)), count);
    assert_int_not_equal(fixture->drawables.items[0].topology, before.topology);
    assert_near(glms_vec3_distance(geometry_fixture_mesh()->bounds.high, bounds.high), 0, 1e-4);
}

static void blades_can_face_the_camera(void **state) {
    GeometryFixture *fixture =
        geometry_fixture_open(LAWN "'density': 5, 'face_camera': true}}], 'position': [3, 0, 0]}");
    fixture->eye = v3(-4, 1, 2);
    const Mesh *mesh = geometry_fixture_at(0);
    for (size_t blade = 0; blade < blade_count(mesh); blade++) {
        vec3s view = v3_normalize(v3_sub(v3(-7, 1, 2), row_center(mesh, blade, 0)));
        assert_near(v3_dot(v3_normalize(mesh->vertices.items[7 * blade].dpdu), view), 0, 1e-4);
    }
}

// Red ground and green blades, so that each has a channel. The slab is out of sight, and the
// slanting sun lays its shadow on the left half.
static Image sunlit_lawn(bool blades_cast, bool slab_casts) {
    return RENDER(
        "{" BARE FROM_ABOVE "'lights': [{'type': 'directional', 'direction': [1, -1, 0]}],"
        "'objects': [{'shape': {'type': 'plane', 'size': 5},"
        "'material': {'type': 'phong', 'specular': 0, 'color': [1, 0, 0]},"
        "'children': [{'shadows': %s, 'material': {'type': 'phong', 'specular': 0, 'color': [0, 1, "
        "0]},"
        "'shape': {'type': 'grass', 'density': 60, 'patchiness': 0, 'width': 0.08}}]},"
        "{'shape': {'type': 'plane', 'size': [4, 6]}, 'position': [-7, 5, 0], 'shadows': %s}]}",
        blades_cast ? "true" : "false", slab_casts ? "true" : "false");
}

// The light in a strip from top to bottom, one unit wide.
static vec3s strip_light(const Image *picture, int left) {
    vec3s sum = {0};
    for (int y = 0; y < picture->height; y++)
        for (int x = left; x < left + 16; x++)
            sum = v3_add(sum, pixel_linear(picture, x, y));
    return sum;
}

static void it_casts_shadows_and_receives_them(void **state) {
    enum { LEFT = 4, RIGHT = 44 };
    Image plain = sunlit_lawn(false, false), cast = sunlit_lawn(true, false),
          covered = sunlit_lawn(true, true);
    assert_near(strip_light(&cast, RIGHT).r / strip_light(&plain, RIGHT).r, 0.5, 0.3);
    assert_true(strip_light(&cast, LEFT).g > 5);
    assert_near(strip_light(&covered, LEFT).g / strip_light(&cast, LEFT).g, 0, 0.02);
    assert_near(strip_light(&covered, RIGHT).g / strip_light(&cast, RIGHT).g, 1, 0.15);
    image_free(&plain);
    image_free(&cast);
    image_free(&covered);
}

static void impossible_grass_is_refused(void **state) {
    assert_true(geometry_fixture_refuses("{'shape': 'grass'}", "nothing to grow on"));
    assert_true(
        geometry_fixture_refuses("{'children': [{'shape': 'grass'}]}", "nothing to grow on"));
    assert_true(geometry_fixture_refuses(LAWN "'range': [2, 1]}}]}", "lower height first"));
    assert_true(geometry_fixture_refuses(LAWN "'density': 1}, 'detail': 9}]}", "density"));
    assert_true(geometry_fixture_fails(LAWN "'density': 1e9}}]}", "lower \"density\""));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_hundred_thousand_blades_have_their_form),
        cmocka_unit_test(rows_sway_in_proportion_and_the_sway_loops),
        cmocka_unit_test(a_steady_wind_leans_it_and_costs_nothing),
        cmocka_unit_test(it_grows_on_the_deformed_ground_within_its_range),
        cmocka_unit_test(it_is_as_dense_on_any_slope_that_it_may_take),
        cmocka_unit_test(no_grid_shows),
        cmocka_unit_test(blades_stay_put_when_the_ground_is_cut_anew),
        cmocka_unit_test(blades_can_face_the_camera),
        cmocka_unit_test(it_casts_shadows_and_receives_them),
        cmocka_unit_test(impossible_grass_is_refused),
    };
    return cmocka_run_group_tests(tests, gl_setup, geometry_fixture_teardown);
}
