// Screens: what a camera's picture shows, and how deep it recurs.
#include "support/gl.h"
#include "support/render.h"
#include "support/unit.h"

#define FLAT "'curvature': 0, 'fringe': 0, 'mask': 0, 'gloss': 0, "
#define UPRIGHT(size) "'shape': {'type': 'plane', 'size': " size "}, 'rotation': [90, 0, 0], "

static void a_screen_shows_its_camera_upright_whatever_the_lighting(void **state) {
    Image picture = RENDER(
        "{" BARE FROM_THE_FRONT "'background': [0, 0, 0.2], 'cameras': {'spy':"
        "{'position': [50, 0, 100], 'target': [50, 0, 0], 'fov': 2.29153}}, 'objects': [{" UPRIGHT(
            "4") "'material': {'type': 'screen', " FLAT
                 "'scanlines': 0, 'camera': 'spy', 'resolution': 64,"
                 "'brightness': 2, 'color': [1, 1, 0.5]}}, {'shape': 'box', 'position': [51, 1, 0],"
                 "'material': {'type': 'unlit', 'color': [0.3, 0, 0]}}]}");
    assert_near(seen_at(&picture, 1, 1).x, 0.6, 0.006);
    assert_near(seen_at(&picture, -1, 1).x + seen_at(&picture, 1, -1).x, 0, 0);
    assert_near(seen_at(&picture, -1, -1).z, 0.2, 0.004);
    image_free(&picture);
}

// The screen shows the camera's own view at half the size and half the brightness.
static void a_screen_that_sees_itself_recurs_to_the_stated_depth(void **state) {
    for (int depth = 1; depth <= 3; depth++) {
        Image picture = RENDER(
            "{" BARE "'size': 64, 'recursion': %d, 'background': [1, 1, 1],"
            "'camera': 'main', 'cameras': {'main': {'position': [0, 0, 100], 'target': [0, 0, 0],"
            "'fov': 2.29153}}, 'objects': [{" UPRIGHT(
                "2") "'material': {'type': 'screen', " FLAT
                     "'scanlines': 0, 'camera': 'main', 'resolution': 64, 'brightness': 0.5}}]}",
            depth);
        for (int level = 0; level <= 3; level++)
            assert_near(seen_at(&picture, 1.45f / (float)(1 << level), 0).x,
                        level <= depth ? 1.0 / (1 << level) : 0, 0.02);
        image_free(&picture);
    }
}

static float stripes(const Image *picture, int x) {
    float low = 1, high = 0;
    for (int y = 26; y < 38; y++) {
        low = minf(low, pixel_linear(picture, x, y).x);
        high = maxf(high, pixel_linear(picture, x, y).x);
    }
    return high - low;
}

static Image lined(int lines, int moire) {
    return RENDER("{" BARE FROM_THE_FRONT
                  "'objects': [{" UPRIGHT("4") "'material': {'type': 'screen', " FLAT
                                               "'color': [0.5, 0.5, 0.5], 'lines': %d, 'moire': "
                                               "%d}}, {'shape': 'box', 'position': [1, 0, 2],"
                                               "'material': 'unlit'}]}",
                  lines, moire);
}

static void scan_lines_stay_on_the_screen_and_alias_only_by_choice(void **state) {
    Image coarse = lined(8, 0), fine = lined(58, 0), beating = lined(58, 1);
    assert_true(stripes(&coarse, 10) > 0.4f);
    assert_near(stripes(&coarse, 48), 0, 0);
    assert_near(stripes(&fine, 10), 0, 0.005);
    assert_true(stripes(&beating, 10) > 0.4f);
    image_free(&coarse);
    image_free(&fine);
    image_free(&beating);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_screen_shows_its_camera_upright_whatever_the_lighting),
        cmocka_unit_test(a_screen_that_sees_itself_recurs_to_the_stated_depth),
        cmocka_unit_test(scan_lines_stay_on_the_screen_and_alias_only_by_choice),
    };
    return cmocka_run_group_tests(tests, gl_setup, gl_teardown);
}
