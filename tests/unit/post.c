// Encoding, tone mapping, the inner buffers and screen-space distortion.
#include <stdlib.h>
#include <string.h>

#include "support/gl.h"
#include "support/post_fixture.h"
#include "support/render.h"
#include "support/unit.h"

static double srgb_level(double linear) {
    linear = fmin(linear, 1);
    return 255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * pow(linear, 1 / 2.4) - 0.055);
}

static void assert_develops(vec4s color, const char *members, double r, double g, double b) {
    Film film = film_create(3, 2, color, 1);
    const Image *picture = post_processed(&film, "%s", members);
    double expected[] = {r, g, b};
    for (int c = 0; c < 3; c++)
        assert_near(picture_sample(picture, 2, 1, c), srgb_level(expected[c]), 0.6);
    film_free(&film);
}

static void every_srgb_level_comes_out_exactly(void **state) {
    Film film = film_create(257, 1, grey(0.5f), 1);
    for (int level = 0; level < 256; level++) {
        float x = (float)level / 255;
        film_paint(&film, level, 0, 1, 1,
                   grey(x <= 0.04045f ? x / 12.92f : powf((x + 0.055f) / 1.055f, 2.4f)), 1);
    }
    const Image *picture = post_processed(&film, "\"exposure\": 0");
    assert_true(picture->opaque && !picture->data);
    for (int level = 0; level < 256; level++)
        assert_int_equal(picture_sample(picture, level, 0, level % 3), level);
    assert_int_equal(picture_sample(picture, 256, 0, 0), 188);
    film_free(&film);
}

static void exposure_is_in_stops_and_bad_numbers_stay_in_range(void **state) {
    assert_develops((vec4s){{0.1f, 0.2f, 0.3f, 1}}, "\"exposure\": 2", 0.4, 0.8, 1);
    assert_develops((vec4s){{NAN, -1, INFINITY, 1}}, "\"exposure\": 0", 0, 0, 1);
}

// As Khronos publishes it.
static void neutral_by_the_book(const float *in, double *out) {
    double x = fminf(in[0], fminf(in[1], in[2])), f = x <= 0.08 ? x - x * x / 0.16 : 0.04;
    double p = fmaxf(in[0], fmaxf(in[1], in[2])) - f, start = 0.76;
    double mapped = 1 - pow(1 - start, 2) / (p + 1 - 2 * start), g = 1 / (0.15 * (p - mapped) + 1);
    for (int c = 0; c < 3; c++)
        out[c] = p <= start ? in[c] - f : (in[c] - f) * mapped / p * g + mapped * (1 - g);
}

static void tone_curves_follow_their_formulas(void **state) {
    const vec4s colors[] = {{{0.02f, 0.05f, 0.3f, 1}},
                            {{0.5f, 0.79f, 0.2f, 1}},
                            {{1, 0.3f, 0.1f, 1}},
                            {{0.5f, 2, 9, 1}}};
    for (size_t i = 0; i < COUNT_OF(colors); i++) {
        double out[3];
        neutral_by_the_book(colors[i].raw, out);
        assert_develops(colors[i], "\"tonemap\": \"neutral\"", out[0], out[1], out[2]);
    }
    assert_develops((vec4s){{0.25f, 1, 3, 1}}, "\"tonemap\": \"reinhard\"", 0.2, 0.5, 0.75);
    assert_develops((vec4s){{0.18f, 1, 4, 1}}, "\"tonemap\": \"filmic\"", 0.1401, 0.6733, 0.9342);
}

static void a_plain_background_keeps_its_colour_under_every_curve(void **state) {
    static const char *const curves[] = {"none", "neutral", "filmic", "reinhard"};
    static const int colors[] = {0x000000, 0x030201, 0x26242b, 0x3366b0};
    for (int i = 0; i < 16; i++) {
        Image picture = RENDER("{'size': [2, 2], 'environment': 'none', 'objects': [], 'tonemap': "
                               "'%s', 'background': '#%06x'}",
                               curves[i / 4], colors[i % 4]);
        for (int c = 0; c < 3; c++)
            assert_int_equal(picture_sample(&picture, 0, 0, c),
                             colors[i % 4] >> (16 - 8 * c) & 255);
        image_free(&picture);
    }
}

static void edges_on_transparency_have_no_dark_fringe(void **state) {
    Film film = film_create(3, 1, (vec4s){0}, FILM_FAR);
    film_paint(&film, 0, 0, 1, 1, (vec4s){{2, 1, 0.2f, 1}}, 1);
    film_paint(&film, 1, 0, 1, 1, (vec4s){{0.5f, 0.25f, 0.05f, 0.25f}}, 1);
    const Image *picture =
        post_processed(&film, "\"background\": \"transparent\", \"tonemap\": \"neutral\"");
    const uint8_t *pixels = picture->pixels;
    assert_false(picture->opaque);
    assert_memory_equal(pixels, pixels + 4, 3);
    assert_int_equal(pixels[7], 64);
    assert_memory_equal(pixels + 8, "\0\0\0", 4);
    film_free(&film);
}

// Taller than a strip of the read-back.
static void an_idle_effect_changes_no_pixel(void **state) {
    Film film = film_of_coordinates(701, 403);
    size_t size = 701 * 403 * 4;
    void *plain = mem_copy(post_processed(&film, "\"effects\": []")->pixels, size, 1);
    const Image *picture =
        post_processed(&film, "\"effects\": [{\"type\": \"vignette\", \"amount\": 0}]");
    assert_memory_equal(picture->pixels, plain, size);
    assert_true(picture_linear(picture, 700, 0).x > 0.99 &&
                picture_linear(picture, 700, 0).y > 0.99);
    free(plain);
    film_free(&film);
}

static void aovs_hold_data(void **state) {
    const char *graded = "\"tonemap\": \"filmic\", \"exposure\": 2, \"effects\": [\"vignette\"]";
    Film film = film_create(2, 1, (vec4s){{0.5f, 0.25f, 1, 1}}, 2.5f);
    film_paint(&film, 1, 0, 1, 1, (vec4s){{0.3f, 0, -0.4f, 0.5f}}, FILM_FAR);
    film_distort(&film, 0, 0, 1, 1, (vec4s){{0.01f, -0.02f, 0.03f, 1}});
    static const struct {
        Aov aov;
        int x, samples[4];
    } cases[] = {
        {AOV_DEPTH, 0, {2500}},
        {AOV_DEPTH, 1, {65535}},
        {AOV_NORMAL, 1, {52428, 32768, 6553, 32768}},
        {AOV_DISTORTION, 0, {39321, 19661, 19661}},
        {AOV_DISTORTION, 1, {32768, 32768, 0}},
        {AOV_ALBEDO, 0, {188, 137, 255, 255}},
        {AOV_UV, 0, {32768, 16384, 65535, 65535}},
        {AOV_OBJECT, 0, {128, 64, 255, 255}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Image *picture = post_process_aov(&film, cases[i].aov, 0, graded);
        assert_int_equal(picture->data, cases[i].aov != AOV_ALBEDO);
        for (int c = 0; c < picture->channels; c++)
            assert_near(picture_sample(picture, cases[i].x, 0, c), cases[i].samples[c],
                        picture->type - 1);
    }
    film_free(&film);
}

// Through post_to_texture(), for floats. Rows run from the bottom up.
static vec4s *distorted(const Film *film) {
    Post *post = post_create();
    Target target = {0};
    Error error = {0};
    assert_true(post_to_texture(post, &(PostInput){.film = film}, &target, &error));
    vec4s *pixels = texture_pixels(target.colors[0]);
    target_free(&target);
    post_destroy(post);
    return pixels;
}

static void offsets_are_right_and_up_in_picture_heights(void **state) {
    Film film = film_of_coordinates(80, 40);
    film_distort(&film, 0, 0, 40, 40, (vec4s){{0.11f, 0.06f, 0, 1}});
    vec4s *pixels = distorted(&film);
    assert_near(pixels[10 * 80 + 20].x, 20.5 / 80 + 0.11 / 2, 1e-5);
    assert_near(pixels[10 * 80 + 20].y, 10.5 / 40 + 0.06, 1e-5);
    assert_near(pixels[10 * 80 + 60].x, 60.5 / 80, 1e-7);
    assert_near(picture_linear(post_processed(&film, "\"effects\": []"), 20, 29).y,
                10.5 / 40 + 0.06, 0.004);
    free(pixels);
    film_free(&film);
}

static void what_stands_in_front_is_neither_pulled_in_nor_moved(void **state) {
    for (int blurred = 0; blurred < 2; blurred++) {
        Film film = film_create(40, 40, (vec4s){{0, 1, 0, 1}}, 9);
        film_paint(&film, 18, 18, 6, 6, (vec4s){{1, 0, 0, 1}}, 2);
        film_distort(&film, 0, 0, 40, 40, (vec4s){{0.09f, 0.04f, 0.1f * (float)blurred, 5}});
        vec4s *pixels = distorted(&film);
        for (int i = 0; i < 40 * 40; i++) {
            bool front = film.depth[(39 - i / 40) * 40 + i % 40] < 5;
            assert_near(pixels[i].x, front, 1e-6);
            assert_near(pixels[i].y, !front, 1e-5);
        }
        free(pixels);
        film_free(&film);
    }
}

static void the_frame_of_a_slanting_pane_is_not_pulled_in(void **state) {
    // The wall is as close behind the pane as its frame is beside it.
    Film film = film_create(40, 20, grey(0), 5.2f);
    film_paint(&film, 10, 0, 1, 20, grey(1), 5.2f);
    film_paint(&film, 20, 0, 1, 20, grey(1), 5.2f);
    film_paint(&film, 21, 0, 1, 20, grey(1), 5.7f);
    film_distort(&film, 0, 0, 20, 20, (vec4s){{0.2f, 0, 0, 5}});
    vec4s *pixels = distorted(&film);
    assert_near(pixels[6].x, 1, 1e-4);
    assert_near(pixels[16].x, 0, 1e-4);
    assert_near(pixels[17].x, 1, 1e-4);
    free(pixels);
    film_free(&film);
}

static void a_wide_blur_shows_no_comb(void **state) {
    Film film = film_create(200, 20, grey(0), 9);
    film_paint(&film, 100, 0, 3, 20, grey(1), 9);
    film_distort(&film, 0, 0, 200, 20, (vec4s){{0, 0, 2, 5}});
    vec4s *pixels = distorted(&film);
    for (int x = 60; x < 100; x++)
        assert_true(pixels[x + 1].x > pixels[x].x);
    free(pixels);
    film_free(&film);
}

static void the_blur_is_gaussian_and_only_where_there_is_distortion(void **state) {
    Film film = film_create(64, 64, grey(0), 9);
    film_paint(&film, 20, 31, 1, 1, grey(1), 9);
    film_paint(&film, 50, 31, 1, 1, grey(1), 9);
    film_distort(&film, 0, 0, 48, 64, (vec4s){{0, 0, 6.0f / 64, 5}});
    vec4s *pixels = distorted(&film);
    for (int dy = -6; dy <= 6; dy += 3) {
        for (int dx = -4; dx <= 4; dx += 2)
            assert_near(pixels[(32 + dy) * 64 + 20 + dx].x,
                        exp(-(dx * dx + dy * dy) / 18.0) / (18 * M_PI), 1e-4);
    }
    assert_near(pixels[32 * 64 + 50].x, 1, 0);
    assert_near(pixels[32 * 64 + 47].x, 0, 0);
    free(pixels);
    film_free(&film);
}

static void a_screen_gets_the_film_upright(void **state) {
    Film film = film_of_coordinates(8, 4);
    vec4s *pixels = distorted(&film);
    assert_near(pixels[1].x, 1.5 / 8, 1e-7);
    assert_near(pixels[1].y, 0.5 / 4, 1e-7);
    free(pixels);
    film_free(&film);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_srgb_level_comes_out_exactly),
        cmocka_unit_test(exposure_is_in_stops_and_bad_numbers_stay_in_range),
        cmocka_unit_test(tone_curves_follow_their_formulas),
        cmocka_unit_test(a_plain_background_keeps_its_colour_under_every_curve),
        cmocka_unit_test(edges_on_transparency_have_no_dark_fringe),
        cmocka_unit_test(an_idle_effect_changes_no_pixel),
        cmocka_unit_test(aovs_hold_data),
        cmocka_unit_test(offsets_are_right_and_up_in_picture_heights),
        cmocka_unit_test(what_stands_in_front_is_neither_pulled_in_nor_moved),
        cmocka_unit_test(the_frame_of_a_slanting_pane_is_not_pulled_in),
        cmocka_unit_test(a_wide_blur_shows_no_comb),
        cmocka_unit_test(the_blur_is_gaussian_and_only_where_there_is_distortion),
        cmocka_unit_test(a_screen_gets_the_film_upright),
    };
    return cmocka_run_group_tests(tests, gl_setup, post_fixture_teardown);
}
