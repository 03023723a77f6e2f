// The distort material, through the whole renderer.
#include <stdio.h>
#include <stdlib.h>

#include "render/post/encode.h"
#include "support/files.h"
#include "support/gl.h"
#include "support/post_fixture.h"
#include "support/render.h"
#include "support/unit.h"

// From far away, two units fill the picture's 64 pixels.
#define VIEW                                                                                       \
    BARE "'size': [64, 64], 'camera': {'position': [0, 0, 100], 'target': [0, 0, 0], 'fov': "      \
         "1.14588}, "
#define WALL                                                                                       \
    "{'shape': {'type': 'plane', 'size': [3, 3]}, 'rotation': [90, 0, 0], 'position': [0, 0, "     \
    "-2], "                                                                                        \
    "'material': {'type': 'unlit', 'texture': {'type': 'checker', 'tiles': 23}}}"
#define PANE(members)                                                                              \
    "{'shape': {'type': 'plane', 'size': [2, 2]}, 'rotation': [90, 0, 0], 'material': {'type': "   \
    "'distort', " members "}}"

// The offset right and up, and the blur.
static vec3s distortion_at(const Image *aov, int x, int y) {
    vec3s levels = v3_scale(glms_vec3(pixel_levels(aov, x, y)), 1.0f / 255);
    return v3_scale(v3_sub(levels, v3(0.5f, 0.5f, 0)), 1 / DISTORTION_GAIN);
}

static double place(int pixel) {
    return (pixel + 0.5) / 32 - 1;
}

static void a_cloak_follows_its_normals(void **state) {
    Image aov = render_aov(
        preset_from("{" VIEW "'objects': [{'material': {'type': 'distort', 'blur': 0.01}}]}"), 0,
        AOV_DISTORTION);
    for (int i = 0; i < 64 * 64; i += 7) {
        int column = i % 64, row = i / 64;
        double x = place(column), y = -place(row), squared = 1 - x * x - y * y;
        if (fabs(squared) < 0.15)
            continue;
        vec3s found = distortion_at(&aov, column, row);
        assert_near(found.x, 0.02 * sqrt(fmax(squared, 0)) * x, 3e-4);
        assert_near(found.y, 0.02 * sqrt(fmax(squared, 0)) * y, 3e-4);
        assert_near(found.z, squared > 0 ? 0.01 : 0, 1e-5);
    }
    image_free(&aov);
}

static void heat_ripples_and_fades_at_the_rim(void **state) {
    Image aov = render_aov(preset_from("{" VIEW "'objects': [" PANE(
                               "'mode': 'heat', 'wavelength': 0.8, 'period': 4") "]}"),
                           0.5, AOV_DISTORTION);
    for (int i = 0; i < 64 * 64; i += 7) {
        int column = i % 64, row = i / 64;
        double x = place(column), y = -place(row), fade = 0.0125 * (1 - x * x) * (1 - y * y);
        double a = 2 * M_PI * x / 0.8, b = 2 * M_PI * y / 0.8, t = M_PI / 4;
        vec3s found = distortion_at(&aov, column, row);
        assert_near(found.x, fade * sin(b + 1.5 * sin(0.7 * a + 0.3 * b - t) - 3 * t), 1e-4);
        assert_near(found.y,
                    fade * sin(1.4 * b + 1.5 * sin(0.45 * a - 0.6 * b + 2 * t) - 4 * t) / 2, 1e-4);
    }
    image_free(&aov);
}

// A pane with a map of one colour in `slot`, before the wall.
static Image through_map(const char *slot, int red, int green, int blue, Aov aov) {
    char *path = temporary_file(".png");
    write_picture(path, 1, 1, 3, (uint8_t[]){(uint8_t)red, (uint8_t)green, (uint8_t)blue});
    Preset *preset = preset_from(
        "{" VIEW "'objects': [" WALL ", " PANE("'%s': '%s', 'strength': 0.1") "]}", slot, path);
    temporary_remove(path);
    return render_aov(preset, 0, aov);
}

static void maps_of_127_or_128_change_no_pixel(void **state) {
    Image plain = RENDER("{" VIEW "'objects': [" WALL "]}");
    for (int level = 126; level <= 129; level++) {
        Image seen = through_map("texture", level, level, 0, AOV_COLOR);
        assert_int_equal(pixels_apart(&plain, &seen, 0) == 0, level == 127 || level == 128);
        image_free(&seen);
    }
    image_free(&plain);
}

static void maps_give_their_offsets(void **state) {
    Image colors = through_map("texture", 204, 102, 0, AOV_DISTORTION);
    assert_near(distortion_at(&colors, 9, 9).x, 0.03, 3e-4);
    assert_near(distortion_at(&colors, 9, 9).y, -0.01, 3e-4);
    // The normal (2, -1, 2) / 3.
    Image normals = through_map("normal_map", 212, 85, 212, AOV_DISTORTION);
    assert_near(distortion_at(&normals, 9, 9).x, 0.1 * 0.5 * 4 / 9, 2e-4);
    assert_near(distortion_at(&normals, 9, 9).y, 0.1 * 0.5 * -2 / 9, 2e-4);
    image_free(&colors);
    image_free(&normals);
}

static void what_stands_in_front_stays_out_of_it(void **state) {
    const char *scene =
        "{" VIEW
        "'background': '#0000ff', 'objects': [{'shape': {'type': 'sphere', 'radius': 0.3}, "
        "'position': [0.4, 0, 2], 'material': {'type': 'unlit', 'color': '#ff0000'}}%s]}";
    Image plain = RENDER(scene, "");
    Image cloaked =
        RENDER(scene, ", {'material': {'type': 'distort', 'strength': 0.3, 'blur': 0.05}}");
    assert_int_equal(pixels_apart(&plain, &cloaked, 0), 0);
    image_free(&plain);
    image_free(&cloaked);
}

static void it_works_from_behind_and_through_glass(void **state) {
    Image aov = render_aov(
        preset_from(
            "{" VIEW
            "'objects': [{'shape': {'type': 'box', 'size': [1, 3, 0.1]}, 'position': [0.5, 0, 1], "
            "'material': 'glass'}, {'rotation': [0, 180, 0], 'children': [" PANE(
                "'blur': 0.02") "]}]}"),
        0, AOV_DISTORTION);
    assert_near(distortion_at(&aov, 16, 32).z, 0.02, 1e-5);
    assert_near(distortion_at(&aov, 48, 32).z, 0.02, 0.002);
    image_free(&aov);
}

static void it_can_gleam(void **state) {
    Image picture = RENDER("{'size': [8, 8], 'tonemap': 'none', 'environment': 'uniform', "
                           "'background': [0.5, 0.5, 0.5], "
                           "'camera': {'position': [0, 0, 9], 'fov': 1}, "
                           "'objects': [" PANE("'gloss': 2") "]}");
    for (int c = 0; c < 3; c++)
        assert_near(pixel_linear(&picture, 4, 4).raw[c], 0.5 + 2 * 0.04, 0.004);
    image_free(&picture);
}

static void keys_of_another_mode_are_refused(void **state) {
#define MATERIAL(members) "\"objects\": [{\"material\": {\"type\": \"distort\", " members "}}]"
    assert_true(post_fixture_refuses(MATERIAL("\"mode\": \"map\""), "needs one of"));
    assert_true(post_fixture_refuses(MATERIAL("\"mode\": \"heat\", \"texture\": \"noise\""),
                                     "only \"map\""));
    assert_true(post_fixture_refuses(MATERIAL("\"period\": 1"), "heat"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cloak_follows_its_normals),
        cmocka_unit_test(heat_ripples_and_fades_at_the_rim),
        cmocka_unit_test(maps_of_127_or_128_change_no_pixel),
        cmocka_unit_test(maps_give_their_offsets),
        cmocka_unit_test(what_stands_in_front_stays_out_of_it),
        cmocka_unit_test(it_works_from_behind_and_through_glass),
        cmocka_unit_test(it_can_gleam),
        cmocka_unit_test(keys_of_another_mode_are_refused),
    };
    return cmocka_run_group_tests(tests, gl_setup, gl_teardown);
}
