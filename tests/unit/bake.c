// The maps as files get them.
#include <stdlib.h>
#include <string.h>

#include "render/bake.h"
#include "support/gl.h"
#include "support/render.h"
#include "support/texels.h"
#include "support/unit.h"
#include "textures/image.h"

enum { ALL_MAPS = (1 << (BAKE_CELL + 1)) - 1 };

static Image maps[BAKE_MAP_COUNT];

static void bake(Preset *preset, BakeRequest request, double time) {
    Error error = {0};
    if (!request.texture)
        request.texture = preset->show;
    Baker *baker = baker_create(preset);
    if (!baker_draw(baker, &request, time, maps, &error))
        fail_msg("%s", text_string(&error.message));
    baker_destroy(baker);
}

// From 0 to 1; y counts from the top.
static double stored(BakeMap map, int x, int y, int channel) {
    const void *row = image_row(&maps[map], y);
    int index = x * maps[map].channels + channel;
    return maps[map].type == SAMPLE_U16 ? ((const uint16_t *)row)[index] / 65535.0
                                        : ((const uint8_t *)row)[index] / 255.0;
}

static void assert_holds_texel(const Texel *texel, int x, int y, bool deep) {
    double tolerance = deep ? 3e-4 : 0.6 / 255;
    if (texel->color.r > 0.01f)
        assert_near(stored(BAKE_COLOR, x, y, 0), 1.055 * pow(texel->color.r, 1 / 2.4) - 0.055,
                    tolerance);
    assert_near(stored(BAKE_NORMAL, x, y, 0), 0.5 + 0.5 * texel->normal.x, tolerance);
    assert_near(stored(BAKE_NORMAL, x, y, 1), 0.5 + (deep ? -0.5 : 0.5) * texel->normal.y,
                tolerance);
    assert_near(stored(BAKE_HEIGHT, x, y, 0), texel->height, 1e-4);
    assert_near(stored(BAKE_ROUGHNESS, x, y, 0), texel->roughness, tolerance);
    assert_near(stored(BAKE_AO, x, y, 0), texel->ao, tolerance);
    for (int c = 0; c < 2; c++) {
        assert_near(stored(BAKE_UV, x, y, c), texel->local.raw[c], 1e-4);
        assert_near(stored(BAKE_CELL, x, y, c) * (deep ? 65535 : 255), texel->cell[c], 1e-6);
    }
}

static void every_map_comes_from_one_field(void **state) {
    (void)state;
    enum { WIDTH = 45, HEIGHT = 30 };
    Preset *preset = preset_from("{'size': [45, 30], 'seed': 4, 'show': {'type': 'tiles', "
                                 "'tiles': [3, 2], 'distortion': 0.2}}");
    Lookups lookups = {WIDTH, HEIGHT, .footprint = {{1.0f / WIDTH, 1.0f / HEIGHT}}, .aspect = 1.5f,
                       .moment = {.time = 2, .seed = 4}};
    Texel *texels = texels_of(preset->show, &lookups);
    for (int deep = 0; deep < 2; deep++) {
        bake(preset, (BakeRequest){.maps = ALL_MAPS, .deep = deep, .directx = deep}, 2);
        for (int i = 0; i < WIDTH * HEIGHT; i++)
            assert_holds_texel(&texels[i], i % WIDTH, HEIGHT - 1 - i / WIDTH, deep);
        for (BakeMap map = 0; map <= BAKE_CELL; map++) {
            assert_int_equal(maps[map].type == SAMPLE_U16,
                             deep || map == BAKE_HEIGHT || map == BAKE_UV);
            assert_int_equal(maps[map].data, map != BAKE_COLOR);
            assert_false(image_has_alpha(&maps[map]));
        }
    }
    free(texels);
    preset_free(preset);
}

// The picture and the cells are both oblong, and a slope is still the same in every direction.
static void normal_map_is_the_gradient_of_the_height_map(void **state) {
    (void)state;
    enum { WIDTH = 120, HEIGHT = 60 };
    Preset *preset = preset_from("{'size': [120, 60], 'show': {'type': 'noise', 'tiles': [2, 3], "
                                 "'octaves': 1, 'depth': 0.5}}");
    bake(preset, (BakeRequest){.maps = 1 << BAKE_NORMAL | 1 << BAKE_HEIGHT, .deep = true}, 0);
    double relief = 0.5 * sqrt(WIDTH * HEIGHT / 6.0); // in pixels
    for (int y = 1; y < HEIGHT - 1; y++)
        for (int x = 1; x < WIDTH - 1; x++) {
            double z = stored(BAKE_NORMAL, x, y, 2) - 0.5;
            double right = stored(BAKE_HEIGHT, x + 1, y, 0) - stored(BAKE_HEIGHT, x - 1, y, 0);
            double up = stored(BAKE_HEIGHT, x, y - 1, 0) - stored(BAKE_HEIGHT, x, y + 1, 0);
            assert_near((stored(BAKE_NORMAL, x, y, 0) - 0.5) / z, -relief * right / 2, 0.03);
            assert_near((stored(BAKE_NORMAL, x, y, 1) - 0.5) / z, -relief * up / 2, 0.03);
        }
    preset_free(preset);
}

static void samples_choose_between_a_point_and_the_pixel_s_mean(void **state) {
    (void)state;
    const int samples[] = {1, 4, 16}, expected[] = {0, 188, 188};
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        Preset *preset = preset_from("{'size': [3, 1], 'samples': %d, 'show': {'type': 'checker', "
                                     "'tiles': [2, 1], 'colors': [[1, 1, 1], [0, 0, 0]]}}",
                                     samples[i]);
        bake(preset, (BakeRequest){.maps = 1 << BAKE_COLOR}, 0);
        assert_near(255 * stored(BAKE_COLOR, 1, 0, 0), expected[i], 1.01);
        assert_near(255 * stored(BAKE_COLOR, 0, 0, 0), 255, 0);
        preset_free(preset);
    }
}

static void a_picture_comes_back_unchanged(void **state) {
    (void)state;
    uint8_t bytes[16 * 16 * 4];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)(i / 4 + i % 4 * 50);
    Arena arena = {0};
    Block *texture =
        texture_from_image(&arena, &(Image){16, 16, 4, SAMPLE_U8, .pixels = bytes}, "");
    Preset *preset = preset_from("{'size': [16, 16]}");
    bake(preset, (BakeRequest){texture, 1 << BAKE_COLOR | 1 << BAKE_HEIGHT}, 0);
    assert_memory_equal(maps[BAKE_COLOR].pixels, bytes, sizeof bytes);
    assert_true(image_has_alpha(&maps[BAKE_COLOR]));
    assert_near(255 * stored(BAKE_HEIGHT, 0, 0, 0), 0.7152 * 50 + 0.0722 * 100, 0.01);
    assert_true(bake_offers(texture, BAKE_NORMAL));
    assert_false(bake_offers(texture, BAKE_CELL) || bake_offers(texture, BAKE_ROUGHNESS));
    preset_free(preset);
    arena_free(&arena);
}

// Its one white pixel in four is clear in the second pass, and must then lend no colour.
static void an_unfiltered_picture_is_supersampled(void **state) {
    (void)state;
    Preset *preset = preset_from("{'size': [1, 1], 'samples': 16}");
    for (int clear = 0; clear < 2; clear++) {
        uint8_t bytes[] = {255, clear ? 0 : 255, 0, 255, 0, 255, 0, 255};
        Arena arena = {0};
        Block *texture =
            texture_from_image(&arena, &(Image){2, 2, 2, SAMPLE_U8, .pixels = bytes}, "");
        ((ImageTexture *)texture->values)->filter = FILTER_NEAREST;
        bake(preset, (BakeRequest){texture, 1 << BAKE_COLOR}, 0);
        assert_near(255 * stored(BAKE_COLOR, 0, 0, 0), clear ? 0 : 137, 1);
        assert_near(stored(BAKE_COLOR, 0, 0, 3), clear ? 0.75 : 1, 0.003);
        arena_free(&arena);
    }
    preset_free(preset);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_map_comes_from_one_field),
        cmocka_unit_test(normal_map_is_the_gradient_of_the_height_map),
        cmocka_unit_test(samples_choose_between_a_point_and_the_pixel_s_mean),
        cmocka_unit_test(an_unfiltered_picture_is_supersampled),
        cmocka_unit_test(a_picture_comes_back_unchanged),
    };
    int failed = cmocka_run_group_tests(tests, gl_setup, gl_teardown);
    for (int map = 0; map < BAKE_MAP_COUNT; map++)
        image_free(&maps[map]);
    return failed;
}
