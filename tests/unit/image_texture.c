// Pictures in texture slots.
#include <stdlib.h>
#include <string.h>

#include "params/block.h"
#include "params/table.h"
#include "support/gl.h"
#include "support/texels.h"
#include "support/unit.h"
#include "textures/camera.h"
#include "textures/flatten.h"
#include "textures/image.h"

static Arena arena;

static Block *picture(int width, int height, int channels, SampleType type, void *pixels) {
    return texture_from_image(&arena, &(Image){width, height, channels, type, .pixels = pixels},
                              "test");
}

static ImageTexture *settings(const Block *texture) {
    return texture->values;
}

static void is_upright_and_srgb_only_as_a_colour(void **state) {
    (void)state;
    Block *texture = picture(2, 2, 3, SAMPLE_U8, (uint8_t[12]){188, 0, 0, 0, 255, 0, 0, 0, 255});
    assert_near(texel_at(texture, SLOT_COLOR, 0.25f, 0.75f).color.r, 0.503, 3e-3);
    assert_near(texel_at(texture, SLOT_DATA, 0.25f, 0.75f).color.r, 188 / 255.0, 1e-6);
    assert_near(texel_at(texture, SLOT_COLOR, 0.75f, 0.75f).color.g, 1, 1e-3);
    assert_near(texel_at(texture, SLOT_COLOR, 0.25f, 0.25f).color.b, 1, 1e-3);
    assert_near(texel_at(texture, SLOT_HEIGHT, 0.75f, 0.75f).height, 0.7152, 1e-5);
    assert_false(texture_has_alpha(texture));
}

static void keeps_16_bits_and_high_range(void **state) {
    (void)state;
    Block *deep = picture(1, 1, 2, SAMPLE_U16, (uint16_t[]){48193, 30000});
    assert_near(texel_at(deep, SLOT_HEIGHT, 0.5f, 0.5f).height * 65535, 48193, 0.1);
    vec4s color = texel_at(deep, SLOT_COLOR, 0.5f, 0.5f).color;
    assert_near(color.b, 0.5, 1e-3);
    assert_near(color.a * 65535, 30000, 0.1);
    assert_true(texture_has_alpha(deep));
    Block *bright = picture(1, 1, 3, SAMPLE_F32, (float[]){70, 0.25f, 0});
    assert_near(texel_at(bright, SLOT_COLOR, 0.5f, 0.5f).color.r, 70, 1e-4);
}

static void wraps_each_axis_its_own_way(void **state) {
    (void)state;
    Block *texture = picture(4, 1, 1, SAMPLE_U8, (uint8_t[]){10, 20, 30, 40});
    settings(texture)->filter = FILTER_NEAREST;
    settings(texture)->border = (vec4s){{0.2f, 0, 0, 0}};
    const int expected[] = {[WRAP_REPEAT] = 20, [WRAP_CLAMP] = 40, [WRAP_MIRROR] = 30, 51};
    for (Wrap wrap = WRAP_REPEAT; wrap <= WRAP_BORDER; wrap++) {
        settings(texture)->wrap = wrap;
        assert_near(255 * texel_at(texture, SLOT_DATA, 1.3f, 0.5f).color.r, expected[wrap], 0.1);
        assert_int_equal(texture_has_alpha(texture), wrap == WRAP_BORDER);
    }
    settings(texture)->wrap_u = WRAP_CLAMP;
    assert_near(255 * texel_at(texture, SLOT_DATA, 1.3f, 0.5f).color.r, 40, 0.1);
    assert_near(255 * texel_at(texture, SLOT_DATA, 0.3f, 1.5f).color.r, 51, 0.1);
}

static float filtered(const Block *texture, float u, vec2s footprint) {
    Texel *texels = texels_of(texture, &(Lookups){1, 1, {{u - 0.5f, 0}}, .footprint = footprint});
    float red = texels[0].color.r;
    free(texels);
    return red;
}

static void filters_in_linear_light(void **state) {
    (void)state;
    Block *texture = picture(2, 2, 1, SAMPLE_U8, (uint8_t[]){0, 255, 0, 255});
    vec2s point = {0}, wide = {{1, 1}};
    assert_near(filtered(texture, 0.375f, point), 0.25, 5e-3);
    assert_near(filtered(texture, 0.25f, wide), 0.5, 5e-3);
    assert_near(filtered(texture, 0.25f, (vec2s){{M_SQRT1_2, M_SQRT1_2}}), 0.25, 5e-3);
    assert_near(filtered(texture, 0.25f, (vec2s){{M_SQRT2, 0.01f}}), 0.25, 5e-3);
    assert_true(texture_filters_itself(texture));
    settings(texture)->filter = FILTER_LINEAR;
    assert_near(filtered(texture, 0.25f, wide), 0, 1e-6);
    assert_false(texture_filters_itself(texture));
    settings(texture)->filter = FILTER_NEAREST;
    assert_near(filtered(texture, 0.45f, point), 0, 1e-6);
}

// The renderer packs unrelated hits side by side, so each must get the level that it asks for.
static void neighbours_do_not_share_a_mipmap_level(void **state) {
    (void)state;
    Error error = {0};
    TextureCache *cache = texture_cache_create();
    Block *texture = picture(2, 2, 1, SAMPLE_U8, (uint8_t[]){0, 255, 0, 255});
    assert_true(texture_prepare(cache, texture, SLOT_COLOR, &error));
    Text glsl = {0};
    texture_declare(&glsl, texture, SLOT_COLOR, "source");
    text_append(&glsl, "vec4 probe(vec2 uv) {\n    vec2 reach = vec2(step(0.5, uv.x), 0);\n"
                       "    return source(Lookup(vec2(0.25), reach, reach.yx, false)).color;\n}\n");
    glsl_use(glsl.items);
    texture_bind(cache, texture, SLOT_COLOR, "source");
    vec4s pixels[4];
    glsl_draw(2, 2, pixels);
    assert_near(pixels[0].r, 0, 1e-6);
    assert_near(pixels[1].r, 0.5, 5e-3);
    text_free(&glsl);
    texture_cache_destroy(cache);
}

static void normal_is_decoded_and_then_normalized(void **state) {
    (void)state;
    Block *texture = picture(1, 1, 3, SAMPLE_U8, (uint8_t[]){102, 204, 153});
    vec3s expected = v3_normalize(v3(-0.2f, 0.6f, 0.2f));
    assert_true(glms_vec3_distance(texel_at(texture, SLOT_NORMAL, 0, 0).normal, expected) < 1e-5f);
    settings(texture)->directx = true;
    assert_near(texel_at(texture, SLOT_NORMAL, 0, 0).normal.y, -expected.y, 1e-5);
    assert_near(texel_at(texture, SLOT_COLOR, 0, 0).normal.z, 1, 0);
}

static void heights_give_a_normal(void **state) {
    (void)state;
    uint8_t ramp[4 * 8];
    for (int i = 0; i < 4 * 8; i++) // rising to the right and toward the bottom
        ramp[i] = (uint8_t)(i % 8 * 10 + i / 8 * 30);
    Block *texture = picture(8, 4, 1, SAMPLE_U8, ramp);
    settings(texture)->depth = 0.5f;
    Texel texel = texel_at(texture, SLOT_HEIGHT, 0.46f, 0.5f);
    assert_near(255 * texel.height, 31.8 + 45, 1e-3);
    assert_near(texel.normal.x / texel.normal.z, -0.5 * 8 * 10 / 255, 1e-5);
    assert_near(texel.normal.y / texel.normal.z, 0.5 * 8 * 30 / 255, 1e-5);
}

static void blur_is_a_gaussian_that_wraps(void **state) {
    (void)state;
    uint8_t spot[16 * 16] = {255};
    Block *texture = picture(16, 16, 1, SAMPLE_U8, spot);
    settings(texture)->blur = 2;
    double expected = exp(-(1 + 4) / 8.0) / (8 * M_PI);
    assert_near(texel_at(texture, SLOT_HEIGHT, 15.5f / 16, 13.5f / 16).height, expected, 2e-4);
    assert_near(texel_at(texture, SLOT_DATA, 1.5f / 16, 1.5f / 16).color.g, expected, 2e-4);
    settings(texture)->wrap = WRAP_CLAMP;
    assert_near(texel_at(texture, SLOT_HEIGHT, 15.5f / 16, 13.5f / 16).height, 0, 1e-6);
}

static void a_file_that_is_no_picture_is_a_fault(void **state) {
    (void)state;
    Error error = {0};
    assert_null(block_parse(&texture_family, "{\"type\": \"image\", \"file\": \"Makefile\"}", NULL,
                            &error));
    assert_int_equal(error.status, STATUS_BAD_INPUT);
    assert_non_null(strstr(text_string(&error.message), "Makefile"));
    error_clear(&error);
}

static void camera_shows_what_is_provided(void **state) {
    (void)state;
    Error error = {0};
    TextureCache *cache = texture_cache_create();
    Block *camera = block_create(family_find(&texture_family, "camera"));
    Block *view = picture(1, 2, 3, SAMPLE_F32, (float[]){3, 0, 0, 0, 2, 0});
    GLuint provided = 0;
    assert_true(texture_flatten(cache, view, SLOT_COLOR, 1, &provided, &error));
    for (int pass = 0; pass < 3; pass++) {
        texture_cache_provide(cache, camera, pass == 1 ? provided : 0);
        Texel *texels = texels_cached(cache, camera, &(Lookups){1, 2});
        assert_near(texels[0].color.g, pass == 1 ? 2 : 0, 0);
        assert_near(texels[1].color.r, pass == 1 ? 3 : 0, 0);
        assert_near(texels[1].color.a, 1, 0);
        free(texels);
    }
    assert_int_equal(texture_as_camera(camera)->size[0], 512);
    assert_null(texture_as_camera(view));
    texture_cache_destroy(cache);
    block_free(camera);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(is_upright_and_srgb_only_as_a_colour),
        cmocka_unit_test(keeps_16_bits_and_high_range),
        cmocka_unit_test(wraps_each_axis_its_own_way),
        cmocka_unit_test(filters_in_linear_light),
        cmocka_unit_test(neighbours_do_not_share_a_mipmap_level),
        cmocka_unit_test(normal_is_decoded_and_then_normalized),
        cmocka_unit_test(heights_give_a_normal),
        cmocka_unit_test(blur_is_a_gaussian_that_wraps),
        cmocka_unit_test(a_file_that_is_no_picture_is_a_fault),
        cmocka_unit_test(camera_shows_what_is_provided),
    };
    int failed = cmocka_run_group_tests(tests, gl_setup, gl_teardown);
    arena_free(&arena);
    return failed;
}
