// Overlapping media, labels, and rays that are caught in glass.
#include "support/unit.h"

#include <unistd.h>

#include "support/gl.h"
#include "support/render.h"

// With an index of 1 throughout, a ray is only dimmed: to a half by each unit of a `HALF` medium.
#define ON_WHITE "{" BARE FROM_THE_FRONT "'background': '#fff', 'objects': [%s]}"
#define HALF "'ior': 1, 'color': [0.5, 0.5, 0.5]"

static double units_crossed(const char *objects) {
    Image picture = RENDER(ON_WHITE, objects);
    double units = -log2f(seen_at(&picture, 0, 0).x);
    image_free(&picture);
    return units;
}

static void a_liquid_that_reaches_into_the_wall_fills_the_jar(void **state) {
    assert_near(units_crossed("{'shape': {'type': 'box', 'size': 2}, 'material': {'type': 'glass', "
                              "'ior': 1.001, 'wall': 0.2}, 'children': {'shape': {'type': 'box', "
                              "'size': [1, 1, 1.7]},"
                              "'material': {'type': 'glass', " HALF "}}}"),
                1.7, 0.03);
}

// A dark box spans z from -1 to 1, and a smaller, clear one overlaps half a unit of it.
static void the_smaller_medium_fills_an_overlap_unless_the_other_has_priority(void **state) {
#define OVERLAP(priority, z)                                                                       \
    "{'shape': {'type': 'box', 'size': 2}, 'material': {'type': 'glass', 'priority': " #priority   \
    ", " HALF "}},"                                                                                \
    "{'shape': 'box', 'position': [0, 0, " #z "], 'material': {'type': 'glass', 'ior': 1.001}}"
    assert_near(units_crossed(OVERLAP(0, 1)), 1.5, 0.03);
    assert_near(units_crossed(OVERLAP(0, -1)), 1.5, 0.03);
    assert_near(units_crossed(OVERLAP(1, 1)), 2, 0.03);
    assert_near(units_crossed(OVERLAP(1, -1)), 2, 0.03);
}

static void a_jar_keeps_out_what_it_stands_in(void **state) {
    assert_near(
        units_crossed("{'shape': {'type': 'box', 'size': 3}, 'material': {'type': 'glass', " HALF
                      "}},"
                      "{'shape': {'type': 'box', 'size': 2}, 'material': {'type': 'glass', 'ior': "
                      "1.001, 'wall': 0.2}}"),
        1, 0.03);
}

static void a_liquids_mesh_gives_way_to_its_wall(void **state) {
#define FILLED(shape, liquid)                                                                      \
    "{'shape': {'type': 'box', 'size': 2" shape                                                    \
    "}, 'material': {'type': 'glass', 'ior': 1.001, 'wall': 0.4, 'liquid': {'level': 0.9, " HALF   \
        liquid "}}}"
    assert_near(units_crossed(FILLED(", 'open': true", "")), 1.2, 0.03);
    assert_near(units_crossed(FILLED("", ", 'ripples': 0.1")), 1.2, 0.03);
}

// The picture covers the lower left quarter of each face, and so from behind the lower right one.
static void a_texture_with_alpha_is_a_label(void **state) {
    char folder[4096];
    Image picture =
        RENDER("{" BARE FROM_THE_FRONT "'background': '#00f', 'ambient': '#fff', "
               "'objects': {'shape': {'type': 'box', 'size': 3}, "
               "'material': {'type': 'glass', 'ior': 1, 'wall': 0.1, 'texture': {'type': 'image', "
               "'file': '%s/assets/picture-dunes.png', 'wrap': 'border', "
               "'border': [0, 0, 0, 0], 'repeat': 2}}}}",
               getcwd(folder, sizeof folder));
    assert_near(v3_length(v3_sub(seen_at(&picture, 0.7f, 0.7f), v3(0, 0, 1))), 0, 0.01);
    assert_true(seen_at(&picture, -0.7f, -0.7f).x > 0.05f);
    assert_near(seen_at(&picture, 0.7f, -0.7f).x, seen_at(&picture, -0.7f, -0.7f).x, 0.05);
    image_free(&picture);
}

#define PERFUME                                                                                    \
    "{'shape': {'type': 'box', 'size': [0.9, 1.2, 0.5], 'bevel': 0.1}, 'rotation': [0, -20, 0], "  \
    "'material': {'type': 'glass', 'wall': 0.08, 'liquid': {'level': 0.8}}}"

// Clear glass in even light can only show that light.
static void a_ray_that_runs_out_of_bounces_keeps_its_light(void **state) {
    for (int bounces = 2; bounces <= 16; bounces *= 8) {
        Image picture = RENDER(
            "{" BARE
            "'size': 96, 'samples': 1, 'bounces': %d, 'background': '#ccc', 'objects': [" PERFUME
            "]}",
            bounces);
        for (int i = 0; i < 96 * 96; i++)
            assert_near(pixel_levels(&picture, i % 96, i / 96).x, 204, 6);
        image_free(&picture);
    }
}

static void bevelled_glass_is_steady(void **state) {
    Image pictures[2];
    for (int i = 0; i < 2; i++)
        pictures[i] =
            RENDER("{'size': 400, 'background': '#e8e2da', 'camera': {'position': [0, 1.1, 4], "
                   "'target': [0, 0, 0], 'fov': 24, 'orbit': %g}, 'objects': [" PERFUME "]}",
                   0.1 * i);
    assert_in_range(pixels_apart(&pictures[0], &pictures[1], 48), 0, 600);
    image_free(&pictures[0]);
    image_free(&pictures[1]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_liquid_that_reaches_into_the_wall_fills_the_jar),
        cmocka_unit_test(the_smaller_medium_fills_an_overlap_unless_the_other_has_priority),
        cmocka_unit_test(a_jar_keeps_out_what_it_stands_in),
        cmocka_unit_test(a_liquids_mesh_gives_way_to_its_wall),
        cmocka_unit_test(a_texture_with_alpha_is_a_label),
        cmocka_unit_test(a_ray_that_runs_out_of_bounces_keeps_its_light),
        cmocka_unit_test(bevelled_glass_is_steady),
    };
    return cmocka_run_group_tests(tests, gl_setup, gl_teardown);
}
