// Waves out to the horizon, the ocean's spectrum, and floating.
#include "support/unit.h"

#include "mesh/graded_plane.h"
#include "support/geometry_fixture.h"
#include "support/gl.h"
#include "support/meshes.h"
#include "support/render.h"

// No gap and no overlap: the areas add up, and the only open edges are the plane's own.
static void a_graded_plane_is_whole(void **state) {
    Mesh mesh = {0};
    graded_plane((vec2s){{301, 77}}, &(Grading){v3(9, 0.5f, -30), 0.125f, 0.1f, 2}, &mesh);
    double area = 0;
    ARRAY_EACH (const Triangle, triangle, mesh.triangles) {
        assert_true(mesh_face(&mesh, triangle).y > 0);
        area += mesh_face(&mesh, triangle).y / 2;
    }
    assert_near(area, 301 * 77, 0.01);
    size_t on_edge = 0;
    ARRAY_EACH (const Vertex, vertex, mesh.vertices)
        on_edge += fabsf(vertex->position.x) == 150.5f || fabsf(vertex->position.z) == 38.5f;
    assert_int_equal(mesh_open_edges(&mesh), on_edge);
    assert_in_range(mesh.triangles.count, 2000, 20000);
    mesh_free(&mesh);
}

static Image sea_picture(int size, const char *deformer, float height, double time, Aov aov) {
    return render_aov(preset_from("{'size': [160, 96], 'environment': 'sky', 'camera': "
                                  "{'position': [0, 2, 5], 'target': [0, %g, 0], 'fov': 14}, "
                                  "'objects': {'shape': {'type': 'plane', 'size': %d}, 'material': "
                                  "{'type': 'water', 'ripples': 0}, 'deform': %s}}",
                                  height, size, deformer),
                      time, aov);
}

#define SWELL "{'type': 'waves', 'directional': {'amplitude': 0.15, 'wavelength': 4}}"

static void the_near_part_of_a_wide_sea_matches_a_small_one(void **state) {
    const char *const deformers[] = {SWELL, "'ocean'"};
    for (size_t i = 0; i < COUNT_OF(deformers); i++) {
        Image small = sea_picture(30, deformers[i], -1, 1, AOV_COLOR),
              wide = sea_picture(3000, deformers[i], -1, 1, AOV_COLOR);
        Image later = sea_picture(3000, deformers[i], -1, 1.4, AOV_COLOR);
        int apart = pixels_apart(&small, &wide, 12), moved = pixels_apart(&later, &wide, 12);
        print_message("%d pixels differ, and %d after 0.4 s\n", apart, moved);
        assert_in_range(apart, 0, 160 * 96 / 50);
        assert_true(moved > 3 * apart + 100);
        image_free(&small);
        image_free(&wide);
        image_free(&later);
    }
}

// Aliased waves would give neighbouring pixels unrelated normals. The horizon is above row 48.
static void the_far_sea_does_not_shimmer(void **state) {
    Image picture = sea_picture(3000, SWELL, 2, 0, AOV_NORMAL);
    for (int y = 49; y < 52; y++)
        for (int x = 1; x < 160; x++)
            assert_near(pixel_levels(&picture, x, y).z, pixel_levels(&picture, x - 1, y).z, 6);
    image_free(&picture);
}

// Four standard deviations of the surface, over a whole loop.
static double significant_height(const char *settings) {
    geometry_fixture_open(
        "{'shape': {'type': 'plane', 'size': 50}, 'detail': 100, 'deform': {'type': 'ocean', %s}}",
        settings);
    double sum = 0, count = 0;
    for (int step = 0; step < 4; step++) {
        const Mesh *mesh = geometry_fixture_at(step * 0.9);
        ARRAY_EACH (const Vertex, vertex, mesh->vertices)
            sum += vertex->position.y * vertex->position.y;
        count += (double)mesh->vertices.count;
    }
    return 4 * sqrt(sum / count);
}

static void the_ocean_has_its_significant_wave_height(void **state) {
    double developed = significant_height("'wind': 4") / (0.21 * 16 / 9.81);
    double given = significant_height("'wind': 4.5, 'height': 1.5, 'seed': 3") / 1.5;
    print_message("%.3f and %.3f of the expected heights\n", developed, given);
    assert_near(developed, 1, 0.06);
    assert_near(given, 1, 0.06);
}

static void the_ocean_loops_and_gathers_at_its_crests(void **state) {
    geometry_fixture_open(
        "{'shape': {'type': 'plane', 'size': 30}, 'detail': 64, 'deform': 'ocean'}");
    Mesh first = mesh_copy(geometry_fixture_at(0));
    const Mesh *last = geometry_fixture_at(4 - 1e-5);
    for (size_t i = 0; i < first.vertices.count; i++)
        assert_near(
            glms_vec3_distance(first.vertices.items[i].position, last->vertices.items[i].position),
            0, 1e-3);
    double areas[2] = {0}, counts[2] = {0};
    ARRAY_EACH (const Triangle, triangle, first.triangles) {
        bool high = first.vertices.items[triangle->corners[0]].position.y > 0;
        areas[high] += mesh_face(&first, triangle).y;
        counts[high]++;
    }
    assert_true(areas[1] / counts[1] < 0.9 * areas[0] / counts[0]);
    mesh_free(&first);
}

static int foamy_pixels(float foam) {
    Image picture =
        RENDER("{" BARE "'size': 128, 'ambient': '#fff', 'camera': {'position': [0, 100, 0], "
               "'target': [0, 0, 0], 'fov': 15}, "
               "'objects': {'shape': {'type': 'plane', 'size': 40}, 'detail': 16, 'material': "
               "{'type': 'water', 'deep': '#000'}, 'deform': {'type': 'ocean', 'foam': %g}}}",
               foam);
    int count = 0;
    for (int i = 0; i < 128 * 128; i++)
        count += pixel_linear(&picture, i % 128, i / 128).x > 0.4f;
    image_free(&picture);
    return count;
}

static void foam_covers_about_its_share(void **state) {
    assert_int_equal(foamy_pixels(0), 0);
    assert_near(foamy_pixels(0.1f) / (128.0 * 128), 0.1, 0.05);
}

// The height is 0.2·sin(2π(x/8 - t/2)).
#define LONG_SWELL                                                                                 \
    "{'name': 'sea', 'position': [0, -3, 0], 'shape': {'type': 'plane', 'size': 16}, 'deform': "   \
    "{'type': 'waves', 'rings': [], 'noise': 0, 'directional': {'direction': [1, 0, 0], "          \
    "'amplitude': 0.2, 'wavelength': 8, 'period': 2, 'chop': 0}}}"

static void a_floating_object_rides_and_leans(void **state) {
    const GeometryFixture *fixture =
        geometry_fixture_open("{'position': [1, 0.1, 2], 'float': 'sea', 'children': {'shape': "
                              "{'type': 'box', 'size': 0.2}}}," LONG_SWELL);
    for (int step = 0; step < 4; step++) {
        double angle = 2 * M_PI * (1 / 8.0 - 0.4 * step / 2),
               slope = 0.2 * 2 * M_PI / 8 * cos(angle);
        geometry_fixture_at(0.4 * step);
        const mat4s *world = &fixture->drawables.items->world;
        assert_near(world->m31, -2.9 + 0.2 * sin(angle), 0.005);
        assert_near(-world->m10 / world->m11, slope, 0.01);
    }
}

static void copies_float_apart(void **state) {
    const GeometryFixture *fixture = geometry_fixture_open(
        "{'shape': 'box', 'scale': 0.1, 'float': {'on': 'sea', 'tilt': 0}, 'repeat': {'type': "
        "'grid', 'columns': 3, 'rows': 1, 'spacing': 2}}," LONG_SWELL);
    for (int i = 0; i < 3; i++) {
        assert_near(fixture->drawables.items[i].world.m31, -3 + 0.2 * (i - 1), 0.005);
        assert_near(fixture->drawables.items[i].world.m10, 0, 1e-6);
    }
}

static void things_float_on_a_liquid(void **state) {
    for (int open = 0; open < 2; open++) {
        const GeometryFixture *fixture = geometry_fixture_open(
            "{'shape': 'box', 'scale': 0.1, 'float': 'jar'}, {'name': 'jar', 'position': [0, 5, "
            "0], 'shape': {'type': 'cylinder', 'open': %s},"
            "'material': {'type': 'glass', 'wall': 0.01, 'liquid': {'level': 0.75}}}",
            open ? "true" : "false");
        assert_near(fixture->drawables.items->world.m31, 5.5, 0.015);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_graded_plane_is_whole),
        cmocka_unit_test(the_near_part_of_a_wide_sea_matches_a_small_one),
        cmocka_unit_test(the_far_sea_does_not_shimmer),
        cmocka_unit_test(the_ocean_has_its_significant_wave_height),
        cmocka_unit_test(the_ocean_loops_and_gathers_at_its_crests),
        cmocka_unit_test(foam_covers_about_its_share),
        cmocka_unit_test(a_floating_object_rides_and_leans),
        cmocka_unit_test(copies_float_apart),
        cmocka_unit_test(things_float_on_a_liquid),
    };
    return cmocka_run_group_tests(tests, gl_setup, geometry_fixture_teardown);
}
