#include "support/unit.h"

#include "support/geometry_fixture.h"
#include "support/gl.h"
#include "support/meshes.h"
#include "support/render.h"

static void levels_give_the_triangles_that_gl_defines(void **state) {
    // An even level n gives 3n²/2 triangles. The outer ring loses one for each piece not cut.
    geometry_fixture_open("{'shape': 'icosahedron', 'tessellation': {'inner': 8}}");
    assert_int_equal(geometry_fixture_mesh()->triangles.count, 20 * 96);
    geometry_fixture_open("{'shape': 'icosahedron', 'tessellation': {'inner': 64, 'outer': 1}}");
    assert_int_equal(geometry_fixture_mesh()->triangles.count, 20 * (6144 - 3 * 63));
    assert_near(mesh_volume(geometry_fixture_mesh()), 2.53615, 1e-3);
    assert_near(mesh_normal_error(geometry_fixture_mesh()), 0, 0.01);
    assert_near(mesh_tangent_error(geometry_fixture_mesh()), 0, 1e-3);
}

static void curved_shapes_stay_round(void **state) {
    geometry_fixture_open("{'tessellation': {'inner': 9}}");
    assert_near(mesh_volume(geometry_fixture_mesh()), 4.18879, 0.005);
    assert_near(mesh_tangent_error(geometry_fixture_mesh()), 0, 0.02);
    geometry_fixture_open("{'shape': 'torus', 'tessellation': {'inner': 9}}");
    assert_near(mesh_volume(geometry_fixture_mesh()), 1.24357, 0.005);
}

static void levels_by_distance_leave_no_crack(void **state) {
    static const char *const shapes[] = {"sphere", "box", "cylinder", "icosahedron", "torus"};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        GeometryFixture *fixture = geometry_fixture_open(
            "{'shape': '%s', 'detail': 4, 'tessellation': {'distance': 9, 'max': 20},"
            "'deform': [{'type': 'displace', 'texture': 'noise'}]}",
            shapes[i]);
        for (int step = 0; step < 4; step++) {
            fixture->eye =
                v3(1.3f * cosf(2.4f * (float)step), 0.4f * (float)step, sinf(2.4f * (float)step));
            assert_int_equal(mesh_open_edges(geometry_fixture_at(0)), 0);
        }
    }
}

static size_t bright_pixels(const Image *picture) {
    size_t count = 0;
    for (int y = 0; y < picture->height; y++)
        for (int x = 0; x < picture->width; x++)
            count += pixel_levels(picture, x, y).x > 0;
    return count;
}

// The camera circles low over black ground that fills its view.
static void a_bright_background_never_shows_through_terrain(void **state) {
    Preset *preset = preset_from(
        "{" BARE "'size': [200, 150], 'background': [50, 50, 50], 'camera': {'fov': 50,"
        "'target': [0, -2, 0], 'position': {'center': [0, 2.5, 0], 'amplitude': [2, 0.8, 2],"
        "'period': [3, 7, 5]}}, 'objects': [{'shape': {'type': 'plane', 'size': 24},"
        "'material': {'type': 'unlit', 'color': [0, 0, 0]}, 'tessellation': {'distance': 30},"
        "'deform': [{'type': 'displace', 'amount': 1, 'texture': {'type': 'noise', 'tiles': "
        "24}}]}]}");
    Renderer *renderer = renderer_create(preset);
    Image picture = {0};
    for (int step = 0; step < 24; step++) {
        assert_true(renderer_draw(renderer, 0.1 + 0.43 * step, AOV_COLOR, &picture, &(Error){0}));
        assert_int_equal(bright_pixels(&picture), 0);
    }
    preset->all_objects.items[0]->visible = false;
    assert_true(renderer_draw(renderer, 0, AOV_COLOR, &picture, &(Error){0}));
    assert_int_equal(bright_pixels(&picture), 200 * 150);
    image_free(&picture);
    renderer_destroy(renderer);
    preset_free(preset);
}

static void near_triangles_are_smaller(void **state) {
    GeometryFixture *fixture =
        geometry_fixture_open("{'shape': {'type': 'plane', 'size': 16}, 'position': [0, 0, -8],"
                              "'tessellation': {'distance': 16, 'max': 6}}");
    fixture->eye = v3(0, 0.5f, 0);
    const Mesh *mesh = geometry_fixture_at(0);
    size_t nearest = 0, farthest = 0;
    ARRAY_EACH (const Triangle, triangle, mesh->triangles) {
        const Vertex *vertices = mesh->vertices.items;
        vec3s middle =
            vertex_blend(&vertices[triangle->corners[0]], &vertices[triangle->corners[1]],
                         &vertices[triangle->corners[2]], v3(0.33f, 0.33f, 0.34f))
                .position;
        nearest += fabsf(middle.x) < 1 && middle.z > 7;
        farthest += middle.x > 7 && middle.z < -7;
    }
    assert_int_equal(nearest, 4 * 54);
    assert_int_equal(farthest, 2);
}

static void impossible_levels_are_refused(void **state) {
    assert_true(
        geometry_fixture_refuses("{'tessellation': {'distance': 9, 'inner': 4}}", "leave out"));
    assert_true(geometry_fixture_refuses("{'tessellation': {'max': 4}}", "distance"));
    assert_true(geometry_fixture_fails("{'detail': 64, 'tessellation': {'inner': 64}}",
                                       "lower the levels"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(levels_give_the_triangles_that_gl_defines),
        cmocka_unit_test(curved_shapes_stay_round),
        cmocka_unit_test(levels_by_distance_leave_no_crack),
        cmocka_unit_test(a_bright_background_never_shows_through_terrain),
        cmocka_unit_test(near_triangles_are_smaller),
        cmocka_unit_test(impossible_levels_are_refused),
    };
    return cmocka_run_group_tests(tests, gl_setup, geometry_fixture_teardown);
}
