#include "support/unit.h"

#include <cJSON.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/hash.h"
#include "base/memory.h"
#include "regress/flip.h"
#include "regress/float4_math.h"
#include "regress/gate.h"

static const Gate defaults = GATE_DEFAULTS;
static const int sizes[][2] = {{320, 180}, {640, 360}, {1920, 1080}};

static Image expected, actual;
static const ImagePair pair = {.expected = &expected, .actual = &actual};

static uint8_t *pixel(Image *image, int x, int y) {
    return (uint8_t *)image_row(image, y) + 4 * x;
}

// A gentle ramp with a faint disc in it: little for a shift to show on.
static void paint(Image *image, const int size[2], int shift) {
    image_reshape(image, size[0], size[1], 4, SAMPLE_U8);
    for (int y = 0; y < size[1]; y++)
        for (int x = 0; x < size[0]; x++) {
            int u = x + shift, disc = (u - 90) * (u - 90) + (y - 90) * (y - 90) < 900;
            memcpy(pixel(image, x, y), (uint8_t[]){60 + u / 16, 60 + y / 16, 120 + 6 * disc, 255},
                   4);
        }
}

static void start(const int size[2]) {
    paint(&expected, size, 0);
    paint(&actual, size, 0);
}

static void add(Region region, int channel, int levels) {
    for (int y = 0; y < region.size[1]; y++)
        for (int x = 0; x < region.size[0]; x++)
            pixel(&actual, region.at[0] + x, region.at[1] + y)[channel] += levels;
}

static void add_noise(void) {
    uint8_t *samples = actual.pixels;
    for (size_t i = 0; i < image_row_size(&actual) * (size_t)actual.height; i++) {
        int value = samples[i] + (int)(3 * hash_unit(i)) - 1;
        samples[i] = (uint8_t)(value > 255 ? 255 : value);
    }
}

static void add_strays(int count) {
    for (uint64_t i = 0; i < (uint64_t)count; i++)
        add((Region){{(int)(hash_unit(i) * (float)actual.width),
                      (int)(hash_unit(~i) * (float)actual.height)},
                     {1, 1}},
            (int)(i % 3), 100);
}

static bool passes(Gate gate) {
    Comparison comparison = gate.flip < 0 ? gate_measure(&pair, gate) : gate_compare(&pair, gate);
    return comparison_passes(&comparison);
}

static void noise_and_a_dozen_strays_pass(void **state) {
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        start(sizes[i]);
        add_noise();
        add_strays(12);
        assert_true(passes(defaults));
        add_strays(400);
        assert_false(passes(defaults));
    }
}

static void faint_faults_fail_at_every_size(void **state) {
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        int width = sizes[i][0], height = sizes[i][1];
        const Region faults[] = {
            {{102, 62}, {5, 5}},   {{0, 0}, {5, 5}},          {{width - 5, height - 5}, {5, 5}},
            {{0, 77}, {width, 1}}, {{width - 1, 9}, {1, 12}}, {{0, 0}, {width, height}},
        };
        start(sizes[i]);
        for (size_t f = 0; f < COUNT_OF(faults); f++)
            for (int channel = 0; channel < 4; channel++) {
                add(faults[f], channel, -2);
                assert_false(passes(defaults));
                add(faults[f], channel, 2);
            }
        assert_true(passes((Gate){.exact = true}));
        for (int k = 0; k < 12; k++)
            add((Region){{50 + k, 50 - k}, {1, 1}}, 0, 2);
        assert_false(passes(defaults));
        paint(&actual, sizes[i], 1);
        assert_false(passes(defaults));
    }
}

static void a_tiny_picture_has_no_strays(void **state) {
    start((int[]){2, 2});
    add((Region){{1, 1}, {1, 1}}, 0, 50);
    assert_false(passes(defaults));
}

static void another_size_fails(void **state) {
    start(sizes[0]);
    paint(&actual, (int[]){180, 320}, 0);
    assert_false(passes(defaults));
}

static void hidden_colour_does_not_count(void **state) {
    start(sizes[0]);
    Region patch = {{10, 10}, {20, 20}};
    add(patch, 3, -255);
    memcpy(expected.pixels, actual.pixels, image_row_size(&actual) * 180);
    add(patch, 0, 99);
    assert_true(passes((Gate){.exact = true}));
}

static void exact_sees_the_last_of_sixteen_bits(void **state) {
    uint8_t narrow[] = {255, 7};
    uint16_t wide[] = {65535, 65535, 65535, 7 * LEVEL, 7 * LEVEL, 7 * LEVEL};
    ImagePair mixed = {&(Image){2, 1, 1, SAMPLE_U8, .pixels = narrow},
                       &(Image){2, 1, 3, SAMPLE_U16, .pixels = wide}};
    assert_int_equal(gate_measure(&mixed, (Gate){.exact = true}).wrong, 0);
    wide[1]--;
    assert_int_equal(gate_measure(&mixed, (Gate){.exact = true}).wrong, 1);
    assert_int_equal(gate_measure(&mixed, defaults).wrong, 0);
}

static void each_limit_can_be_set(void **state) {
    start(sizes[0]);
    add((Region){{100, 60}, {5, 5}}, 1, 10);
    assert_true(passes((Gate){10, 0, 0, -1}));
    assert_false(passes((Gate){9.9, 0, 0, -1}));
    assert_true(passes((Gate){1, 25, 25, -1}));
    assert_false(passes((Gate){1, 24, 25, -1}));
    assert_false(passes((Gate){1, 25, 24, -1}));
    assert_true(passes((Gate){1, 25, 25, 0.01}));
    assert_false(passes((Gate){1, 25, 25, 1e-6}));
}

static void the_figures_follow_their_formulas(void **state) {
    start(sizes[0]);
    add((Region){{100, 60}, {5, 5}}, 1, 10);
    add((Region){{200, 100}, {1, 1}}, 0, 40);
    add((Region){{0, 0}, {4, 1}}, 2, 1);
    Comparison result = gate_measure(&pair, defaults);
    double samples = 320 * 180 * 4;
    assert_near(result.largest, 40, 0);
    assert_near(result.mean, (250 + 40 + 4) / samples, 1e-9);
    assert_near(result.psnr, 10 * log10(255 * 255 * samples / (2500 + 1600 + 4)), 1e-4);
    assert_true(result.differing == 30 && result.wrong == 26 && result.cluster == 25);
    assert_in_range(result.worst.at[0], 97, 100);
    assert_in_range(result.worst.at[1], 57, 60);

    Image map = {0};
    gate_heat_map(&pair, &result, &map);
    int bright = 0;
    for (int i = 0; i < 320 * 180; i++)
        bright += ((uint8_t *)map.pixels)[3 * i] > 200;
    assert_int_equal(bright, 26);
    image_free(&map);
}

static void opaque_pictures_give_the_same_figures(void **state) {
    start(sizes[0]);
    add_noise();
    add_strays(12);
    for (int i = 0; i < 320 * 180; i++)
        ((uint8_t *)actual.pixels)[4 * i + 3] = 255;
    Comparison with_alpha = gate_measure(&pair, defaults);
    expected.opaque = actual.opaque = true;
    Comparison opaque = gate_measure(&pair, defaults);
    assert_int_equal(gate_measure(&pair, (Gate){.exact = true}).wrong, with_alpha.differing);
    expected.opaque = actual.opaque = false;
    assert_true(opaque.differing == with_alpha.differing && opaque.wrong == 12);
    assert_near(opaque.mean * 3, with_alpha.mean * 4, 1e-5);
    assert_near(opaque.psnr, with_alpha.psnr + 10 * log10(0.75), 1e-4);
}

static void an_ignored_region_hides_only_itself(void **state) {
    start(sizes[0]);
    Region region = {{300, 170}, {50, 50}};
    ImagePair masked = {&expected, &actual, &region, 1};
    add((Region){{300, 170}, {20, 10}}, 0, 90);
    assert_int_equal(gate_measure(&masked, defaults).differing, 0);
    assert_near(flip_mean(&masked), 0, 0);
    add((Region){{299, 169}, {2, 2}}, 1, 90);
    assert_int_equal(gate_measure(&masked, defaults).differing, 3);
}

static void flip_agrees_with_the_reference_tool(void **state) {
    Text text = {0};
    assert_true(file_read("tests/cases/flip/means.json", 1 << 10, &text, &(Error){0}));
    cJSON *means = cJSON_Parse(text.items), *mean;
    assert_int_equal(cJSON_GetArraySize(means), 4);
    assert_true(image_load("tests/cases/flip/reference.png", &expected, &(Error){0}));
    cJSON_ArrayForEach (mean, means) {
        char *path = string_format("tests/cases/flip/%s", mean->string);
        assert_true(image_load(path, &actual, &(Error){0}));
        assert_near(flip_mean(&pair), mean->valuedouble, 1e-4);
        free(path);
    }
    cJSON_Delete(means);
    text_free(&text);
}

static void lanes_power_is_close_to_pow(void **state) {
    for (int i = -200; i < 100; i++)
        for (int j = 0; j <= 10; j++) {
            float x = powf(1.07f, (float)i), y = (float)j / 10;
            assert_near(f4_power(f4_splat(x), f4_splat(y))[0] / powf(x, y), 1, 2e-5);
        }
    assert_near(f4_power(f4_splat(0), f4_splat(0.7f))[0], 0, 0);
}

static int free_pictures(void **state) {
    image_free(&expected);
    image_free(&actual);
    return 0;
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(noise_and_a_dozen_strays_pass),
        cmocka_unit_test(faint_faults_fail_at_every_size),
        cmocka_unit_test(a_tiny_picture_has_no_strays),
        cmocka_unit_test(another_size_fails),
        cmocka_unit_test(hidden_colour_does_not_count),
        cmocka_unit_test(exact_sees_the_last_of_sixteen_bits),
        cmocka_unit_test(each_limit_can_be_set),
        cmocka_unit_test(the_figures_follow_their_formulas),
        cmocka_unit_test(opaque_pictures_give_the_same_figures),
        cmocka_unit_test(an_ignored_region_hides_only_itself),
        cmocka_unit_test(flip_agrees_with_the_reference_tool),
        cmocka_unit_test(lanes_power_is_close_to_pow),
    };
    return cmocka_run_group_tests(tests, NULL, free_pictures);
}
