// Jelly, toon shading, outlines and the order of see-through things.
#include "support/gl.h"
#include "support/render.h"
#include "support/unit.h"

#define BLACK_STAGE BARE FROM_THE_FRONT "'background': [0, 0, 0], "

static Image slab(float thickness, float light_z) {
    return RENDER(
        "{" BLACK_STAGE "'lights': [{'type': 'directional', 'direction': [0.6, 0, %g],"
        "'intensity': 0.4}], 'objects': [{'shape': {'type': 'box', 'size': [3, 3, %g]}, 'material':"
        "{'type': 'jelly', 'color': [0, 0, 0], 'subsurface': [1, 0.5, 0], 'depth': 0.5, 'scale': 2,"
        "'power': 3, 'distortion': 0.4}}]}",
        light_z, thickness);
}

static void lit_from_behind_it_glows_most_where_thin(void **state) {
    double toward = pow(0.4 / hypot(0.6, 0.4), 3) * 2 * 0.4;
    for (int i = 0; i < 3; i++) {
        float thickness = 0.1f + 0.6f * (float)i;
        Image picture = slab(thickness, 0.8f);
        double depths = thickness / (0.5 * (6 + thickness) / 3);
        assert_near(seen_at(&picture, 0, 0).x, toward * exp(-depths), 0.003);
        assert_near(seen_at(&picture, 0, 0).y, toward * 0.5 * exp(-1.5 * depths), 0.003);
        image_free(&picture);
    }
    Image front_lit = slab(0.1f, -0.8f);
    assert_near(seen_at(&front_lit, 0, 0).x, 0, 0.003);
    image_free(&front_lit);
}

static void see_through_things_overlap_by_depth_not_by_list(void **state) {
    // The panes cross, so neither order of drawing is right for both halves.
    Image picture =
        RENDER("{" BLACK_STAGE "'objects': ["
               "{'shape': {'type': 'plane', 'size': 4}, 'rotation': [90, 30, 0], 'material':"
               "{'type': 'unlit', 'color': [1, 0, 0], 'alpha': 0.6}},"
               "{'shape': {'type': 'plane', 'size': 4}, 'rotation': [90, -30, 0], 'material':"
               "{'type': 'unlit', 'color': [0, 1, 0], 'alpha': 0.6}}]}");
    assert_near(seen_at(&picture, -1, 0).x, 0.6, 0.005);
    assert_near(seen_at(&picture, -1, 0).y, 0.24, 0.005);
    assert_near(seen_at(&picture, 1, 0).x, 0.24, 0.005);
    assert_near(seen_at(&picture, 1, 0).y, 0.6, 0.005);
    image_free(&picture);
}

static void a_graded_shell_clears_towards_its_middle(void **state) {
    Image picture =
        RENDER("{" BARE FROM_THE_FRONT "'background': 'transparent', 'objects': [{'shape':"
               "{'type': 'sphere', 'radius': 0.2}, 'material': {'type': 'jelly', 'shell': "
               "{'thickness': 1.8,"
               "'alpha': 0.6, 'grade': 0.5}}}]}");
    for (int x = 38; x < 60; x += 4) {
        double outward = (x - 31.5) / 32;
        assert_near(pixel_levels(&picture, x, 32).w / 255, 0.6 * (0.5 + 0.5 * outward * outward),
                    0.01);
    }
    assert_near(pixel_levels(&picture, 32, 32).w, 255, 0);
    image_free(&picture);
}

static void toon_shading_has_as_many_tones_as_bands(void **state) {
    Image picture =
        RENDER("{" BLACK_STAGE "'lights': [{'type': 'directional', 'direction': [-1, 0, 0]}],"
               "'objects': [{'shape': {'type': 'sphere', 'radius': 2}, 'material': {'type': "
               "'toon', 'bands': 4,"
               "'color': [0.9, 0.9, 0.9], 'specular': 0}}]}");
    // The cosine is x / 2, and a band starts a quarter of the way into each third.
    const float places[] = {-1, 0.05f, 0.3f, 0.7f, 1, 1.35f, 1.65f},
                thirds[] = {0, 0, 1, 1, 2, 2, 3};
    for (size_t i = 0; i < COUNT_OF(places); i++)
        assert_near(seen_at(&picture, places[i], 0).x, 0.3 * thirds[i], 0.006);
    image_free(&picture);
}

static void the_outline_rings_every_kind_and_never_shows_through(void **state) {
    for (int kind = 0; kind < 8; kind++) {
        bool clear = kind & 1, shelled = kind & 2;
        Image picture =
            RENDER("{" BARE FROM_THE_FRONT "'background': [0, 1, 0], 'ambient': [1, 0, 0],"
                   "'objects': [{'shape': 'sphere', 'material': {'type': 'jelly', 'outline': 0.25, "
                   "'outline_color': [0, 0, 1],"
                   "'alpha': %g, 'bands': %d %s}}]}",
                   clear ? 0.5 : 1, kind & 4 ? 3 : 0,
                   shelled ? ", 'shell': {'thickness': 0.3, 'grade': 0, 'alpha': 0.4}" : "");
        float edge = shelled ? 1.3f : 1;
        assert_near(seen_at(&picture, edge + 0.13f, 0).z, 1, 0);
        assert_near(seen_at(&picture, edge + 0.45f, 0).y, 1, 0);
        vec3s middle = seen_at(&picture, 0.4f, 0);
        assert_near(middle.z, 0, 0);
        assert_near(middle.y, (clear ? 0.5 : 0) * (shelled ? 0.6 : 1), 0.006);
        assert_true(middle.x > 0.1f);
        image_free(&picture);
    }
}

static void the_outline_runs_along_a_floor_too(void **state) {
    Image picture = RENDER(
        "{" BARE
        "'size': 64, 'camera': {'position': [0, 60, 80], 'target': [0, 0, 0], 'fov': 2.29153},"
        "'objects': [{'shape': {'type': 'plane', 'size': 9}, 'material': 'unlit'}, {'shape': "
        "'box', 'position': [0, 0.5, -0.5],"
        "'material': {'type': 'toon', 'outline': 0.3, 'outline_color': [0, 0, 1]}}]}");
    assert_near(seen_at(&picture, 0, -0.1f).z - seen_at(&picture, 0, -0.1f).x, 1, 0);
    assert_near(seen_at(&picture, 0, 0.1f).z, 0, 0);
    assert_near(seen_at(&picture, 0, -0.25f).x, 0.7, 0.01);
    image_free(&picture);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lit_from_behind_it_glows_most_where_thin),
        cmocka_unit_test(see_through_things_overlap_by_depth_not_by_list),
        cmocka_unit_test(a_graded_shell_clears_towards_its_middle),
        cmocka_unit_test(toon_shading_has_as_many_tones_as_bands),
        cmocka_unit_test(the_outline_rings_every_kind_and_never_shows_through),
        cmocka_unit_test(the_outline_runs_along_a_floor_too),
    };
    return cmocka_run_group_tests(tests, gl_setup, gl_teardown);
}
