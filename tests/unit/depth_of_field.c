#include "support/gl.h"
#include "support/post_fixture.h"
#include "support/unit.h"

#define LENS(members) "\"effects\": [{\"type\": \"depth_of_field\", " members "}]"
#define GAUSSIAN(members) LENS("\"mode\": \"gaussian\", " members)

static const vec4s red = {{1, 0, 0, 1}}, green = {{0, 1, 0, 1}};

typedef struct {
    double energy;
    vec2s deviation; // about the picture's centre, in pixels
    double lean;     // the third moment upward, over deviation cubed
} Bokeh;

static Bokeh measure(const Image *picture) {
    double energy = 0, across = 0, down = 0, third = 0;
    for (int y = 0; y < picture->height; y++) {
        for (int x = 0; x < picture->width; x++) {
            double value = picture_linear(picture, x, y).x;
            double dx = x + 0.5 - picture->width / 2.0, dy = picture->height / 2.0 - y - 0.5;
            energy += value;
            across += value * dx * dx;
            down += value * dy * dy;
            third += value * dy * dy * dy;
        }
    }
    return (Bokeh){energy,
                   {{(float)sqrt(across / energy), (float)sqrt(down / energy)}},
                   third / energy / pow(down / energy, 1.5)};
}

// A light of 2 by 2 pixels, with this energy in all, in the middle of a black wall.
static Film point_of_light(int width, int height, float depth, float energy) {
    Film film = film_create(width, height, grey(0), depth);
    film_paint(&film, width / 2 - 1, height / 2 - 1, 2, 2, grey(energy / 4), depth);
    return film;
}

// A disc's deviation is a quarter of its diameter; the light's own variance is 1/4.
static double diameter(Bokeh bokeh) {
    return 4 * sqrt((pow(bokeh.deviation.x, 2) + pow(bokeh.deviation.y, 2)) / 2 - 0.25);
}

static void the_circle_of_confusion_is_a_thin_lens_s(void **state) {
    // In front and behind; with layers of full and half size; and too small for a layer.
    static const struct {
        int height;
        float depth, tolerance;
    } cases[] = {{200, 12, 0.04f}, {200, 2.5f, 0.04f},     {600, 8, 0.03f},
                 {600, 3, 0.04f},  {600, FILM_FAR, 0.03f}, {1100, 4.3f, 0.08f}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        double focus = 4, aperture = 0.3, depth = cases[i].depth;
        double on_focal_plane = aperture * fabs(depth - focus) / depth;
        double expected =
            on_focal_plane / (2 * focus * POST_FIXTURE_TAN_HALF_FOV) * cases[i].height;
        float energy = (float)(0.3 * expected * expected);
        Film film = point_of_light(64, cases[i].height, cases[i].depth, energy);
        Bokeh bokeh = measure(post_processed(&film, LENS("\"focus\": 4, \"aperture\": 0.3")));
        assert_near(diameter(bokeh) / expected, 1, cases[i].tolerance);
        assert_near(bokeh.energy / energy, 1, 0.02);
        assert_near(bokeh.deviation.x / bokeh.deviation.y, 1, 0.12);
        film_free(&film);
    }
}

static void a_disc_is_even_and_no_wider_than_max_blur(void **state) {
    Film film = point_of_light(64, 200, 100, 200);
    const Image *picture =
        post_processed(&film, LENS("\"focus\": 1, \"aperture\": 9, \"max_blur\": 0.06"));
    for (int y = 70; y < 130; y++) {
        for (int x = 0; x < 64; x++) {
            double reach = hypot(x - 31.5, y - 99.5);
            if (fabs(reach - 12) > 1.5)
                assert_near(picture_linear(picture, x, y).x, reach < 12 ? 200 / (M_PI * 144) : 0,
                            0.005);
        }
    }
    film_free(&film);
}

static void blades_make_polygons_that_turn_over_at_the_focus(void **state) {
    const char *lens =
        LENS("\"focus\": 4, \"aperture\": 9, \"max_blur\": 0.1, \"blades\": 3, \"rotation\": %d");
    Film behind = point_of_light(64, 200, 9, 100), before = point_of_light(64, 200, 2, 100);
    double triangle = 0.4 * M_SQRT2;
    assert_near(measure(post_processed(&behind, lens, 0)).lean, triangle, 0.03);
    assert_near(measure(post_processed(&behind, lens, 60)).lean, -triangle, 0.03);
    assert_near(measure(post_processed(&before, lens, 0)).lean, -triangle, 0.03);
    film_free(&behind);
    film_free(&before);
}

static const char *const both_modes[] = {
    LENS("\"focus\": 4, \"aperture\": 0.2, \"max_blur\": 0.02"),
    GAUSSIAN("\"focus\": 4, \"blur\": 0.01, \"range\": 1")};

static void a_sharp_subject_and_its_background_do_not_bleed(void **state) {
    Film film = film_create(64, 600, green, 50);
    film_paint(&film, 21, 281, 20, 40, red, 4);
    for (size_t mode = 0; mode < 2; mode++) {
        const Image *picture = post_processed(&film, "%s", both_modes[mode]);
        for (int i = 0; i < 64 * 600; i++) {
            int subject = film.depth[i] < 5 ? 255 : 0;
            assert_int_equal(picture_sample(picture, i % 64, i / 64, 0), subject);
            assert_int_equal(picture_sample(picture, i % 64, i / 64, 1), 255 - subject);
        }
    }
    film_free(&film);
}

static void a_blurred_foreground_spreads_over_what_is_sharp(void **state) {
    Film film = film_create(64, 600, green, 4);
    film_paint(&film, 0, 0, 32, 600, red, 1);
    for (size_t mode = 0; mode < 2; mode++) {
        const Image *picture = post_processed(&film, "%s", both_modes[mode]);
        for (int x = 0; x < 64; x++) {
            double beyond = x - 31.5, chord = fmin(fmax(beyond / 12, -1), 1);
            double disc = (acos(chord) - chord * sqrt(1 - chord * chord)) / M_PI;
            double cover = mode ? erfc(beyond / 6 / M_SQRT2) / 2 : disc;
            // The top row too: the foreground keeps its cover at the border.
            for (int y = 0; y < 600; y += 300) {
                assert_near(picture_linear(picture, x, y).x, cover, 0.04);
                assert_near(picture_linear(picture, x, y).y, 1 - cover, 0.04);
            }
        }
    }
    film_free(&film);
}

static void a_sloping_foreground_lets_nothing_through(void **state) {
    Film film = film_create(16, 600, green, 4);
    for (int y = 100; y < 600; y++)
        film_paint(&film, 0, y, 16, 1, red, 4 - (float)y / 250);
    const Image *picture = post_processed(&film, LENS("\"focus\": 4, \"aperture\": 0.2"));
    for (int y = 130; y < 600; y++)
        assert_in_range(picture_sample(picture, 8, y, 1), 0, 2);
    film_free(&film);
}

static void a_slightly_soft_edge_spreads_both_ways(void **state) {
    Film film = film_create(64, 600, green, 100);
    film_paint(&film, 0, 0, 32, 600, red, 4.35f); // a circle of radius 1.8 pixels
    const Image *picture = post_processed(&film, LENS("\"focus\": 4, \"aperture\": 0.3"));
    float inside = picture_linear(picture, 31, 300).x, outside = picture_linear(picture, 32, 300).x;
    assert_near(inside, 0.67, 0.07);
    assert_near(outside, 0.33, 0.07);
    film_free(&film);
}

static void gaussian_keeps_a_nearly_sharp_subject_and_its_background_apart(void **state) {
    Film film = film_create(64, 600, green, 100);
    film_paint(&film, 0, 0, 32, 600, red, 4.2f);
    const Image *picture = post_processed(&film, GAUSSIAN("\"focus\": 4, \"range\": 1"));
    assert_near(picture_linear(picture, 30, 300).y, 0, 0.01);
    assert_near(picture_linear(picture, 33, 300).x, 0, 0.01);
    film_free(&film);
}

static void a_wide_blur_stays_behind_a_narrow_one(void **state) {
    Film film = film_create(64, 200, green, 100);
    film_paint(&film, 0, 0, 32, 200, red, 5);
    const Image *picture =
        post_processed(&film, LENS("\"focus\": 4, \"aperture\": 0.6, \"max_blur\": 0.1"));
    assert_int_equal(picture_sample(picture, 27, 100, 1), 0);
    assert_true(picture_linear(picture, 31, 100).y > 0.2);
    film_free(&film);
}

static void a_silhouette_loses_its_share_of_the_sharp_background(void **state) {
    for (int side = 0; side < 2; side++) {
        // A thin bright line of the background runs along the subject, and through its edge pixels.
        Film film = film_create(64, 200, grey(0), 100);
        film_paint(&film, side ? 33 : 0, 0, 31, 200, red, 4);
        film_paint(&film, side ? 32 : 31, 0, 1, 200, (vec4s){{0.25f, 0.75f, 0, 1}}, 4);
        film_paint(&film, side ? 31 : 32, 0, 1, 200, green, 100);
        const Image *picture = post_processed(&film, LENS("\"focus\": 4, \"aperture\": 0.3"));
        vec4s edge = picture_linear(picture, side ? 32 : 31, 100);
        assert_near(edge.x, 0.25, 0.01);
        assert_near(edge.y, 0.75 * picture_linear(picture, side ? 31 : 32, 100).y, 0.03);
        film_free(&film);
    }
}

static void gaussian_has_two_strengths_and_blends_by_linear_depth(void **state) {
    const char *lens =
        GAUSSIAN("\"focus\": 4, \"offset\": 1, \"range\": 2, \"blur\": [0.005, 0.015]");
    Film film = point_of_light(64, 600, 8, 150);
    Bokeh bokeh = measure(post_processed(&film, "%s", lens));
    assert_near(bokeh.deviation.x, 3, 0.15);
    assert_near(bokeh.deviation.y, 9, 0.25);
    film_free(&film);

    static const float depths[] = {5, 5.5f, 6.5f, 4, 3.5f};
    for (size_t i = 0; i < COUNT_OF(depths); i++) {
        film = film_create(64, 600, grey(0), depths[i]);
        for (int y = 0; y < 600; y += 2)
            film_paint(&film, 0, y, 64, 1, grey(1), depths[i]);
        const Image *picture = post_processed(&film, "%s", lens);
        assert_near(picture_linear(picture, 32, 301).x, 0.5 * fabsf(depths[i] - 5) / 2, 0.005);
        film_free(&film);
    }
}

static void the_focus_finds_objects_and_the_centre_and_can_be_pulled(void **state) {
    static const char *const sharp[] = {
        LENS("\"focus\": \"center\""),
        LENS("\"focus\": \"ball\"") ", \"objects\": [{\"position\": [3, 0, -2], \"children\": "
                                    "[{\"name\": \"ball\", \"shape\": \"sphere\", \"position\": "
                                    "[0, 1, -4]}]}]",
        LENS("\"focus\": {\"keys\": [[0, 1], [1, 6]]}"),
    };
    Film film = point_of_light(64, 200, 6, 4);
    for (size_t i = 0; i < COUNT_OF(sharp); i++)
        assert_int_equal(
            picture_sample(post_process_aov(&film, AOV_COLOR, 1, sharp[i]), 32, 100, 0), 255);
    assert_true(picture_sample(post_process_aov(&film, AOV_COLOR, 0, sharp[2]), 32, 100, 0) < 200);

    // With the background at the centre, it is the surface nearest to it.
    film_paint(&film, 0, 0, 64, 200, grey(0), FILM_FAR);
    film_paint(&film, 30, 80, 2, 2, grey(1), 6);
    film_paint(&film, 30, 150, 2, 2, grey(1), 2);
    const Image *picture = post_processed(&film, "%s", sharp[0]);
    assert_int_equal(picture_sample(picture, 30, 80, 0), 255);
    assert_true(picture_sample(picture, 30, 150, 0) < 200);
    film_free(&film);
}

static void alpha_blurs_with_the_colour(void **state) {
    for (int near = 0; near < 2; near++) {
        Film film = film_create(64, 200, (vec4s){0}, FILM_FAR);
        film_paint(&film, 0, 0, 32, 200, grey(0.5f), near ? 2 : 50);
        const Image *picture = post_processed(
            &film, "\"background\": \"transparent\", " LENS("\"focus\": 4, \"aperture\": 0.3"));
        assert_in_range(picture_sample(picture, 34, 100, 3), 40, 110);
        assert_int_equal(picture_sample(picture, 34, 100, 0), 188);
        film_free(&film);
    }
}

static void keys_of_the_other_mode_are_refused(void **state) {
    assert_true(post_fixture_refuses(LENS("\"range\": 2"), "gaussian"));
    assert_true(post_fixture_refuses(GAUSSIAN("\"aperture\": 2"), "bokeh"));
    assert_true(post_fixture_refuses(LENS("\"blades\": 2"), "3 or more"));
    assert_true(post_fixture_refuses(LENS("\"focus\": \"nobody\""), "nobody"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_circle_of_confusion_is_a_thin_lens_s),
        cmocka_unit_test(a_disc_is_even_and_no_wider_than_max_blur),
        cmocka_unit_test(blades_make_polygons_that_turn_over_at_the_focus),
        cmocka_unit_test(a_sharp_subject_and_its_background_do_not_bleed),
        cmocka_unit_test(a_blurred_foreground_spreads_over_what_is_sharp),
        cmocka_unit_test(a_sloping_foreground_lets_nothing_through),
        cmocka_unit_test(a_slightly_soft_edge_spreads_both_ways),
        cmocka_unit_test(gaussian_keeps_a_nearly_sharp_subject_and_its_background_apart),
        cmocka_unit_test(a_wide_blur_stays_behind_a_narrow_one),
        cmocka_unit_test(a_silhouette_loses_its_share_of_the_sharp_background),
        cmocka_unit_test(gaussian_has_two_strengths_and_blends_by_linear_depth),
        cmocka_unit_test(the_focus_finds_objects_and_the_centre_and_can_be_pulled),
        cmocka_unit_test(alpha_blurs_with_the_colour),
        cmocka_unit_test(keys_of_the_other_mode_are_refused),
    };
    return cmocka_run_group_tests(tests, gl_setup, post_fixture_teardown);
}
