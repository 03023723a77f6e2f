// Effects on rendered scenes, whose meshes and depths a painted film cannot stand in for.
#include "base/text.h"
#include "support/files.h"
#include "support/gl.h"
#include "support/render.h"
#include "support/unit.h"

// The length of the lines around black objects, in scene units. They are two pixels wide.
static double line_length(const char *view, const char *objects, const char *options) {
    Image picture = RENDER(
        "{" BARE "'size': 200, 'background': 0, 'camera': {'view': '%s', 'target': [0, 0, 0],"
        " 'projection': 'orthographic', 'height': 2}, 'objects': [%s],"
        " 'effects': {'type': 'edges', 'color': 1, 'width': 0.01, %s}}",
        view, objects, options);
    double ink = 0;
    for (int at = 0; at < 200 * 200; at++)
        ink += pixel_linear(&picture, at % 200, at / 200).x;
    image_free(&picture);
    return ink / 2 / 100;
}

#define CUBE "'shape': {'type': 'box', 'size': 1}, 'material': {'type': 'unlit', 'color': 0"
#define BALL                                                                                       \
    "{'shape': {'type': 'sphere', 'radius': 0.8}, 'material': {'type': 'unlit', 'color': 0}}"

static void a_cube_shows_nine_edges_and_no_diagonals(void **state) {
    const double edge = sqrt(2.0 / 3);
    assert_near(line_length("iso", "{" CUBE "}}", ""), 9 * edge, 0.15);
    assert_near(line_length("iso", "{" CUBE "}, 'detail': 6}", ""), 9 * edge, 0.15);
    assert_near(line_length("front", "{" CUBE "}}", ""), 4, 0.1);
    assert_near(line_length("iso", "{" CUBE ", 'alpha': 0.5}}", ""), 12 * edge, 0.25);
    assert_near(line_length("iso", "{" CUBE "}}", "'angle': 100"), 6 * edge, 0.15);
}

static void a_ball_has_an_outline_and_hides_what_is_behind_it(void **state) {
    assert_near(line_length("front", BALL, ""), 2 * M_PI * 0.8, 0.2);
    assert_near(
        line_length("front", BALL ", {" CUBE "}, 'position': [0, 0, -3]}", "'outlines': false"), 0,
        0);
}

static void occlusion_leaves_a_face_of_slivers_clean(void **state) {
    Text obj = {0};
    text_append(&obj, "v -1 -1 0\n");
    for (int i = 0; i <= 300; i++)
        text_printf(&obj, "v 1 %g 0\n", i / 150.0 - 1);
    for (int i = 0; i < 300; i++)
        text_printf(&obj, "f 1 %d %d\n", i + 2, i + 3);
    write_text("fan.obj", text_string(&obj));
    text_free(&obj);
    const char *scene = "{'size': 96, 'camera': {'orbit': 20, 'target': [0.5, 0, 0], 'zoom': 12},"
                        " 'effects': [%s], 'objects': [{'shape': 'fan.obj'}]}";
    Image plain = RENDER(scene, ""),
          shaded = RENDER(scene, "{'type': 'ambient_occlusion', 'strength': 3}");
    assert_int_equal(pixels_apart(&plain, &shaded, 2), 0);
    image_free(&plain);
    image_free(&shaded);
}

// Blurred, the fine checks are an even grey, so every pixel should be a blend of that and red.
static void a_sharp_rim_keeps_no_specks_of_a_blurred_pattern(void **state) {
    Image picture = RENDER(
        "{" BARE "'size': 96, 'camera': {'position': [0, 0, 4], 'target': [0, 0, 0]},"
        "'effects': {'type': 'depth_of_field', 'focus': 4, 'aperture': 0.8, 'max_blur': 0.1}, "
        "'objects': ["
        "{'shape': {'type': 'sphere', 'radius': 0.5}, 'material': {'type': 'unlit', 'color': [1, "
        "0.5, 0.5]}},"
        "{'shape': {'type': 'plane', 'size': 30}, 'rotation': [90, 0, 0], 'position': [0, 0, -20], "
        "'material':"
        " {'type': 'unlit', 'texture': {'type': 'checker', 'tiles': 100, 'colors': [0, 1]}}}]}");
    for (int y = 24; y < 72; y++)
        for (int x = 24; x < 72; x++)
            assert_near(pixel_linear(&picture, x, y).y, 0.5, 0.08);
    image_free(&picture);
}

static void an_unlit_colour_can_skip_the_tone_curve(void **state) {
    static const char *const settings[] = {
        "'tonemap': 'neutral'",
        "'tonemap': 'filmic', 'exposure': 1, 'effects': {'type': 'vignette', 'amount': 0}",
        "'background': 'transparent', 'lighting': 'traced'"};
    const char *scene = "{%s, 'size': [70, 4], 'camera': {'view': 'top', 'projection': "
                        "'orthographic', 'height': 4, 'target': [35, 0, 0]},"
                        "'objects': [{'shape': {'type': 'plane', 'size': 10}, 'position': [5, 0, "
                        "0], 'material': {'type': 'unlit', 'color': '#333333'}},"
                        "{'shape': {'type': 'plane', 'size': 10}, 'position': [15, 0, 0], "
                        "'material': {'type': 'unlit', 'color': '#333333', 'tonemap': %s}},"
                        "{'shape': {'type': 'plane', 'size': 10}, 'position': [65, 0, 0], "
                        "'material': {'type': 'unlit', 'color': '#ff0080', 'tonemap': %s}}]}";
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        Image graded = RENDER(scene, settings[i], "true", "true"),
              exact = RENDER(scene, settings[i], "false", "false");
        assert_vector(pixel_levels(&exact, 15, 1), 0x33, 0x33, 0x33, 0);
        assert_vector(pixel_levels(&exact, 67, 2), 0xff, 0, 0x80, 0);
        assert_int_equal(pixels_apart(&graded, &exact, 0), 2 * 10 * 4);
        image_free(&graded);
        image_free(&exact);
    }
}

static int setup(void **state) {
    return gl_setup(state) || scratch_setup(state);
}

static int teardown(void **state) {
    return scratch_teardown(state) || gl_teardown(state);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cube_shows_nine_edges_and_no_diagonals),
        cmocka_unit_test(a_ball_has_an_outline_and_hides_what_is_behind_it),
        cmocka_unit_test(occlusion_leaves_a_face_of_slivers_clean),
        cmocka_unit_test(a_sharp_rim_keeps_no_specks_of_a_blurred_pattern),
        cmocka_unit_test(an_unlit_colour_can_skip_the_tone_curve),
    };
    return cmocka_run_group_tests(tests, setup, teardown);
}
